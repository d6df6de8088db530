// Which picture each frame of a conversion shows, the log of it, and the parts that it is made in.
// A picture is one pixel pair that holds its letter, so a file reads as a word; black is a dot.
#include "cli/convert/plan.h"
#include "media/video/events.h"
#include "support/composite.h"
#include "support/test.h"

enum { FRAME = 1080000, NTSC_FRAME = 900900, FIELD_240P = 262 * 1716, SECOND = FRAME_CLOCK_HZ };

static struct {
    struct timeline timeline;
    struct events events;
    char shown[2000], *log;
    size_t length, log_size;
    int64_t frames, last_at;
} rig;

static const char *show(void *context, const struct placed *placed)
{
    (void)context;
    bool new_file = placed->file && !placed->number;
    assert_true(!rig.frames++ || placed->at > rig.last_at);
    rig.last_at = placed->at;
    events_frame(&rig.events, placed, new_file ? "a,b-2.mkv" : NULL);
    if (new_file)
        rig.shown[rig.length++] = '|';
    char letter = (char)placed->frame->samples[0];
    rig.shown[rig.length] = letter == 16 ? '.' : letter;
    rig.length += rig.length + 3 < sizeof rig.shown;
    return NULL;
}

static void begin(int64_t start)
{
    free(rig.log);
    memset(&rig, 0, sizeof rig);
    rig.timeline = (struct timeline){.start = start, .put = show};
    events_begin(&rig.events, open_memstream(&rig.log, &rig.log_size));
}

static void take(const char *letters, const struct standard *standard, int field_lines,
                 double began, double spacing)
{
    for (int n = 0; letters[n]; n++) {
        uint8_t samples[4] = {(uint8_t)letters[n]};
        struct frame picture = {.raster = {.width = 2, .height = 1, .standard = standard},
                                .field_lines = field_lines,
                                .began = llround(began + n * spacing),
                                .samples = samples};
        events_picture(&rig.events, &picture);
        assert_null(timeline_add(&rig.timeline, &picture));
    }
}

static void pal(const char *letters, double frames)
{
    take(letters, PAL, 0, frames * FRAME, FRAME);
}

static void signal_at(double frames, bool locked, uint32_t clipped)
{
    events_state(&rig.events,
                 &(struct signal_state){llround(frames * FRAME), locked, PAL, .clipped = clipped});
}

static const char *end(double frames)
{
    assert_null(timeline_end(&rig.timeline, llround(frames * FRAME)));
    assert_null(events_end(&rig.events));
    fclose(rig.events.stream);
    timeline_free(&rig.timeline);
    return rig.shown;
}

TEST(every_picture_comes_once_however_fast_the_tape_ran)
{
    const char *letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    for (int percent = 90; percent <= 110; percent += 5) {
        begin(0);
        take(letters, PAL, 0, 0.4 * FRAME, FRAME * 100.0 / percent);
        assert_string_equal(end(0.4 + 52 * 100.0 / percent), letters);
    }
}

TEST(gaps_are_black_before_the_first_picture_and_then_hold_the_last)
{
    begin(100 * FRAME);
    pal("ab", 102.2);
    pal("cd", 108.1);
    assert_string_equal(end(112), "..abbbbbcddd");

    begin(TIMELINE_AT_FIRST_PICTURE);
    pal("ab", 102.2);
    assert_string_equal(end(104.3), "ab");

    begin(0);
    assert_string_equal(end(50), "");
}

TEST(the_rounding_of_many_gaps_does_not_add_up)
{
    begin(0);
    for (int n = 0; n < 200; n++)
        pal("ab", n * 4.4);
    assert_near(strlen(end(880)), 880, 1);
}

TEST(a_lost_frame_gets_one_frame_whatever_is_owed)
{
    for (int tenths = -4; tenths <= 4; tenths++) {
        begin(0);
        pal("ab", 1 + tenths / 10.0);
        pal("d", 4.12 + tenths / 10.0);
        pal("f", 6 + tenths / 10.0);
        assert_string_equal(end(0), ".abbddf");
    }
}

TEST(a_gap_of_hours_is_filled_while_it_lasts_and_keeps_its_length)
{
    const int64_t hours = 3 * 3600LL * SECOND; // well past 32 bits
    begin(0);
    pal("a", 0);
    assert_null(timeline_pass(&rig.timeline, hours / 2));
    assert_int_equal(rig.frames, hours / 2 / FRAME);
    pal("b", (double)hours / FRAME);
    end(0);
    assert_int_equal(rig.frames, hours / FRAME + 1);
}

TEST(a_picture_that_two_parts_have_kept_comes_once)
{
    begin(0);
    pal("abc", 0);
    pal("cde", 2.001);
    assert_string_equal(end(5), "abcde");
}

