// Two inputs whose status the test writes. It defines functions, so a test includes it once.
#ifndef FAKE_INPUTS_H
#define FAKE_INPUTS_H

#include <stddef.h>

#include "input/input.h"

static struct input_status inputs[INPUT_COUNT];
static enum input_id selected;

const volatile struct input_status *input_status(enum input_id input)
{
    return &inputs[input];
}

enum input_id input_selected(void)
{
    return selected;
}

const char *input_wait_lock(enum input_id input, uint32_t timeout_ms)
{
    (void)timeout_ms;
    return inputs[input].locked ? NULL : "no sync";
}

static inline struct input_status locked(const struct standard *standard, bool colour)
{
    return (struct input_status){.locked = true,
                                 .colour = colour,
                                 .interlaced = true,
                                 .standard = standard,
                                 .lines = standard->lines,
                                 .period = (uint32_t)standard->line_clocks << 16,
                                 .burst = standard->burst};
}

#endif
