// Pixels through the whole frame store and the SDRAM's model, at 525 lines, whose lines leave
// memory the least time. Every sample is a known function of its place and frame.
#include "board/sdram_chip.h"
#include "dut.h"
#include "media/picture/ten_bits.h"
#include "support/test.h"

enum { LINES = 525, LINE_CLOCKS = 1716, WIDTH = 720, ROWS = 480, STRIDE = 1536 };
enum { FIRST_PIXEL = 200, FROM_FIXED = 1, FROM_A = 2, FROM_B = 3 };
enum { BLACK = 16 << 4 << 14, RAW = 1 << 28, PRESENT = 1 << 28, NO_ROW = -1000 };

static struct dut *d;
static struct sdram_chip *chip;
static int frame, dvi_first_line;
static bool combing;

static void slow_clock(void)
{
    for (bool last = false; !last;) {
        struct sdram_pins pins = {d->sdram_cke,  d->sdram_cs_n,     d->sdram_ras_n, d->sdram_cas_n,
                                  d->sdram_we_n, d->sdram_dq_drive, d->sdram_ba,    d->sdram_dqm,
                                  d->sdram_a,    d->sdram_dq_out};
        last = d->slow_edge_next;
        dut_tick(d);
        if (!d->reset)
            d->sdram_dq_in = sdram_chip_clock(chip, &pins);
    }
}

static uint32_t access_register(bool write, uint32_t address, uint32_t data)
{
    d->request =
        1ULL << 49 | (uint64_t)write << 48 | (uint64_t)(address >> 2 & 0xFFFF) << 32 | data;
    slow_clock();
    data = (uint32_t)d->answer;
    d->request = 0;
    slow_clock();
    return data;
}

static void put(uint32_t address, uint32_t data)
{
    access_register(true, address, data);
}

static uint32_t get(uint32_t address)
{
    return access_register(false, address, 0);
}

static void begin(void)
{
    if (d) {
        dut_close(d);
        sdram_chip_close(chip);
    }
    d = dut_open(7);
    chip = sdram_chip_open(7);
    frame = 0;
    combing = false;
    dvi_first_line = 20;
    d->reset = 1;
    for (int i = 0; i < 8000; i++) {
        d->reset = i < 32;
        slow_clock();
    }
    d->hammer = 1;
    put(REG_STORE_LENT, 0x0FFFFFFE);
}

// From -13 to -1 for the raw lines, in either field.
static int row_in_field(int line)
{
    int in_field = line > 263 ? line - 263 : line;
    return in_field < 10 || in_field > 262 ? NO_ROW : in_field - 23;
}

// s10.4. Half of the places take all 14 bits, and half stay near the legal range.
static int sample(int of_frame, int line, int x, bool chroma)
{
    uint32_t hash = (uint32_t)(((of_frame * 1024 + line) * 1024 + x) * 2 + chroma) * 0x9E3779B1U;
    hash = (hash ^ hash >> 15) * 0x85EBCA6BU;
    return x & 4 ? sign_extend(hash >> 18, 14) : (int)(hash >> 20) - (chroma ? 2048 : 0);
}

static int byte_of(int first_frame, int frames, int line, int x, bool chroma)
{
    double sum = 0;
    for (int i = 0; i < frames; i++)
        sum += sample(first_frame + i, line, x, chroma);
    return (int)fmin(fmax(floor(sum / frames / 16 + 0.5) + 128 * chroma, 1), 254);
}

// Ten bits are the nearest, ties downward, that lie from two quarters below the byte to one above.
static int ten_bits_of(int first_frame, int frames, int line, int x, bool chroma)
{
    double sum = 0;
    for (int i = 0; i < frames; i++)
        sum += sample(first_frame + i, line, x, chroma);
    int quarters = 4 * byte_of(first_frame, frames, line, x, chroma);
    double nearest = floor(sum / frames / 4 + 0.25) + 512 * chroma;
    return (int)fmin(fmax(nearest, fmax(quarters - 2, 4)), quarters + 1);
}

static uint32_t pixel_of(int luma, int chroma)
{
    return (uint32_t)(luma & 0x3FFF) << 14 | (uint32_t)(chroma & 0x3FFF);
}

