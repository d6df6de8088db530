// Which field reaches which output row, over hundreds of frames. Memory holds a label for each row
// in place of its pixels, and every frame on either output is checked to be whole.
#include "dut.h"
#include "support/test.h"

enum { RAW_BUFFER = 30, SHELVED_ROW = 544 }; // where line 23 of 625 lies whole
enum { A, B };
enum { COMPOSITE, DVI };
enum { FROM_A = 2, FROM_B = 3 };
enum { LINE_CLOCKS = 16, COAST_LINES = 24, ROWS = 644, FEWEST_BUFFERS = 9 };
#define DECODER_LINES 3.4 // from a line's arrival to its `line_start`

struct label {
    int input, serial; // of the field, counted from 1; 0 if the row had no signal
    bool field_2;
    long sent; // clocks
};

struct camera {
    double speed, phase, jitter_lines;
    int line, serial, lines_unplugged, lines_short;
    bool field_2, unplugged, locked;
    int field_to_repeat; // its serial
    struct label arriving;
};

struct screen {
    int line, asked, frames, black_frames;
    struct label fields[2];
    bool black;
};

static struct {
    struct dut *dut;
    long clock;
    int lines;
    struct camera cameras[2];
    struct screen screens[2];
    struct label memory[32][ROWS];
    int jumps, repeats, last_serial; // as seen on the composite output
    double longest_delay;            // frames, of the slower side
} rig;

static void begin(int lines, double speed_a, double late_lines)
{
    if (rig.dut)
        dut_close(rig.dut);
    memset(&rig, 0, sizeof rig);
    rig.lines = lines;
    for (int i = A; i <= B; i++)
        rig.cameras[i] = (struct camera){.speed = 1, .line = 1, .serial = 1, .locked = true};
    rig.cameras[A].speed = speed_a;
    rig.cameras[A].phase = -late_lines;
    rig.dut = dut_open((uint32_t)(lines + late_lines));
    rig.dut->is_525 = lines == 525;
    rig.dut->lent = ((1 << FEWEST_BUFFERS) - 1) << 17;
    rig.dut->from_1 = rig.dut->from_2 = FROM_A;
    dut_reset(rig.dut);
}

static unsigned with_bits(unsigned word, int index, int bits, int value)
{
    return (word & ~(((1U << bits) - 1) << bits * index)) | (unsigned)value * (1U << bits * index);
}

// A field that comes twice moves the count in the field sync, as the flywheel does.
static void count_line(struct camera *camera)
{
    int half = rig.lines / 2, line = ++camera->line;
    int last_picture_line = rig.lines == 525 ? 262 : 310;
    if (!rig.dut->progressive && camera->lines_short &&
        line % (half + 1) == last_picture_line + 1 - camera->lines_short)
        line = camera->line = line + camera->lines_short;
    bool ends = rig.dut->progressive ? line > half - camera->lines_short
                                     : line == half + 2 || line > rig.lines;
    if (ends) {
        camera->field_2 ^= camera->serial != camera->field_to_repeat;
        camera->line = camera->field_2 && !rig.dut->progressive ? half + 2 : 1;
        camera->serial++;
        if (!camera->field_2)
            camera->phase += camera->jitter_lines * (camera->serial & 2 ? 1 : -1);
        camera->locked |= !camera->unplugged;
    }
    camera->lines_unplugged = camera->unplugged ? camera->lines_unplugged + 1 : 0;
    camera->locked &= camera->lines_unplugged <= COAST_LINES;
}

static void clock_camera(int i)
{
    struct dut *d = rig.dut;
    struct camera *camera = &rig.cameras[i];
    camera->phase += camera->speed / LINE_CLOCKS;
    bool starts = camera->phase >= 1;
    d->valid = with_bits(d->valid, i, 1, !starts);
    d->line_start = with_bits(d->line_start, i, 1, starts);
    if (!starts)
        return;
    if (d->store >> i & 1 && !d->busy) {
        int buffer = d->buffer >> 5 * i & 31, row = d->row >> 10 * i & 1023;
        assert_true(d->lent >> buffer & 1);
        rig.memory[buffer][row] = rig.memory[buffer][row + (d->twice >> i & 1)] = camera->arriving;
        if (d->shelved >> i & 1)
            rig.memory[RAW_BUFFER][SHELVED_ROW + 8 * i + 2 * (d->shelf >> 2 * i & 3)] =
                camera->arriving;
    }
    camera->phase -= 1;
    count_line(camera);
    camera->arriving =
        (struct label){i, camera->unplugged ? 0 : camera->serial, camera->field_2, rig.clock};
    d->line = with_bits(d->line, i, 10, camera->line);
    d->field_2 = with_bits(d->field_2, i, 1, camera->field_2);
    d->locked = with_bits(d->locked, i, 1, camera->locked);
    d->found = with_bits(d->found, i, 1, !camera->unplugged);
}

