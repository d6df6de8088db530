// The frame store through the whole instrument: captures, the time-base corrector and two cameras.
#include "support/composite.h"
#include "support/product.h"
#include "support/test.h"

enum { LINE = 1728, FIELD = 625 * LINE / 2, FRAME = 625 * LINE, GREYS = 12 };

static double grey_of_frame(int frame)
{
    return 0.1 + 0.07 * frame;
}

// Each frame is a lighter grey than the last.
static struct composite counting_frames(int frames)
{
    struct image greys[GREYS];
    for (int i = 0; i < frames; i++) {
        float grey = (float)grey_of_frame(i);
        greys[i] = image_flat(720, 576, grey, grey, grey);
    }
    struct composite signal = composite_encode((struct encoding){
        .standard = PAL, .frames = frames, .pictures = greys, .picture_count = frames});
    for (int i = 0; i < frames; i++)
        image_free(greys[i]);
    return signal;
}

static struct composite flat_frames(const struct standard *standard, int frames, const float rgb[3])
{
    struct image flat = image_flat(720, standard->rows, rgb[0], rgb[1], rgb[2]);
    struct composite signal = composite_encode((struct encoding){
        .standard = standard, .frames = frames, .pictures = &flat, .picture_count = 1});
    image_free(flat);
    return signal;
}

static struct composite off_speed(struct composite signal, double speed, double lines_cut)
{
    signal = composite_resample(signal, 27e6 / speed);
    size_t cut = (size_t)(lines_cut * LINE);
    return composite_cut(signal, cut, signal.count - cut);
}

static void write_signal(struct composite signal, const char *path)
{
    composite_write(signal, path);
    composite_free(signal);
}

// 0H of the first line 1 of a PAL signal from `n` on, or 0: five broad pulses, then line 6's sync.
static size_t find_frame(struct composite out, size_t n)
{
    for (; n + FRAME < out.count; n++) {
        bool found = out.volts[n] < -0.15 && out.volts[n - 1] >= -0.15;
        for (size_t pulse = 0; found && pulse < 5; pulse++)
            found = out.volts[n + pulse * LINE / 2 + 400] < -0.15;
        if (found && out.volts[n + 5 * (size_t)LINE + 100] < -0.15)
            return n;
    }
    return 0;
}

// From 0 to 1. It fails if the field's lines differ.
static double field_grey(struct composite out, size_t frame, int field)
{
    double first = 0;
    for (size_t line = 25; line <= 308; line++) {
        const float *volts = &out.volts[frame + (line - 1 + 313 * (size_t)field) * LINE + 600];
        double grey = 0;
        for (int i = 0; i < 256; i++)
            grey += volts[i] / 0.7 / 256;
        first = line == 25 ? grey : first;
        assert_near(grey, first, 0.02);
    }
    return first;
}

TEST(the_frame_grabber_example_stores_marks_and_recalls_a_picture)
{
    write_signal(composite_hacktv(PAL, 4, ""), "in.s16");
    struct outcome run =
        shell("backporch run $BACKPORCH_ROOT/docs/examples/frame-grabber.bp -i in.s16 --loop");
    assert_int_equal(run.status, 0);
    assert_between(image_bars_error(image_read("colour.png")), 0, 5);
    assert_string_equal(shell("stat -c %%s grey.raw").out, "65536\n");
    assert_contains(shell("od -An -tu1 -j %d -N 1 grey.raw", 256 * 100 + 128).out, "255");

    struct image recalled = image_read("recalled.png");
    for (int channel = 0; channel < 3; channel++) // the cyan bar, in grey
        assert_near(image_mean(recalled, channel, 215, 180, 20, 20), 255 * 0.75 * 0.701, 4);
}