static uint32_t shown_pixel(int of_frame, int line, int x)
{
    if (row_in_field(line) == NO_ROW)
        return BLACK;
    if (row_in_field(line) < 0)
        return RAW | pixel_of(sample(of_frame, line, x, false), sample(of_frame, line, x, true));
    return pixel_of(4 * ten_bits_of(of_frame, 1, line, x, false),
                    4 * (ten_bits_of(of_frame, 1, line, x, true) - 512));
}

static int line_of_row(int row)
{
    return 23 + row / 2 + row % 2 * 263;
}

// The outputs run in step with the input, so that all ask for memory at once. With `check`, they
// must show the frame before this one; DVI starts on it 20 lines later, and doubles each field.
static void run_line(int line, bool check)
{
    for (int h = 0; h < LINE_CLOCKS; h++) {
        int x = (h - FIRST_PIXEL) / 2, dvi_h = h % (LINE_CLOCKS / 2);
        int dvi_count = 2 * (line - dvi_first_line) + h / (LINE_CLOCKS / 2),
            dvi_line = dvi_count % LINES;
        bool active = h >= FIRST_PIXEL && x < WIDTH;
        d->line_start = h == 0;
        d->line = line;
        d->valid = active && h % 2 && row_in_field(line) != NO_ROW;
        if (d->valid)
            d->pixel = pixel_of(sample(frame, line, x, false), sample(frame, line, x, true));
        d->composite_fetch = (h == 0) << 11 | 1 << 10 | (line % LINES + 1);
        d->dvi_fetch = (dvi_h == 0) << 11 | 1 << 10 | (dvi_count + LINES + 1) % LINES;
        d->previous_fetch = combing ? d->composite_fetch : 0;
        d->composite_x = d->previous_x = x & 1023;
        d->dvi_x = (dvi_h - 10) & 1023;
        slow_clock();

        if (check && active && h % 2)
            assert_int_equal(d->composite_shown, shown_pixel(frame - 1, line, x));
        if (combing && active && h % 2) {
            bool present = frame > 0 && row_in_field(line) >= 0;
            assert_int_equal(d->previous >> 28, present);
            if (present)
                assert_int_equal(d->previous,
                                 PRESENT | pixel_of(1, 1) | shown_pixel(frame - 1, line, x));
        }
        if (check && dvi_count >= 0 && dvi_line < ROWS && dvi_h > 10 && dvi_h <= 10 + WIDTH) {
            int from = line_of_row((dvi_line & ~1) + dvi_count / LINES);
            assert_int_equal(d->dvi_shown, shown_pixel(frame - 1, from, dvi_h - 11));
        }
    }
    if (sdram_chip_fault(chip))
        fail_msg("%s", sdram_chip_fault(chip));
}

static void run_lines(int first, int last, bool check)
{
    for (int line = first; line <= last; line++)
        run_line(line, check);
    frame += last == LINES;
}

static void show(uint32_t from_1, uint32_t from_2, uint32_t flags)
{
    put(REG_STORE_SHOW, from_1 | from_2 << 2 | STORE_SHOW_COMPOSITE | flags);
}

TEST(both_inputs_reach_every_reader_with_ten_bits_and_raw_lines_keep_every_bit)
{
    begin();
    combing = true;
    d->previous_b = 1;
    put(REG_STORE_WRITE_A, STORE_WRITE_A_ENABLE | STORE_WRITE_A_KEEP_RAW);
    put(REG_STORE_WRITE_B, STORE_WRITE_B_ENABLE | STORE_WRITE_B_KEEP_RAW);
    run_lines(1, LINES, false);
    show(FROM_A, FROM_B, STORE_SHOW_LIVE);
    run_lines(1, LINES, true);
    assert_int_equal(get(REG_STORE_LOST_LINES), 0);
    // From row 0 on line 23 to the choice on line 9 of the next frame.
    assert_near(get(REG_STORE_DELAY) & STORE_DELAY_AGE, (LINES - 14) * LINE_CLOCKS / 256.0, 1);
}

