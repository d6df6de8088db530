// What is known of each video input. The field interrupt keeps it current.
#ifndef INPUT_H
#define INPUT_H

#include "core/fitted.h"
#include "protocol/standards.h"

enum input_id { INPUT_A, INPUT_B, INPUT_COUNT };

#define NO_INPUT_B "this build has no input B"

static inline bool input_fitted(enum input_id input)
{
    return input == INPUT_A ||
           (HAS_INPUT_B && reg_read(REG_SYSTEM_OPTIONS) & SYSTEM_OPTIONS_INPUT_B);
}

struct input_status {
    bool locked; // line, field, level, standard and colour are settled
    bool colour, interlaced;
    bool secam;                      // it has SECAM's carrier, whether or not that is decoded
    bool s_video;                    // it is selected with its chroma at B
    const struct standard *standard; // the one in force; never NULL
    uint16_t lines;
    uint32_t period;          // u11.16 clocks a line, the mean of the last field
    int32_t burst;            // level, peak to peak, behind the AGC
    uint32_t subcarrier_step; // u0.32 turns a clock, as the oscillator has settled
    uint32_t fields;          // counted by the flywheel since reset
    uint32_t breaks;          // losses of lock since reset; `clear` leaves it alone
};

const volatile struct input_status *input_status(enum input_id input);
enum input_id input_selected(void);
bool input_inverted(void);

enum { INPUT_LOCK_MS = 500 }; // how long commands wait for lock

// Each returns NULL, or the reason that it failed.
const char *input_wait_lock(enum input_id input, uint32_t timeout_ms);
const char *input_wait_fields(uint32_t fields);

#endif
