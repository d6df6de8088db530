// What is plugged into the HDMI socket and the sound header: a monitor's EDID, a converter with a
// sound file at its input, and a recorder of the symbols. Any of them may be absent.
#ifndef HDMI_PARTS_H
#define HDMI_PARTS_H

#include <stdio.h>

#include "board/pins.h"

// Wires that are shorted, for a test.
struct hdmi_faults {
    bool sda_low, scl_low, i2s_high;
};

// It starts as zeros, with nothing plugged in.
struct hdmi_parts {
    struct edid_rom *edid;
    struct i2s_converter *converter;
    FILE *symbols; // gets three little-endian words a clock, from lane 0
    struct hdmi_faults faults;

    bool edid_pulls_sda, pulled_scl;
    uint64_t scl_changed; // the clock at which the chip last pulled it or let it go
    bool scl_was_too_fast;
};

// Either path may be NULL.
const char *hdmi_parts_open(struct hdmi_parts *parts, const char *edid, const char *audio,
                            bool loop);
void hdmi_parts_close(struct hdmi_parts *parts);

// While they rest, they need see only the clocks at which the chip changes a DDC wire.
static inline bool hdmi_parts_rest(const struct hdmi_parts *parts)
{
    return !parts->converter && !parts->symbols;
}

void hdmi_parts_clock(struct hdmi_parts *parts, struct pins *pins, uint64_t clock);

// What has gone wrong, or NULL; and whether that is a fault of the sound's file.
const char *hdmi_parts_fault(const struct hdmi_parts *parts, bool *of_a_file);

#endif