// The input's frames end a few lines from where the output chooses one, and drift across.
static void check_corrector(double speed, double lines_cut, int dropped, int repeated)
{
    write_signal(off_speed(counting_frames(11), speed, lines_cut), "in.s16");
    product_run("-i in.s16 -o out.s16",
                "set proc.path tbc; wait ms 365; get status.dropped; get status.repeated;"
                "get status.delay_ms; wait ms 38");
    assert_int_equal(product_number(2, NULL), dropped);
    assert_int_equal(product_number(3, NULL), repeated);

    struct composite out = composite_read("out.s16");
    int last = -1;
    double delay_ms = 0;
    for (size_t n = find_frame(out, 3 * (size_t)FRAME - 99); n; n = find_frame(out, n + FIELD)) {
        double grey = field_grey(out, n, 0);
        assert_near(field_grey(out, n, 1), grey, 0.02);
        if (grey < grey_of_frame(0) / 2)
            continue;
        int frame = (int)lround((grey - grey_of_frame(0)) / 0.07);
        dropped -= last >= 0 && frame == last + 2;
        repeated -= frame == last;
        double sent = (frame * FRAME + 22 * LINE) / speed - lines_cut * LINE;
        delay_ms = frame == last ? delay_ms : ((double)n + 22 * LINE - sent) / 27e3;
        assert_between(delay_ms, 39, 80 / speed);
        last = frame;
    }
    assert_true(last >= 6 && dropped == 0 && repeated == 0);
    assert_near(product_number(4, NULL), delay_ms, 0.02);
    composite_free(out);
}

TEST(the_corrector_drops_a_whole_frame_of_an_input_half_a_percent_fast)
{
    check_corrector(1.005, 625 - 22, 1, 0);
}

TEST(the_corrector_repeats_a_whole_frame_of_an_input_half_a_percent_slow)
{
    check_corrector(0.995, 15, 0, 1);
}

TEST(a_still_of_input_b_is_far_cleaner_than_one_frame)
{
    struct image scene = image_scene(720, 480, 3);
    write_signal(composite_encode((struct encoding){
                     .standard = NTSC, .frames = 2, .pictures = &scene, .picture_count = 1}),
                 "b.s16");
    product_run("-b b.s16 --loop", "set input.source b; capture; save 0 one.png;"
                                   "set capture.still on; capture; save 0 still.png");
    double one = image_luma_psnr(image_read("one.png"), scene);
    assert_between(one, 30, 60);
    assert_between(image_luma_psnr(image_read("still.png"), scene), fmax(one + 3, 48), 70);
}

// Of the luma along a row of the file's last frame, in 8-bit codes.
static double rms_from_a_straight_line(const char *path)
{
    return atof(shell("ffmpeg -v error -i %s -vf extractplanes=y,crop=640:1:40:200,format=gray10le "
                      "-f rawvideo - | tail -c 1280 | od -An -tu2 -v -w2 | awk '"
                      "{e = $1 / 4 - NR * 219 * 0.2 / 720; sum += e; squares += e * e} "
                      "END {print NR == 640 ? sqrt(squares / NR - (sum / NR) ^ 2) : 99}'",
                      path)
                    .out);
}

// Rounding to eight bits leaves 0.29 codes rms.
TEST(a_shallow_ramp_keeps_ten_bits_in_slots_recordings_and_the_archive_copy)
{
    struct image ramp = image_flat(720, 480, 0, 0, 0);
    for (int i = 0; i < 3 * 720 * 480; i++)
        ramp.rgb[i] = 0.3F + 0.2F * (float)(i / 3 % 720) / 720;
    write_signal(composite_encode((struct encoding){
                     .standard = NTSC, .frames = 4, .pictures = &ramp, .picture_count = 1}),
                 "in.s16");
    image_free(ramp);
    product_run("-i in.s16 --loop",
                "set capture.bits 10; capture; save 0 slot.y4m; save 0 slot.png; load 1 slot.png;"
                "save 1 back.y4m; set capture.colour off; record grey.y4m 1; set capture.bits 8;"
                "save 0 eight.y4m");
    assert_int_equal(shell("backporch convert all.mkv -i in.s16").status, 0);
    static const char *const deep[] = {"slot.y4m", "back.y4m", "grey.y4m", "all.mkv"};
    for (int i = 0; i < 4; i++)
        assert_between(rms_from_a_straight_line(deep[i]), 0.05, 0.2);
    assert_between(rms_from_a_straight_line("eight.y4m"), 0.25, 0.5);
}

