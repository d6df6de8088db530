// The DVI output between a stand-in for the frame store and the monitor's model.
#include "board/dvi_monitor.h"
#include "dut.h"
#include "support/test.h"

enum part { Y, CB, CR };

static struct dut *d;
static struct dvi_monitor *monitor;
static int asked, readable; // lines
static uint32_t on_its_way; // the pixel at the last clock's `x`
static uint16_t red_damage; // flipped in the red lane on the way to the monitor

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

static const struct dvi_frame *one_clock(void)
{
    uint32_t pixel = pixel_at(d->x, readable);
    if (d->fetch >> 11) {
        readable = asked;
        asked = d->fetch & 0x3ff;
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
static void set_mode(bool is_525)
{
    d->bus = dut_request(true, REG_DVI_MODE, is_525);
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

static void assert_frame(const struct dvi_frame *frame, int rows)
{
    assert_int_equal(frame->rows, rows);
    for (int y = 0; y < rows; y++)
        for (int x = 0; x < DVI_WIDTH; x++) {
            double luma = (code_at(Y, x, y) - 16) * 255 / 219;
            double rgb[] = {luma + 1.402 * chroma_at(CR, x, y), 0,
                            luma + 1.772 * chroma_at(CB, x, y)};
            rgb[1] = (luma - 0.299 * rgb[0] - 0.114 * rgb[2]) / 0.587;
            for (int c = 0; c < 3; c++)
                assert_near(frame->rgb[y][x][c], fmax(0, fmin(255, rgb[c])), 0.9);
        }
}

TEST(every_pixel_is_right_in_both_modes_and_no_change_of_mode_breaks_a_frame)
{
    for (int i = 0; i < 100000; i++)
        one_clock();
    set_mode(true);
    assert_frame(next_frame(), 576);
    one_clock();
    assert_int_equal(d->fetch >> 10 & 1, 1);
    set_mode(false);
    assert_frame(next_frame(), 480);
    assert_frame(next_frame(), 576);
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

TEST(the_monitor_notices_no_signal)
{
    d->reset = 1;
    assert_contains(fault_within(2 * DVI_LONGEST_FRAME), "no vertical sync");
}

#define PLUGGED_IN(test) cmocka_unit_test_setup_teardown(test, plug_in, unplug)
RUN_TESTS(PLUGGED_IN(every_pixel_is_right_in_both_modes_and_no_change_of_mode_breaks_a_frame),
          PLUGGED_IN(the_monitor_notices_one_lost_clock),
          PLUGGED_IN(the_monitor_notices_a_lane_out_of_balance),
          PLUGGED_IN(the_monitor_notices_no_signal))
