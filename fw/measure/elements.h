// Reads the elements of test lines, sums them over frames, and turns the sums into figures.
#ifndef ELEMENTS_H
#define ELEMENTS_H

#include "measure/test_lines.h"

enum { BAR_POINTS = 33, RESPONSE_REACH = 54 };

// Levels are in 1/FINE codes, and each group is summed over its `count` of lines.
struct sums {
    struct {
        int32_t count, depth, width; // width in 1/FINE clocks
    } sync;
    struct {
        int32_t count;
        int64_t energy; // of that many filtered samples
    } noise;
    struct {
        int32_t count, level, top[BAR_POINTS];
    } bar;
    struct {
        int32_t count, response[2 * RESPONSE_REACH + 1]; // about its peak
    } pulse;
    struct {
        int32_t count;
        float gain, delay; // as a ratio, and in clocks
    } modulated;
    struct {
        int32_t count, amplitude;
    } chroma_bar;
    struct {
        int32_t count, level[TREADS];
    } steps;
    struct {
        int32_t count, amplitude[TREADS], phase[TREADS]; // phase in 2^-24 turns from the first
    } chroma;
    struct {
        int32_t count, reference, amplitude[PACKETS];
    } multiburst;
};

// One recorded line. `samples` points at the first clock from 0H, and reaches from LINE_START to
// the front porch.
struct recorded_line {
    const struct source *source;
    const int16_t *samples;
    const struct test_line *kind; // NULL for a line that carries none
    unsigned elements;            // those to read
};

enum { LINE_START = -32 };

void elements_add(struct sums *sums, const struct recorded_line *line);
void elements_report(const struct sums *sums, const struct source *source, struct figures *figures);

// The parts of `elements_add` that have files of their own.
void pulse_add(struct sums *sums, const int16_t *near_peak, int reach, int32_t base, int32_t bar);
void modulated_pulse_add(struct sums *sums, const int16_t *centre, int reach, uint32_t step,
                         int32_t base, int32_t bar);
void noise_add(struct sums *sums, const int16_t *samples, int count);
float noise_snr_db(const struct sums *sums, const struct source *source);

#endif
