#include "output/test_lines.h"

#include "core/hardware.h"
#include "output/knobs.h"

enum shape { END, EDGE, PULSE, PACKET };

// One change along a line. Levels are per cent of white, and chroma is peak to peak.
//   EDGE    a raised cosine to the new levels, half-way at `ns`, and `width_ns` from end to end
//   PULSE   a sine-squared pulse of that height, with its peak at `ns`; `width_ns` at half height
//   PACKET  `half_cycles` of a sine from `ns` on, `luma` peak to peak
struct element {
    uint8_t shape, luma, chroma, half_cycles;
    uint16_t ns;
    union {
        uint16_t width_ns, khz;
    };
};

// clang-format off
#define TO(at, width, y, c)                {EDGE,   y, c, 0,      at, {width}}
#define PULSE_AT(at, width, y, c)          {PULSE,  y, c, 0,      at, {width}}
#define PACKET_AT(at, rate_khz, halves, y) {PACKET, y, 0, halves, at, {rate_khz}}

// A raised cosine takes 0.59 of its width from 10 to 90 %: 200 ns and 1 us, or 125, 250 and
// 400 ns.
enum { LUMA_625 = 339, CHROMA_625 = 1694, LUMA_525 = 212, STEP_525 = 424, CHROMA_525 = 678 };

// NTC-7 counts in 128ths of a line.
#define H128(n) (((n)*1716000 + 64 * 27) / (128 * 27))

static const struct element line_17[] = {
    TO(12000, LUMA_625, 100, 0), TO(22000, LUMA_625, 0, 0),
    PULSE_AT(26000, 200, 100, 0),
    PULSE_AT(32000, 2000, 50, 100),
    TO(40000, LUMA_625, 20, 0), TO(44000, LUMA_625, 40, 0), TO(48000, LUMA_625, 60, 0),
    TO(52000, LUMA_625, 80, 0), TO(56000, LUMA_625, 100, 0), TO(62000, LUMA_625, 0, 0),
    {0},
};
static const struct element line_18[] = {
    TO(12000, LUMA_625, 80, 0), TO(16000, LUMA_625, 20, 0), TO(20000, LUMA_625, 50, 0),
    PACKET_AT(24000, 500, 4, 60), PACKET_AT(30000, 1000, 10, 60), PACKET_AT(36000, 2000, 20, 60),
    PACKET_AT(42000, 4000, 40, 60), PACKET_AT(48000, 4800, 48, 60), PACKET_AT(54000, 5800, 58, 60),
    TO(62000, LUMA_625, 0, 0),
    {0},
};
static const struct element line_330[] = {
    TO(12000, LUMA_625, 100, 0), TO(22000, LUMA_625, 0, 0),
    PULSE_AT(26000, 200, 100, 0),
    TO(30000, CHROMA_625, 0, 40),
    TO(40000, LUMA_625, 20, 40), TO(44000, LUMA_625, 40, 40), TO(48000, LUMA_625, 60, 40),
    TO(52000, LUMA_625, 80, 40), TO(56000, LUMA_625, 100, 40),
    TO(60000, CHROMA_625, 100, 0), TO(62000, LUMA_625, 0, 0),
    {0},
};
static const struct element line_331[] = {
    TO(12000, LUMA_625, 50, 0),
    TO(14000, CHROMA_625, 50, 20), TO(18000, CHROMA_625, 50, 60), TO(22000, CHROMA_625, 50, 100),
    TO(28000, CHROMA_625, 50, 0),
    TO(34000, CHROMA_625, 50, 60), TO(60000, CHROMA_625, 50, 0),
    TO(62000, LUMA_625, 0, 0),
    {0},
};
static const struct element composite[] = {
    TO(H128(24), LUMA_525, 100, 0), TO(H128(60), LUMA_525, 0, 0),
    PULSE_AT(H128(68), 250, 100, 0),
    PULSE_AT(H128(75), 1570, 50, 100),
    TO(H128(84), CHROMA_525, 0, 40),
    TO(H128(92), STEP_525, 18, 40), TO(H128(98), STEP_525, 36, 40), TO(H128(104), STEP_525, 54, 40),
    TO(H128(110), STEP_525, 72, 40), TO(H128(116), STEP_525, 90, 40),
    TO(H128(122), CHROMA_525, 90, 0), TO(H128(124), STEP_525, 0, 0),
    {0},
};
static const struct element combination[] = {
    TO(H128(24), LUMA_525, 100, 0), TO(H128(32), LUMA_525, 50, 0),
    PACKET_AT(H128(36), 500, 4, 50), PACKET_AT(H128(48), 1000, 6, 50),
    PACKET_AT(H128(56), 2000, 12, 50), PACKET_AT(H128(64), 3000, 18, 50),
    PACKET_AT(H128(72), 3580, 22, 50), PACKET_AT(H128(80), 4200, 26, 50),
    TO(H128(92), CHROMA_525, 50, 20), TO(H128(100), CHROMA_525, 50, 40),
    TO(H128(108), CHROMA_525, 50, 80), TO(H128(120), CHROMA_525, 50, 0),
    TO(H128(124), LUMA_525, 0, 0),
    {0},
};
// clang-format on

