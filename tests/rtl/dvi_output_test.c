// The DVI and HDMI output, between stand-ins for the frame store and the sound, and the monitor.
#include "board/dvi_monitor.h"
#include "dut.h"
#include "support/test.h"

enum part { Y, CB, CR };

static struct dut *d;
static struct dvi_monitor *monitor;
static int asked, readable; // lines
static uint32_t on_its_way; // the pixel at the last clock's `x`
static uint16_t red_damage; // flipped in the red lane on the way to the monitor
static int64_t now;         // clocks
static int samples_taken;
static int frames_chosen;

// An input for the low lag to follow, if `lines` is not 0.
static struct {
    double lines, line_clocks; // a field has so many
    double lag_ms;             // of the last top row, from its line's arrival in the store
    int field;                 // that it was taken from
    bool parity_agrees;
} input;

enum { NO_ROW = 1023, SCAN_AGAIN = 2 };
enum { INTERLACED = DVI_MODE_INTERLACED, DOUBLED = INTERLACED | DVI_MODE_DOUBLED };

// BT.601 codes, from beyond black to beyond white, and with Cb and Cr about 0. Every fourth row is
// a grey ramp, which has all the bytes; the rest are noise.
static double code_at(enum part part, int x, int y)
{
    uint64_t seed = (uint64_t)(y * 1000 + x) * 3 + part;
    if (y % 4 == 0)
        return part == Y ? floor(x * 6.0 - y) / 16 : 0;
    random_bits(&seed);
    return (random_bits(&seed) % 4800) / 16.0 - (part == Y ? 20 : 150);
}

static uint32_t pixel_at(int x, int y)
{
    uint32_t luma = (uint32_t)lround(16 * code_at(Y, x, y));
    uint32_t chroma = (uint32_t)lround(16 * code_at(x % 2 ? CR : CB, x & ~1, y));
    return (luma & 0x3fff) << 14 | (chroma & 0x3fff);
}

static int32_t sample_at(int n, int channel)
{
    return sign_extend((uint32_t)(2 * n + channel) * 2654435761U, 24);
}

static void offer_sound(void)
{
    samples_taken += d->taken;
    if (!d->wants_sound)
        samples_taken = (int)(now * 2 / 1125);
    d->offered = samples_taken < now * 2 / 1125;
    d->pair = (uint64_t)(sample_at(samples_taken, 1) & 0xffffff) << 24 |
              (sample_at(samples_taken, 0) & 0xffffff);
}

static void follow_input(void)
{
    double line = (double)now / input.line_clocks;
    int field = (int)(line / input.lines), fetched = d->fetch & 0x3ff;
    line -= field * input.lines;
    d->arriving_row = line < 240 ? 2 * (int)line + field % 2 : NO_ROW;
    if (d->fetch >> 11 && fetched <= d->scan >> 3) {
        input.lag_ms = line * input.line_clocks / 27000;
        input.parity_agrees = fetched == field % 2;
        input.field = field;
    }
}

static const struct dvi_frame *one_clock(void)
{
    now++;
    offer_sound();
    if (input.lines > 0)
        follow_input();
    uint32_t pixel = pixel_at(d->x, readable);
    if (d->fetch >> 11) {
        readable = asked;
        asked = d->fetch & 0x3ff;
        frames_chosen += asked == 0 && !(d->scan & SCAN_AGAIN);
    }
    dut_tick(d);
    d->shown = on_its_way;
    on_its_way = pixel;
    struct pins pins = {.tmds_red = d->tmds_red ^ red_damage,
                        .tmds_green = d->tmds_green,
                        .tmds_blue = d->tmds_blue};
    return dvi_monitor_clock(monitor, &pins);
}

static const struct dvi_frame *next_frame(void)
{
    for (;;) {
        const struct dvi_frame *frame = one_clock();
        if (dvi_monitor_fault(monitor))
            fail_msg("%s", dvi_monitor_fault(monitor));
        if (frame)
            return frame;
    }
}

// A register write that the monitor sees every clock of.
static void set_mode(uint32_t mode)
{
    d->bus = dut_request(true, REG_DVI_MODE, mode);
    one_clock();
    d->bus = 0;
}

static int plug_in(void **state)
{
    static uint32_t seed;
    (void)state;
    d = dut_open(++seed);
    monitor = dvi_monitor_open();
    red_damage = 0;
    input.lines = 0;
    dut_reset(d);
    return 0;
}

static int unplug(void **state)
{
    (void)state;
    dvi_monitor_close(monitor);
    dut_close(d);
    return 0;
}

static double chroma_at(enum part part, int x, int y)
{
    int after = x == DVI_WIDTH - 1 ? x - 1 : (x + 1) & ~1;
    return (code_at(part, x & ~1, y) + code_at(part, after, y)) / 2 * 255 / 224;
}

