// The test lines of ITU-T J.63 and NTC-7: where their elements lie, and how to tell them apart.
#ifndef TEST_LINES_H
#define TEST_LINES_H

#include "measure/figures.h"

enum element {
    ELEMENT_BAR = 1 << 0, // with its 2T pulse
    ELEMENT_MODULATED_PULSE = 1 << 1,
    ELEMENT_STEPS = 1 << 2,
    ELEMENT_STEPS_CHROMA = 1 << 3,
    ELEMENT_MULTIBURST = 1 << 4,
    ELEMENT_QUIET = 1 << 5,
    ELEMENT_CHROMA_LEVELS = 1 << 6,
    ELEMENT_COLOUR_BARS = 1 << 7, // of a picture line
};

enum { TREADS = 6, PACKETS = 6, CHROMA_LEVELS = 3, OUTLINE_US = 61 };

// Times are in clocks from 0H.
struct span {
    int16_t centre, reach;
};

// What the test lines of one system have in common.
struct test_system {
    int16_t first_line, last_line; // of field 1, that may carry them
    int16_t last_empty_line;       // that holds no picture, in either field
    int16_t rise, bar_end;         // each begins with a rise to the bar or flag
    int16_t pulse;                 // the 2T pulse
    int16_t pulse_ns, pulse_reach; // its half-amplitude duration, and how far K(2T) looks
    struct span modulated_pulse;
    int16_t chroma_levels[CHROMA_LEVELS], chroma_parts[CHROMA_LEVELS]; // where, and how large
    struct span pedestal; // on which those sit, where it has no chroma
    int16_t first_riser, last_riser, tread_reach;
    struct span flag, flag_base; // the multiburst's reference is from one to the other
    int16_t packet_percent;      // of that reference
    int16_t packets[PACKETS], packet_khz[PACKETS];
    int16_t packet_parts; // microseconds of each that are read
};

struct probe {
    uint8_t us, percent; // the mean over a microsecond from `us`, against the first probe's
};

struct test_line {
    uint16_t lines; // of its system
    uint8_t elements;
    struct span base; // a stretch of blanking level
    struct probe probes[12];
};

// Those that give the better reading of an element come first.
enum { TEST_LINE_COUNT = 6 };
extern const struct test_line test_lines[TEST_LINE_COUNT];

const struct test_system *test_system(const struct standard *standard);

// An outline is the sum of the samples of each microsecond of a line, to any scale.
bool outline_is(const int16_t outline[OUTLINE_US], const struct test_line *line);
void outline_take(int16_t outline[OUTLINE_US], const int16_t *samples);

// Whether a line is flat, and near blanking or black: clearly, or as far as heavy noise lets one
// tell.
enum quietness { NOT_QUIET, ROUGHLY_QUIET, QUIET };
enum quietness outline_quietness(const int16_t outline[OUTLINE_US]);

#endif
