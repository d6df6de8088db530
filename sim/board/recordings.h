// The files that a run writes as it goes: the composite output, the slow pins, the TMDS symbols and
// the trace of the RTL. Any may be absent, and none replaces an old file until the run has ended.
#ifndef RECORDINGS_H
#define RECORDINGS_H

#include "board/board.h"
#include "board/chip.h"
#include "board/pin_log.h"
#include "util/safe_file.h"

// It starts as zeros. Each function that can fail returns the reason, or NULL.
struct recordings {
    struct safe_file output, vcd, tmds, trace;
    struct sink *sink; // writes into `output`
    struct pin_log pin_log;
    uint64_t trace_from, trace_to; // clocks
    bool tracing;
};

const char *recordings_open(struct recordings *files, const struct board_options *options);
void recordings_close(struct recordings *files); // removes those that were not committed

// Adds samples to the composite output, and tells if a write to any of the files has failed.
const char *recordings_write(struct recordings *files, const int16_t *samples, size_t count);

// Begins or ends the chip's trace if `clock` is the time for that, and gives the clock at which to
// ask again.
const char *recordings_switch_trace(struct recordings *files, const struct chip_model *model,
                                    struct chip *chip, uint64_t clock, uint64_t *next);
const char *recordings_end_trace(struct recordings *files, const struct chip_model *model,
                                 struct chip *chip);

// Ends the files at `clock`, and puts those that `keep` names in their places.
const char *recordings_commit(struct recordings *files, uint64_t clock, enum board_keep keep,
                              const struct observer *observer);

#endif