// Camera A sends field 1 twice, and later camera B is unplugged and comes back at another phase.
TEST(eyes_keep_their_fields_when_a_field_comes_twice_and_a_camera_is_unplugged)
{
    static const float left[3] = {0.7F, 0.7F, 0.7F}, right[3] = {0.3F, 0.3F, 0.3F};
    write_signal(composite_join(composite_cut(flat_frames(PAL, 5, left), 0, 4 * FRAME + 312 * LINE),
                                flat_frames(PAL, 12, left)),
                 "a.s16");
    struct composite b = off_speed(flat_frames(PAL, 7, right), 1.0001, 137.3);
    b = composite_join(composite_join(b, composite_silence(FRAME + FRAME / 3)),
                       flat_frames(PAL, 8, right));
    write_signal(b, "b.s16");
    product_run("-i a.s16 -b b.s16 -o out.s16",
                "set proc.path tbc; set stereo.mode sequential; wait ms 250; get status.stereo;"
                "wait ms 60; get status.stereo; wait ms 255; get status.stereo");
    assert_string_equal(product_string(3, NULL), "ok");
    assert_string_equal(product_string(5, NULL), "no-right");
    assert_string_equal(product_string(7, NULL), "ok");

    struct composite out = composite_read("out.s16");
    char eyes[16] = "";
    size_t count = 0;
    for (size_t n = find_frame(out, 4 * (size_t)FRAME - 99); n; n = find_frame(out, n + FIELD)) {
        assert_near(field_grey(out, n, 0), left[0], 0.02);
        double second = field_grey(out, n, 1);
        assert_near(fabs(second - 0.5), 0.2, 0.02);
        eyes[count++] = second < 0.5 ? 'R' : 'L';
    }
    assert_contains(eyes, "RRL");
    assert_contains(eyes, "LRR");
    composite_free(out);
}

static void write_free_cameras(void)
{
    static const float left[3] = {0.7F, 0.3F, 0.2F}, right[3] = {0.2F, 0.4F, 0.7F};
    write_signal(flat_frames(NTSC, 2, left), "a.s16");
    write_signal(off_speed(flat_frames(NTSC, 25, right), 1.0002, 3.4), "b.s16");
}

static void assert_colour(const char *path, int x, int row, double red, double green, double blue)
{
    struct image seen = image_read(path);
    const double wanted[3] = {red, green, blue};
    for (int channel = 0; channel < 3; channel++)
        assert_near(image_mean(seen, channel, x, row, 100, 1), 255 * wanted[channel], 6);
    image_free(seen);
}

#define BUSIEST_OUTPUTS "set proc.path tbc; set hdmi.link hdmi; set hdmi.scan double;"

TEST(nothing_overruns_in_25_fields_of_two_cameras_both_outputs_and_a_busy_cpu)
{
    write_free_cameras();
    product_run("-i a.s16 -b b.s16 --loop",
                BUSIEST_OUTPUTS "set stereo.mode sequential; capture; memtest 420;"
                                "get status.overruns; get status.stereo; save 0 both.png");
    assert_between(product_number(5, NULL), 50e3, 5e6);
    assert_int_equal(product_number(6, NULL), 0);
    assert_string_equal(product_string(7, NULL), "ok");
    assert_colour("both.png", 300, 200, 0.7, 0.3, 0.2);
    assert_colour("both.png", 300, 201, 0.2, 0.4, 0.7);
}

TEST(live_mixes_keep_up_with_the_cameras_while_the_cpu_is_busy)
{
    write_free_cameras();
    product_run("-i a.s16 -b b.s16 --loop", BUSIEST_OUTPUTS
                "set stereo.mode anaglyph; wait ms 170; clear; memtest 420; get status.overruns;"
                "get status.repeated; screenshot anaglyph.png; set stereo.mode side-by-side;"
                "set stereo.swap on; wait fields 7; screenshot halves.png");
    assert_int_equal(product_number(7, NULL), 0);
    assert_between(product_number(8, NULL), 0, 1);
    assert_colour("anaglyph.png", 300, 200, 0.7, 0.4, 0.7);
    assert_colour("halves.png", 100, 200, 0.2, 0.4, 0.7);
    assert_colour("halves.png", 500, 200, 0.7, 0.3, 0.2);
}

RUN_TESTS(
    cmocka_unit_test(the_frame_grabber_example_stores_marks_and_recalls_a_picture),
    cmocka_unit_test(the_corrector_drops_a_whole_frame_of_an_input_half_a_percent_fast),
    cmocka_unit_test(the_corrector_repeats_a_whole_frame_of_an_input_half_a_percent_slow),
    cmocka_unit_test(a_still_of_input_b_is_far_cleaner_than_one_frame),
    cmocka_unit_test(a_shallow_ramp_keeps_ten_bits_in_slots_recordings_and_the_archive_copy),
    cmocka_unit_test(eyes_keep_their_fields_when_a_field_comes_twice_and_a_camera_is_unplugged),
    cmocka_unit_test(nothing_overruns_in_25_fields_of_two_cameras_both_outputs_and_a_busy_cpu),
    cmocka_unit_test(live_mixes_keep_up_with_the_cameras_while_the_cpu_is_busy))
