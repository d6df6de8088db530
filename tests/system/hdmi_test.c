// HDMI from the whole instrument, as the monitor's model finds it in the file of --tmds.
#include <sndfile.h>

#include "board/dvi_monitor.h"
#include "support/composite.h"
#include "support/edid.h"
#include "support/product.h"
#include "support/test.h"

enum { FIELDS = 18, MS = 27000, TOP_ROW_LINE = 23, FIRST_PIXEL = 244 };

static float grey_of(int field)
{
    return 0.1F + 0.04F * (float)field;
}

// NTSC that is a step brighter in each field.
static void write_fields(int progressive_lines)
{
    int count = progressive_lines ? FIELDS : FIELDS / 2;
    struct image pictures[FIELDS];
    for (int n = 0; n < count; n++) {
        pictures[n] = image_flat(720, 480, 0, 0, 0);
        for (int i = 0; i < 3 * 720 * 480; i++)
            pictures[n].rgb[i] = grey_of(progressive_lines ? n : 2 * n + i / (3 * 720) % 2);
    }
    struct composite signal = composite_encode((struct encoding){
        NTSC, count, pictures, count, .no_colour = true, .progressive_lines = progressive_lines});
    composite_write(signal, "in.s16");
    composite_free(signal);
    while (count--)
        image_free(pictures[count]);
}

static int field_in(const struct dvi_frame *frame, int row)
{
    return (int)lroundf((frame->rgb[row][360][1] / 255.0F - grey_of(0)) /
                        (grey_of(1) - grey_of(0)));
}

// The monitor, and when the frame that it last gave began and had its top row.
static struct {
    FILE *file;
    struct dvi_monitor *monitor;
    struct tmds_receiver link;
    long clock, began, top_row;
} seen;

static void watch_from(int ms)
{
    memset(&seen, 0, sizeof seen);
    seen.clock = (long)ms * MS;
    assert_non_null(seen.file = fopen("out.tmds", "rb"));
    fseek(seen.file, 6 * seen.clock, SEEK_SET);
    seen.monitor = dvi_monitor_open();
}

// NULL at the file's end.
static const struct dvi_frame *next_frame(void)
{
    long tops[4] = {0}, last_pixel = seen.clock; // of the latest fields, the last first
    for (uint16_t lanes[3]; fread(lanes, sizeof lanes, 1, seen.file); seen.clock++) {
        tmds_receive(&seen.link, lanes);
        if (seen.link.has_pixel && seen.clock - last_pixel > 1716)
            tops[1] = tops[0], tops[0] = seen.clock;
        last_pixel = seen.link.has_pixel ? seen.clock : last_pixel;
        const struct dvi_frame *frame = dvi_monitor_clock(
            seen.monitor,
            &(struct pins){.tmds_blue = lanes[0], .tmds_green = lanes[1], .tmds_red = lanes[2]});
        if (dvi_monitor_fault(seen.monitor))
            fail_msg("%s", dvi_monitor_fault(seen.monitor));
        if (frame) {
            seen.began = seen.clock++ - frame->clocks;
            seen.top_row = tops[frame->interlaced];
            return frame;
        }
    }
    fclose(seen.file);
    dvi_monitor_close(seen.monitor);
    return NULL;
}

static double lag_ms(int field, double field_lines)
{
    double entered = (field * field_lines + TOP_ROW_LINE - 1) * NTSC->line_clocks + FIRST_PIXEL;
    return ((double)seen.top_row - entered) / MS;
}