// Limited range is rounded once more, by the monitor.
static void assert_shaded(const struct dvi_frame *frame, int rows, double odd_rows_gain)
{
    double tolerance = frame->hdmi ? 1.6 : 0.9;
    assert_int_equal(frame->rows, rows);
    assert_true(frame->steady);
    for (int y = 0; y < rows; y++)
        for (int x = 0; x < DVI_WIDTH; x++) {
            double luma = (code_at(Y, x, y) - 16) * 255 / 219;
            double rgb[] = {luma + 1.402 * chroma_at(CR, x, y), 0,
                            luma + 1.772 * chroma_at(CB, x, y)};
            rgb[1] = (luma - 0.299 * rgb[0] - 0.114 * rgb[2]) / 0.587;
            for (int c = 0; c < 3; c++)
                assert_near(frame->rgb[y][x][c],
                            fmax(0, fmin(255, rgb[c] * (y % 2 ? odd_rows_gain : 1))), tolerance);
        }
}

static void assert_frame(const struct dvi_frame *frame, int rows)
{
    assert_shaded(frame, rows, 1);
}

// The first whole frame of a new mode.
static const struct dvi_frame *frame_in(uint32_t mode)
{
    for (int i = 0; i < 2000; i++) // into the frame that has just begun
        one_clock();
    set_mode(mode);
    next_frame();
    return next_frame();
}

TEST(every_pixel_is_right_in_both_modes_and_no_change_of_mode_breaks_a_frame)
{
    for (int i = 0; i < 100000; i++)
        one_clock();
    set_mode(true);
    assert_frame(next_frame(), 576);
    for (int i = 0; i < 900; i++)
        one_clock();
    assert_int_equal(d->fetch >> 10 & 1, 1);
    set_mode(false);
    assert_frame(next_frame(), 480);
    assert_frame(next_frame(), 576);
}

// Up to four samples wait for the next island.
static void assert_sound(const struct hdmi_sound *sound)
{
    assert_between(sound->count, 790, 1925);
    int first = samples_taken - sound->count;
    for (int i = 0; i < 4 && sample_at(first, 0) != sound->samples[0][0]; i++)
        first--;
    for (int i = 0; i < sound->count; i++)
        for (int channel = 0; channel < 2; channel++)
            assert_int_equal(sound->samples[i][channel], sample_at(first + i, channel));
}

TEST(every_hdmi_mode_declares_itself_and_carries_every_pixel_and_sample)
{
    static const struct {
        uint32_t mode;
        int code, clocks;
    } cases[] = {
        {0, 17, 540000},
        {DVI_MODE_IS_525 | DVI_MODE_WIDE, 3, 450450},
        {INTERLACED | DVI_MODE_WIDE, 22, 1080000},
        {INTERLACED | DVI_MODE_IS_525, 6, 900900},
        {DOUBLED, 0, 540000},
        {DOUBLED | DVI_MODE_IS_525 | DVI_MODE_SIDE_BY_SIDE, 0, 450450},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        uint32_t mode = cases[i].mode;
        const struct dvi_frame *frame = frame_in(mode | DVI_MODE_HDMI);
        assert_true(frame->hdmi);
        assert_int_equal(frame->format.code, cases[i].code);
        assert_int_equal(frame->format.wide, !!(mode & DVI_MODE_WIDE));
        assert_int_equal(frame->format.side_by_side, !!(mode & DVI_MODE_SIDE_BY_SIDE));
        assert_int_equal(frame->clocks, cases[i].clocks);
        assert_frame(frame, mode & DVI_MODE_IS_525 ? 480 : 576);
        assert_sound(&frame->sound);
    }
    assert_false(frame_in(0)->hdmi);
}

TEST(ycbcr_carries_twelve_bits_of_every_legal_code)
{
    const struct dvi_frame *frame = frame_in(DVI_MODE_HDMI | DVI_MODE_YCBCR | INTERLACED);
    assert_true(frame->format.ycbcr);
    for (int y = 0; y < frame->rows; y++)
        for (int x = 0; x < DVI_WIDTH; x++) {
            const uint8_t *lanes = frame->lanes[y][x];
            double luma = code_at(Y, x, y), chroma = code_at(x % 2 ? CR : CB, x & ~1, y) + 128;
            assert_near(lanes[1] << 4 | (lanes[0] & 15), fmax(16, fmin(4079, 16 * luma)), 0);
            assert_near(lanes[2] << 4 | lanes[0] >> 4, fmax(16, fmin(4079, 16 * chroma)), 0);
        }
}

TEST(scanlines_darken_the_odd_rows)
{
    assert_shaded(frame_in(DVI_MODE_IS_525 | 768 << 8), 480, 0.25);
    assert_shaded(frame_in(DVI_MODE_IS_525 | DVI_MODE_HDMI | 1024 << 8), 480, 0);
}

