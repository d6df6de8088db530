// What the user has asked for, as far as it decides what goes where. Commands, presets, buttons and
// apps write it, only ever within a change (core/change.h); most members are settings' own values.
#ifndef WISHES_H
#define WISHES_H

#include "input/input.h"
#include "protocol/layout.h"

// Below SHOW_LIVE are the slots, and from SHOW_RAMP on the patterns that fw/pattern draws.
enum { SHOW_LIVE = SLOT_COUNT, SHOW_BARS, SHOW_BLACK, SHOW_WAVEFORM, SHOW_VECTORS };
enum {
    SHOW_RAMP = SHOW_VECTORS + 1,
    SHOW_MULTIBURST,
    SHOW_SWEEP,
    SHOW_PLUGE,
    SHOW_GRID,
    SHOW_WHITE
};

enum proc_vbi { PROC_VBI_PASS, PROC_VBI_BLANK, PROC_VBI_INSERT };

enum stereo_mode {
    STEREO_OFF,
    STEREO_SEQUENTIAL,
    STEREO_PLAYBACK,
    STEREO_ANAGLYPH,
    STEREO_SIDE_BY_SIDE,
};

enum hdmi_scan { SCAN_PROGRESSIVE, SCAN_INTERLACED, SCAN_DOUBLE };

// What a capture needs of an input, besides what the outputs do.
enum frames_use {
    FRAMES_UNUSED,
    FRAMES_SINGLE,
    FRAMES_EVERY_FIELD,      // likewise, but each field of a progressive source is a frame
    FRAMES_MEAN,             // of four frames, each with luma and chroma separated
    FRAMES_MEAN_UNSEPARATED, // of four frames over which the subcarrier cancels
};

struct showing {
    int what;               // a slot, or SHOW_LIVE and the rest
    struct picture picture; // the slot's
    uint32_t generation;    // changes whenever it must be drawn again
};

struct wishes {
    struct showing show;
    int32_t tbc, reference_b, vbi; // proc.path, proc.reference and proc.vbi
    int32_t burst_phase;           // s0.16 turns by which the new burst leads the old
    int32_t saturation;            // proc.gain times proc.chroma, in thousandths
    int32_t output_standard;       // 0 for auto, or one more than its `enum standard_id`
    int32_t stereo, swap;          // stereo.mode and stereo.swap
    int32_t hdmi_scan;             // hdmi.scan
    enum frames_use uses[INPUT_COUNT];
};

extern struct wishes wishes;

// Each is a change of its own. `picture` is the slot's, or NULL for anything else.
void wish_to_show(int what, const struct picture *picture);
void frames_use(enum input_id input, enum frames_use use);

static inline bool is_slot(int what)
{
    return what < SLOT_COUNT;
}

static inline bool takes_two_cameras(enum stereo_mode mode)
{
    return mode != STEREO_OFF && mode != STEREO_PLAYBACK;
}

#endif
