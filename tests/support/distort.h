// Faults of known size, for judging measurements. Each changes only the lines of the field
// blanking that may carry test signals, in a signal whose sample 0 is 0H of line 1.
#ifndef DISTORT_H
#define DISTORT_H

#include "support/composite.h"

// All above 2.8 MHz is scaled, and its envelope about the subcarrier delayed.
void distort_chroma(struct composite signal, const struct standard *standard, double gain,
                    double delay_ns);

// The subcarrier turns by so many degrees for each volt of luma; then v becomes v + bend v^2.
void distort_transfer(struct composite signal, const struct standard *standard, double bend,
                      double degrees);

void distort_echo(struct composite signal, const struct standard *standard, double size,
                  int clocks);

// The top of the bar on the first test line slopes by `size` from its middle to 1 µs from its end.
void distort_tilt(struct composite signal, const struct standard *standard, double size);

// Exchanges all that follows the burst on two lines of every frame.
void distort_swap_lines(struct composite signal, const struct standard *standard, int one,
                        int other);

#endif