// The heaviest loads: a sum and a woven picture on both outputs, either with ten bits or with a
// second input.
static void check_still(bool both_inputs)
{
    begin();
    d->unseparated = 1;
    put(REG_STORE_WRITE_A, both_inputs ? STORE_WRITE_A_ENABLE | STORE_WRITE_A_UNSEPARATED : 0);
    put(REG_STORE_WRITE_B, STORE_WRITE_B_ENABLE | STORE_WRITE_B_STILL | STORE_WRITE_B_UNSEPARATED);
    put(REG_STORE_FIXED, FRAME_VALID | FRAME_IS_525 | FRAME_DEEP);
    show(FROM_FIXED, FROM_FIXED, 0);
    for (int i = 0; i < 4; i++) {
        run_lines(1, LINES, false);
        assert_false(get(REG_STORE_FRAME_B) & FRAME_VALID);
    }
    run_lines(1, 2, false);
    uint32_t word = get(REG_STORE_FRAME_B);
    assert_true(word & FRAME_VALID);
    assert_int_equal(get(REG_STORE_LOST_LINES), 0);

    const struct picture still = {.stride = STRIDE, .deep = word & FRAME_DEEP};
    assert_int_equal(still.deep, !both_inputs);
    const uint8_t *bytes = sdram_chip_bytes(chip) + ((word & 31) << 20);
    for (int row = 0; row < ROWS; row++) {
        for (int i = 0; i < 2 * WIDTH; i++) {
            assert_int_equal(bytes[row * STRIDE + i],
                             byte_of(0, 4, line_of_row(row), i / 2, i % 2));
            if (still.deep)
                assert_int_equal(ten_bits_get(&still, bytes, i, row),
                                 ten_bits_of(0, 4, line_of_row(row), i / 2, i % 2));
        }
    }
}

TEST(a_still_is_the_exact_mean_of_four_frames_and_memory_is_never_late)
{
    check_still(false);
}

TEST(beside_a_second_input_a_still_has_eight_bits_and_memory_is_never_late)
{
    check_still(true);
}

// DVI is in mid-picture while both inputs and the composite output are in their field blanking.
TEST(the_raw_lines_of_two_inputs_leave_time_for_a_doubled_scan)
{
    enum { FIELDS = 8, TWICE = 4 };
    begin();
    dvi_first_line = 120;
    d->dvi_scan = FIELDS | TWICE;
    put(REG_STORE_WRITE_A, STORE_WRITE_A_ENABLE | STORE_WRITE_A_KEEP_RAW);
    put(REG_STORE_WRITE_B, STORE_WRITE_B_ENABLE | STORE_WRITE_B_KEEP_RAW);
    show(FROM_A, FROM_B, STORE_SHOW_LIVE);
    run_lines(1, LINES, false);
    run_lines(1, 280, false);
    assert_true(d->composite_shown & RAW);
    assert_int_not_equal(d->dvi_shown, BLACK);
    run_lines(281, 290, false);
    assert_int_equal(get(REG_STORE_LOST_LINES), 0);
}

// Memory is late only while it starts up, so the line is asked for then.
TEST(a_line_that_memory_is_late_for_is_counted)
{
    begin();
    d->reset = 1;
    for (int i = 0; i < 32; i++)
        slow_clock();
    d->reset = 0;
    sdram_chip_close(chip);
    chip = sdram_chip_open(7);
    put(REG_STORE_FIXED, FRAME_VALID | FRAME_IS_525);
    show(FROM_FIXED, FROM_FIXED, 0);
    run_line(9, false);
    run_lines(22, 30, false);
    assert_between(get(REG_STORE_LOST_LINES), 1, 3);
}

RUN_TESTS(
    cmocka_unit_test(both_inputs_reach_every_reader_with_ten_bits_and_raw_lines_keep_every_bit),
    cmocka_unit_test(a_still_is_the_exact_mean_of_four_frames_and_memory_is_never_late),
    cmocka_unit_test(beside_a_second_input_a_still_has_eight_bits_and_memory_is_never_late),
    cmocka_unit_test(the_raw_lines_of_two_inputs_leave_time_for_a_doubled_scan),
    cmocka_unit_test(a_line_that_memory_is_late_for_is_counted))