TEST(the_doubled_scan_takes_a_new_frame_every_other_time)
{
    frame_in(DOUBLED);
    for (int i = 0; i < 4; i++) {
        frames_chosen = 0;
        next_frame();
        assert_int_equal(frames_chosen, i % 2);
    }
}

TEST(low_lag_shows_each_field_once_and_at_once_from_a_source_2_percent_off)
{
    static const struct {
        uint32_t mode;
        double lines, speed;
    } cases[] = {{0, 262, 1.02}, {0, 263, 0.98}, {INTERLACED, 262.5, 1.02}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        input.lines = cases[i].lines;
        input.line_clocks = 1716 / cases[i].speed;
        set_mode(DVI_MODE_IS_525 | DVI_MODE_LOW_LAG | cases[i].mode);
        for (int clock = 0; clock < 120 * 27000; clock++)
            one_clock();
        dvi_monitor_close(monitor);
        monitor = dvi_monitor_open();

        int fields = cases[i].mode ? 2 : 1;
        next_frame();
        for (int frame = 0, before = input.field; frame < 2; frame++, before = input.field) {
            assert_false(next_frame()->steady);
            assert_int_equal(input.field, before + fields);
            assert_between(input.lag_ms, 0.6, 0.8);
            assert_true(fields == 1 || input.parity_agrees);
        }
    }
}

static const char *fault_within(int clocks)
{
    while (clocks-- && !dvi_monitor_fault(monitor))
        one_clock();
    return dvi_monitor_fault(monitor);
}

TEST(the_monitor_notices_one_lost_clock)
{
    assert_null(fault_within(5000));
    dut_tick(d);
    assert_contains(fault_within(1000), "timing");
}

TEST(the_monitor_notices_a_lane_out_of_balance)
{
    assert_null(fault_within(864 * 46 + 200));
    red_damage = 0x200;
    assert_contains(fault_within(600), "DC balance");
}

// Red carries 0x29c, a TERC4 0, in an empty packet; 0x263 is a 1.
TEST(the_monitor_notices_any_one_wrong_symbol_in_the_blanking_of_hdmi)
{
    static const struct {
        int clock; // from the horizontal sync
        uint16_t damage;
        const char *rule;
    } cases[] = {
        {27, 0x0ab ^ 0x354, "preamble"}, {35, 1, "guard band"},  {90, 1, "not TERC4"},
        {90, 0x29c ^ 0x263, "parity"},   {102, 1, "guard band"}, {122, 0x354 ^ 0x0ab, "preamble"},
        {131, 1, "guard band"},
    };
    set_mode(DVI_MODE_HDMI);
    for (size_t i = 0; i < COUNT(cases); i++) {
        dvi_monitor_close(monitor);
        monitor = dvi_monitor_open();
        for (int lines = 0; lines < 2; lines += d->fetch >> 11 && asked < 500)
            one_clock();
        assert_null(fault_within(cases[i].clock + 1));
        red_damage = cases[i].damage;
        one_clock();
        red_damage = 0;
        assert_contains(fault_within(100), cases[i].rule);
    }
}

TEST(the_monitor_notices_sound_that_is_too_slow)
{
    frame_in(DVI_MODE_HDMI);
    now -= 20 * 563;
    assert_contains(fault_within(600000), "48 kHz");
}

TEST(the_monitor_notices_no_signal)
{
    d->reset = 1;
    assert_contains(fault_within(3 * DVI_LONGEST_FIELD), "no vertical sync");
}

#define PLUGGED_IN(test) cmocka_unit_test_setup_teardown(test, plug_in, unplug)
RUN_TESTS(PLUGGED_IN(every_pixel_is_right_in_both_modes_and_no_change_of_mode_breaks_a_frame),
          PLUGGED_IN(every_hdmi_mode_declares_itself_and_carries_every_pixel_and_sample),
          PLUGGED_IN(ycbcr_carries_twelve_bits_of_every_legal_code),
          PLUGGED_IN(scanlines_darken_the_odd_rows),
          PLUGGED_IN(the_doubled_scan_takes_a_new_frame_every_other_time),
          PLUGGED_IN(low_lag_shows_each_field_once_and_at_once_from_a_source_2_percent_off),
          PLUGGED_IN(the_monitor_notices_any_one_wrong_symbol_in_the_blanking_of_hdmi),
          PLUGGED_IN(the_monitor_notices_sound_that_is_too_slow),
          PLUGGED_IN(the_monitor_notices_one_lost_clock),
          PLUGGED_IN(the_monitor_notices_a_lane_out_of_balance),
          PLUGGED_IN(the_monitor_notices_no_signal))
