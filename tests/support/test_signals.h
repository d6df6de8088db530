// The insertion test signals of ITU-T J.63 and NTC-7, as formulas.
#ifndef TEST_SIGNALS_H
#define TEST_SIGNALS_H

#include "support/waveform.h"

// Fails the test unless every sample of that line, whose 0H is on a clock, is as the formula has
// it.
void test_signal_check(const struct waveform *frame, int line, double tolerance_mv);

// Draws the signal of `test_line` on `line` of every frame of a signal from `composite_encode`.
void test_signal_draw(struct composite signal, const struct standard *standard, int test_line,
                      int line);

#endif
