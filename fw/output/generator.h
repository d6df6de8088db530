// Turns the plan and the proc amp's settings into the output's registers.
#ifndef GENERATOR_H
#define GENERATOR_H

#include "output/knobs.h"
#include "route/plan.h"

// With `all`, registers are written even where nothing has changed.
void generator_program(const struct output_plan *plan, const struct knobs *knobs, bool all);

int32_t generator_burst_phase(const struct knobs *knobs); // s0.16 turns

uint32_t output_direct_delay(void); // clocks from connector to connector, for the picture

#endif