TEST(another_scan_starts_a_file_only_if_it_lasts_half_a_second)
{
    begin(0);
    pal("ab", 0);
    take("nnnnnnnnnn", NTSC, 0, 3.5 * FRAME, NTSC_FRAME);
    assert_null(timeline_pass(&rig.timeline, 12 * FRAME));
    pal("c", 14);
    assert_string_equal(end(15), "abbbbbbbbbbbbbc");

    begin(0);
    pal("ab", 0);
    take("nopqrstuvwxyzA", NTSC, 0, 4 * FRAME, NTSC_FRAME);
    take("abcdefghijklmnopqrstuvwxyzABCD", NTSC, 262, 16.7 * FRAME, FIELD_240P);
    assert_string_equal(end(0), "abbb|nopqrstuvwxyzAA|abcdefghijklmnopqrstuvwxyzABCD");
    assert_contains(rig.log, "0.160,0,standard,\"ntsc after pal; a,b-2.mkv begins\"\n");
    assert_contains(rig.log, "0.668,0,field-order,\"progressive; a,b-2.mkv begins\"\n");

    begin(0);
    take("ab", NTSC, 0, 0, NTSC_FRAME);
    take("cd", &standards[STANDARD_PAL_M], 0, 2 * NTSC_FRAME, NTSC_FRAME);
    assert_string_equal(end(0), "abcd");
    assert_contains(rig.log, "0.067,2,standard,pal-m after ntsc\n");
}

// In the order in which the board tells them: a picture only when it has ended.
TEST(events_come_in_order_of_time_with_their_frames)
{
    begin(0);
    signal_at(0.5, false, 0);
    signal_at(2.01, true, 0);
    signal_at(2.5, true, 70);
    pal("a", 2);
    signal_at(3.5, true, 90);
    pal("b", 3);
    signal_at(4.1, false, 0);
    signal_at(6.5, true, 0);
    pal("cd", 7);
    pal("e", 9.5);
    signal_at(40, true, 5);
    assert_string_equal(end(10.5), "..abbbbcdde");
    assert_string_equal(rig.log, "seconds,frame,event,detail\n"
                                 "0.000,0,filled,2 frames with black\n"
                                 "0.080,2,locked,pal\n"
                                 "0.100,2,clipped,70 samples in a field\n"
                                 "0.160,4,filled,3 frames with the last picture\n"
                                 "0.164,4,lost,pal\n"
                                 "0.260,6,locked,pal\n"
                                 "0.360,9,filled,1 frame with the last picture\n"
                                 "0.380,10,field-order,a field without its partner is left out\n"
                                 "1.600,10,clipped,5 samples in a field\n");
    begin(0);
    end(0);
}

TEST(parts_share_out_the_span_and_overlap_by_much_less_than_a_field)
{
    const struct parts_plan plan = {100LL * SECOND, 7300LL * SECOND + 1, 5LL * SECOND};
    assert_int_equal(plan_count(&plan), 1441);
    assert_int_equal(plan_count(&(struct parts_plan){0, 10LL * SECOND, 5LL * SECOND}), 2);
    assert_int_equal(plan_count(&(struct parts_plan){0, PLAN_OPEN, PLAN_OPEN}), 1);

    struct part before = plan_part(&plan, 0);
    assert_int_equal(before.from, plan.from);
    for (int number = 1; number < 1441; number++) {
        struct part part = plan_part(&plan, number);
        assert_int_equal(part.from, before.to);
        assert_between(before.keeps_to - part.keeps_from, 1000, FIELD_240P / 8.0);
        assert_between(part.from - part.run_up, 3 * FRAME, 5 * FRAME);
        before = part;
    }
    assert_int_equal(before.to, plan.to);
    assert_int_equal(plan_part(&(struct parts_plan){0, SECOND, FRAME}, 1).run_up, 0);
}

RUN_TESTS(cmocka_unit_test(every_picture_comes_once_however_fast_the_tape_ran),
          cmocka_unit_test(gaps_are_black_before_the_first_picture_and_then_hold_the_last),
          cmocka_unit_test(the_rounding_of_many_gaps_does_not_add_up),
          cmocka_unit_test(a_lost_frame_gets_one_frame_whatever_is_owed),
          cmocka_unit_test(a_gap_of_hours_is_filled_while_it_lasts_and_keeps_its_length),
          cmocka_unit_test(a_picture_that_two_parts_have_kept_comes_once),
          cmocka_unit_test(another_scan_starts_a_file_only_if_it_lasts_half_a_second),
          cmocka_unit_test(events_come_in_order_of_time_with_their_frames),
          cmocka_unit_test(parts_share_out_the_span_and_overlap_by_much_less_than_a_field))