// Each sample of the sound is its own number, and on the right the negative of that.
TEST(a_capture_dongle_gets_each_field_once_and_every_sample_in_step_with_it)
{
    SF_INFO info = {.samplerate = 48000, .channels = 2, .format = SF_FORMAT_WAV | SF_FORMAT_PCM_16};
    SNDFILE *sound = sf_open("in.wav", SFM_WRITE, &info);
    for (short n = 0; n < 16000; n++)
        sf_writef_short(sound, (short[]){n, (short)-n}, 1);
    sf_close(sound);
    write_fields(0);
    edid_write((struct edid){0}, "edid.bin");
    product_run("-i in.s16 --audio in.wav --edid edid.bin --tmds out.tmds",
                "set hdmi.scan interlaced; set picture.aspect 16:9; wait ms 60; get status.hdmi;"
                "wait ms 215; get status.hdmi_delay_ms");
    assert_string_equal(product_string(3, NULL), "hdmi");

    int frames = 0, field = 0, sample = 0;
    watch_from(195);
    for (const struct dvi_frame *frame; (frame = next_frame()); frames++, field += 2) {
        assert_true(frame->steady);
        assert_int_equal(frame->format.code, 7);
        if (!frames) {
            field = field_in(frame, 10) & ~1;
            sample = frame->sound.samples[0][0] / 256;
        }
        for (int row = 10; row < 470; row++)
            assert_int_equal(field_in(frame, row), field + row % 2);
        assert_near(lag_ms(field, 262.5), product_number(5, NULL), 0.1);
        assert_near((double)seen.began / MS - sample / 48.0, lag_ms(field, 262.5), 0.2);
        for (int i = 0; i < frame->sound.count; i++, sample++) {
            assert_int_equal(frame->sound.samples[i][0], 256 * sample);
            assert_int_equal(frame->sound.samples[i][1], -256 * sample);
        }
    }
    assert_in_range(frames, 2, 3);
}

TEST(low_lag_shows_each_field_of_a_console_within_a_millisecond_with_silence)
{
    write_fields(262);
    product_run("-i in.s16 --tmds out.tmds",
                "set hdmi.link hdmi; set hdmi.lag low; wait ms 230; get status.hdmi_delay_ms");
    int frames = 0, field = 0;
    watch_from(160);
    for (const struct dvi_frame *frame; (frame = next_frame()); frames++, field++) {
        field = frames ? field : field_in(frame, 10);
        assert_int_equal(frame->clocks, 524 * 858);
        for (int row = 10; row < 470; row++)
            assert_int_equal(field_in(frame, row), field);
        assert_between(lag_ms(field, 262), 0.5, 1);
        assert_near(lag_ms(field, 262), product_number(3, NULL), 0.1);
        assert_in_range(frame->sound.count, 795, 805);
        assert_int_equal(frame->sound.samples[400][0], 0);
    }
    assert_in_range(frames, 3, 4);
}

TEST(a_screenshot_waits_for_the_picture_and_is_woven_and_full_range)
{
    struct composite bars = composite_encode((struct encoding){NTSC, .frames = 2});
    composite_write(bars, "bars.s16");
    composite_free(bars);
    product_run("-i bars.s16 --loop", "set hdmi.link hdmi; set hdmi.colour ycbcr;"
                                      "set hdmi.scan double; screenshot seen.png");
    struct image picture = image_read("seen.png");
    assert_int_equal(picture.width, 720);
    assert_int_equal(picture.height, 480);
    assert_between(image_bars_error(picture), 0, 4);
    image_free(picture);
}

TEST(a_file_that_cannot_be_used_is_named_and_nothing_is_written)
{
    static const struct {
        const char *options, *why;
    } cases[] = {
        {"run --edid absent.bin", "absent.bin: No such file"},
        {"run --edid large.bin", "large.bin: an EDID has at most"},
        {"run --audio large.bin", "large.bin: cannot be read as sound"},
        {"run --audio never.tmds", "--tmds would overwrite --audio"},
        {"convert out.mkv -i large.bin", "cannot go with --tmds"},
    };
    shell("head -c 40000 /dev/zero > large.bin");
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct outcome run =
            shell("backporch %s --tmds never.tmds -e 'set hdmi.link hdmi'", cases[i].options);
        assert_int_equal(run.status, 2);
        assert_contains(run.err, cases[i].why);
        assert_false(file_exists("never.tmds"));
    }
}

RUN_TESTS(cmocka_unit_test(a_capture_dongle_gets_each_field_once_and_every_sample_in_step_with_it),
          cmocka_unit_test(low_lag_shows_each_field_of_a_console_within_a_millisecond_with_silence),
          cmocka_unit_test(a_screenshot_waits_for_the_picture_and_is_woven_and_full_range),
          cmocka_unit_test(a_file_that_cannot_be_used_is_named_and_nothing_is_written))