enum {
    PIECES_A_LINE = 32,
    PAST_THE_LINE = 2000, // clocks
    TURN = 65536,
    TICKS = 1000, // to the clock, so that a nanosecond is 27
};

// A level that is base + swing * sin(phase).
struct level {
    int32_t base, swing;
};

struct pen {
    uint32_t index, angle;
    int32_t clock;        // the first that is not yet drawn
    int32_t luma, chroma; // levels; chroma is to the peak
};

static void put_piece(struct pen *pen, int32_t end, int32_t phase, int32_t rate, struct level luma,
                      struct level chroma)
{
    reg_write(REG_TEST_LINES_INDEX, pen->index++);
    reg_write(REG_TEST_LINES_EXTENT, FIELD_PUT(TEST_LINES_EXTENT_LAST, end - 1) |
                                         FIELD_PUT(TEST_LINES_EXTENT_ANGLE, pen->angle));
    reg_write(REG_TEST_LINES_WAVE,
              FIELD_PUT(TEST_LINES_WAVE_PHASE, phase) | FIELD_PUT(TEST_LINES_WAVE_RATE, rate));
    reg_write(REG_TEST_LINES_LUMA, FIELD_PUT(TEST_LINES_LUMA_BASE, luma.base) |
                                       FIELD_PUT(TEST_LINES_LUMA_SWING, luma.swing));
    reg_write(REG_TEST_LINES_CHROMA, FIELD_PUT(TEST_LINES_CHROMA_BASE, chroma.base) |
                                         FIELD_PUT(TEST_LINES_CHROMA_SWING, chroma.swing));
    pen->clock = end;
}

static void stay_until(struct pen *pen, int32_t end)
{
    if (end > pen->clock)
        put_piece(pen, end, 0, 0, (struct level){pen->luma, 0}, (struct level){pen->chroma, 0});
}

// The sine has `phase` at the tick `from`, which need not be a whole clock.
static void swing(struct pen *pen, int32_t from, int32_t ticks, int32_t phase, int32_t rate,
                  struct level luma, struct level chroma)
{
    int32_t first = (from + TICKS - 1) / TICKS;
    stay_until(pen, first);
    put_piece(pen, (from + ticks + TICKS - 1) / TICKS,
              phase + rounded(rate * (first * TICKS - from), TICKS), rate, luma, chroma);
}

static struct level between(int32_t from, int32_t to)
{
    return (struct level){(from + to) / 2, (to - from) / 2};
}

static void draw(struct pen *pen, const struct element *element, int32_t white)
{
    int32_t at = 27 * element->ns, width = 27 * element->width_ns;
    int32_t luma = rounded(element->luma * white, 100);
    int32_t chroma = rounded(element->chroma * white, 200);

    if (element->shape == PACKET) {
        swing(pen, at, element->half_cycles * (27000 * TICKS / 2) / element->khz, 0,
              rounded(element->khz * TURN, 27000), (struct level){pen->luma, luma / 2},
              (struct level){0, 0});
        return;
    }

    bool pulse = element->shape == PULSE;
    int32_t ticks = pulse ? 2 * width : width;
    swing(pen, at - ticks / 2, ticks, -TURN / 4, rounded(TURN / 2 * TICKS, width),
          between(pen->luma, luma), between(pen->chroma, chroma));
    if (!pulse) {
        pen->luma = luma;
        pen->chroma = chroma;
    }
}

static void load_line(uint32_t place, const struct element *elements, int32_t degrees,
                      int32_t white)
{
    struct pen pen = {.index = place * PIECES_A_LINE,
                      .angle = (uint32_t)rounded(degrees * 4096, 360)};
    for (; elements->shape != END; elements++)
        draw(&pen, elements, white);
    stay_until(&pen, PAST_THE_LINE);
}

void test_lines_load(const struct standard *standard)
{
    if (standard->lines == 525) {
        load_line(0, composite, 180, standard->white);
        load_line(2, combination, 90, standard->white);
    } else {
        load_line(0, line_17, 60, standard->white);
        load_line(1, line_18, 60, standard->white);
        load_line(2, line_330, 60, standard->white);
        load_line(3, line_331, 60, standard->white);
    }
}
