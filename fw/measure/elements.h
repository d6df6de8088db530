// Reads the elements of test lines, sums them over frames, and turns the sums into figures.
#ifndef ELEMENTS_H
#define ELEMENTS_H

#include "line/tone.h"
#include "measure/test_lines.h"

enum { BAR_POINTS = 33, RESPONSE_REACH = 54, MOST_BARS = 8, COLOURS = 6 };

// Levels are in 1/FINE codes, and each group is summed over its `count` of lines.
struct sums {
    struct {
        int32_t count, depth, width; // width in 1/FINE clocks
    } sync;
    struct {
        int32_t count;
        struct fit doubled; // a unit vector from each line, at twice its SC-H phase
    } sch;
    struct {
        int32_t count;
        int64_t energy, weighted; // of that many filtered samples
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
        int32_t count, amplitude[CHROMA_LEVELS], pedestal, under_largest;
    } chroma_levels;
    struct {
        int32_t count, level[TREADS];
    } steps;
    struct {
        int32_t count, amplitude[TREADS], phase[TREADS]; // phase in 2^-24 turns from the first
    } chroma;
    struct {
        int32_t count, reference, amplitude[PACKETS];
    } multiburst;
    struct {
        const struct bars_layout *layout; // NULL if the picture has none
        int line;                         // of field 1
        int32_t count, level[MOST_BARS];
        int32_t chroma_count;
        struct polar chroma[COLOURS]; // the phase is a mean, from the burst's
    } bars;
};

// One recorded line. `samples` points at the first clock from 0H, and reaches from LINE_START to
// the front porch.
struct recorded_line {
    const struct source *source;
    int number;
    const int16_t *samples;
    const struct test_line *kind; // NULL for a line that carries none
    unsigned elements;            // those to read
};

enum { LINE_START = -32 };

// What a line's sync and burst tell.
struct line_head {
    int32_t zero_h;                  // in 1/FINE clocks from sample 0
    int32_t tip, under_burst, porch; // levels
    int32_t burst;                   // its amplitude, or 0 if there is none
    uint32_t burst_phase;            // at sample 0
};

void elements_add(struct sums *sums, const struct recorded_line *line);
void elements_report(const struct sums *sums, const struct source *source, struct figures *figures);

// The parts of `elements_add` that have files of their own.
void pulse_add(struct sums *sums, const int16_t *near_peak, int reach, int32_t base, int32_t bar);
void modulated_pulse_add(struct sums *sums, const int16_t *centre, int reach, uint32_t step,
                         int32_t base, int32_t bar);
void noise_add(struct sums *sums, const int16_t *samples, int count);
struct line_head sync_add(struct sums *sums, const struct source *source, int line,
                          const int16_t *samples);
void bars_add(struct sums *sums, const struct recorded_line *line, const struct line_head *head);

// And those of `elements_report`.
void sync_report(const struct sums *sums, const struct source *source, struct figures *figures);
void bars_report(const struct sums *sums, const struct source *source, struct figures *figures);
float noise_snr_db(const struct sums *sums, const struct source *source, bool weighted);

// Two passes over the picture lines of a field, which is 0 or 1. They return NULL or the reason.
const char *bars_find(const struct source *source, int field, struct sums *sums);
const char *blanking_measure(const struct source *source, int field, struct sums *sums,
                             struct figures *figures);

// Where the samples from `from` to `to` pass a level, in 1/FINE clocks.
int32_t crossing(const int16_t *samples, int from, int to, int32_t level, bool rising);

#endif