static void count_frame(struct label first)
{
    rig.repeats += first.serial == rig.last_serial;
    rig.jumps += rig.last_serial && first.serial > rig.last_serial + 2;
    assert_true(first.serial >= rig.last_serial);
    if (first.serial != rig.last_serial) {
        double lines = (double)(rig.clock - first.sent) / LINE_CLOCKS + DECODER_LINES + 1;
        rig.longest_delay =
            fmax(rig.longest_delay, lines / rig.lines * fmin(1, rig.cameras[A].speed));
    }
    rig.last_serial = first.serial;
}

static void check_row(int output, int row, int field)
{
    struct dut *d = rig.dut;
    struct screen *screen = &rig.screens[output];
    bool black = !(d->present >> output & 1);
    if (row == 0) {
        screen->black = black;
        screen->frames++;
        screen->black_frames += black;
    }
    if (black || !screen->frames)
        return;

    unsigned place = d->place >> 18 * output & 0xFFFF, stored = place & 2047;
    struct label seen = rig.memory[place >> 11][stored];
    if (place >> 11 == RAW_BUFFER)
        stored = 0;
    if (output == DVI)
        field = (int)stored & 1;
    assert_int_equal(stored, (row & ~1) | field);
    assert_int_not_equal(seen.serial, 0);
    assert_int_equal(seen.input, (field ? d->from_2 : d->from_1) - FROM_A);
    assert_int_equal(seen.field_2, field && !d->doubling);

    if (row > (output == COMPOSITE ? 1 : 0)) {
        assert_int_equal(seen.serial, screen->fields[field].serial);
        return;
    }
    screen->fields[field] = seen;
    if (field && d->from_1 == d->from_2)
        assert_int_equal(seen.serial, screen->fields[0].serial + !d->doubling);
    if (output == COMPOSITE && !field)
        count_frame(seen);
}

static void clock_screen(int output)
{
    struct dut *d = rig.dut;
    struct screen *screen = &rig.screens[output];
    int rows = rig.lines == 525 ? 480 : 576, line = screen->asked, half = rig.lines / 2 + 1;
    if (d->ask >> output & 1) {
        int field = line > half, row = 2 * (line - field * half - 23) + field;
        if (output == DVI)
            row = line;
        if (row >= 0 && row < rows)
            check_row(output, row, field);
    }
    bool asks = rig.clock % (output == DVI ? LINE_CLOCKS / 2 : LINE_CLOCKS) == 0;
    d->fetch = with_bits(d->fetch, output, 1, asks);
    if (asks) {
        screen->line = (screen->line + 1) % rig.lines;
        screen->asked = screen->line + (output == COMPOSITE);
        d->fetch_line = with_bits(d->fetch_line, output, 10, screen->asked);
    }
}

static void run_frames(double frames)
{
    for (long end = rig.clock + lround(frames * rig.lines * LINE_CLOCKS); rig.clock < end;
         rig.clock++) {
        for (int i = 0; i < 2; i++) {
            clock_camera(i);
            clock_screen(i);
        }
        dut_tick(rig.dut);
    }
}

static void assert_counts(int dropped, int repeated)
{
    assert_int_equal(rig.jumps, dropped);
    assert_int_equal(rig.dut->dropped, dropped);
    assert_int_equal(rig.repeats, repeated);
    assert_int_equal(rig.dut->repeated, repeated);
    assert_between(rig.screens[COMPOSITE].black_frames, 0, 2);
}

TEST(half_a_percent_fast_drops_one_whole_frame_in_200_and_slow_repeats_one)
{
    for (int lines = 525; lines <= 625; lines += 100) {
        begin(lines, 1.005, 100);
        run_frames(202);
        assert_counts(1, 0);
        assert_between(rig.longest_delay, 1.98, 2);

        begin(lines, 0.995, 100);
        run_frames(202);
        assert_counts(0, 1);
        assert_between(rig.longest_delay, 1.98, 2);
    }
}

TEST(jitter_at_the_crossing_does_not_drop_and_repeat_by_turns)
{
    for (double late = 4; late < 9; late += 0.25) {
        begin(625, 1, late);
        rig.cameras[A].jitter_lines = 0.6;
        run_frames(8);
        assert_int_equal(rig.dut->dropped, 0);
        assert_between(rig.dut->repeated, 0, 1);
        assert_between(rig.longest_delay, 0.99, 2);
    }
}

TEST(the_last_whole_frame_stays_wherever_the_signal_stops)
{
    static const struct {
        int line, serial_held;
    } cuts[] = {{60, 3}, {320, 3}, {610, 3}, {622, 3}, {625, 5}};
    for (size_t i = 0; i < COUNT(cuts); i++) {
        begin(625, 1, 0);
        run_frames(2 + (cuts[i].line - 1) / 625.0);
        rig.cameras[A].unplugged = true;
        run_frames(4);
        assert_int_equal(rig.last_serial, cuts[i].serial_held);
        assert_false(rig.screens[COMPOSITE].black || rig.screens[DVI].black);
        rig.cameras[A].unplugged = false;
        run_frames(4);
        assert_between(rig.last_serial, 15, 21);
    }
}

TEST(a_frame_with_a_line_that_memory_lost_is_not_shown)
{
    begin(625, 1, 200);
    run_frames(3.7);
    rig.dut->busy = 1;
    run_frames(1.0 / 625);
    rig.dut->busy = 0;
    run_frames(4);
    assert_int_equal(rig.jumps, 1);
    assert_int_equal(rig.repeats, 1);
}

TEST(a_field_that_comes_twice_is_never_mispaired)
{
    for (int field = 5; field <= 6; field++) {
        begin(field == 5 ? 625 : 525, 1, 200);
        rig.cameras[A].field_to_repeat = field;
        run_frames(8);
        assert_between(rig.last_serial, 12, 14);
        assert_int_equal(rig.last_serial % 2, 0);
    }
}

TEST(a_progressive_source_fills_both_fields_from_two_of_its_own_or_from_one)
{
    for (int doubling = 0; doubling < 2; doubling++) {
        begin(doubling ? 625 : 525, 1, 200);
        rig.dut->progressive = 1;
        rig.dut->doubling = doubling;
        run_frames(6);
        assert_int_equal(rig.last_serial, 7);
    }
}

TEST(for_a_recording_every_progressive_field_is_a_frame_and_interlace_is_as_ever)
{
    for (int progressive = 0; progressive < 2; progressive++) {
        begin(progressive ? 525 : 625, 1, 200);
        rig.dut->progressive = progressive;
        rig.dut->doubling = rig.dut->every_field = 1;
        rig.dut->from_1 = rig.dut->from_2 = 0;
        run_frames(4);
        assert_int_equal(rig.dut->frames_a, progressive ? 7 : 3);
    }
}

// `check_row` holds each field to its camera throughout.
TEST(eyes_keep_their_fields_through_drops_repeats_a_repeated_field_and_unplugging)
{
    for (int left = A; left <= B; left++) {
        begin(625, 1.03, 137);
        rig.dut->from_1 = FROM_A + left;
        rig.dut->from_2 = FROM_B - left;
        rig.cameras[B].speed = 0.96;
        rig.cameras[A].field_to_repeat = 11;
        rig.cameras[B].field_to_repeat = 18;
        run_frames(40.3);
        assert_true(left == A ? rig.dut->dropped : rig.dut->repeated);
        for (int i = A; i <= B; i++) {
            rig.cameras[i].unplugged = true;
            run_frames(2.7);
            rig.cameras[i].unplugged = false;
            run_frames(5.1);
        }
        for (int field = 0; field < 2; field++) {
            struct label seen = rig.screens[COMPOSITE].fields[field];
            assert_between(rig.cameras[seen.input].serial - seen.serial, 0, 6);
        }
    }
}

TEST(fields_of_any_length_that_locks_make_frames)
{
    static const struct {
        int lines, progressive, lines_short;
    } scans[] = {
        {525, 1, 4}, {525, 1, 22}, {525, 1, -25}, {625, 1, 9}, {625, 1, 24}, {625, 1, -28},
        {525, 0, 1}, {525, 0, 9},  {525, 0, 22},  {625, 0, 1}, {625, 0, 7},  {625, 0, 25},
    };
    for (size_t i = 0; i < COUNT(scans); i++) {
        begin(scans[i].lines, 1, 0);
        rig.dut->progressive = scans[i].progressive;
        rig.dut->from_1 = rig.dut->from_2 = 0;
        rig.cameras[A].lines_short = scans[i].lines_short;
        run_frames(4.2 * (1 - 2.0 * scans[i].lines_short / scans[i].lines));
        assert_int_equal(rig.dut->frames_a, 4);
    }
}

TEST(with_no_buffer_free_the_picture_holds_and_then_moves_again)
{
    begin(625, 1, 200);
    rig.dut->lent = 1;
    run_frames(6);
    assert_int_equal(rig.last_serial, 1);
    rig.dut->lent = 31;
    run_frames(4);
    assert_between(rig.last_serial, 13, 17);
}

RUN_TESTS(
    cmocka_unit_test(half_a_percent_fast_drops_one_whole_frame_in_200_and_slow_repeats_one),
    cmocka_unit_test(jitter_at_the_crossing_does_not_drop_and_repeat_by_turns),
    cmocka_unit_test(the_last_whole_frame_stays_wherever_the_signal_stops),
    cmocka_unit_test(a_frame_with_a_line_that_memory_lost_is_not_shown),
    cmocka_unit_test(a_field_that_comes_twice_is_never_mispaired),
    cmocka_unit_test(a_progressive_source_fills_both_fields_from_two_of_its_own_or_from_one),
    cmocka_unit_test(for_a_recording_every_progressive_field_is_a_frame_and_interlace_is_as_ever),
    cmocka_unit_test(eyes_keep_their_fields_through_drops_repeats_a_repeated_field_and_unplugging),
    cmocka_unit_test(fields_of_any_length_that_locks_make_frames),
    cmocka_unit_test(with_no_buffer_free_the_picture_holds_and_then_moves_again))
