// What goes where. The plan is a pure function of the wishes, the inputs and the plan before it.
#ifndef PLAN_H
#define PLAN_H

#include "route/wishes.h"

// All that the plan depends on in one input.
struct signal {
    const struct standard *standard; // the one in force; never NULL
    uint16_t lines;
    bool locked, colour, interlaced, s_video;
};

struct inputs {
    struct signal signals[INPUT_COUNT];
    enum input_id selected;
    bool in_step; // B's frames begin with A's; it counts only if `plan_needs_step` says so
};

// The decoder and the writer of one input.
struct channel_plan {
    bool runs;
    bool doubling;    // one field of a progressive source fills both fields' rows
    bool every_field; // and each of its fields makes a frame
    bool still;       // four frames are summed
    bool unseparated; // composite video as luma, and wide-band chroma: the sum separates them
    bool keeps_raw;   // the field blanking's lines are stored too
    bool s_video;     // its chroma comes by itself, at B
    const struct standard *colour; // the input's standard, or NULL if it has no burst
};

// The first three are the values of `output.control`'s timing field. The last two say why the
// output runs free although it should be genlocked.
enum timing { TIMING_CRYSTAL, TIMING_A, TIMING_B, TIMING_NO_REFERENCE, TIMING_MISMATCH };

// The composite output. It has no padding, so that two can be compared as bytes.
struct output_plan {
    const struct standard *standard; // SECAM only on the direct path
    uint16_t progressive_lines;      // 0 for an interlaced scan
    uint8_t timing, vbi;             // enum timing, enum proc_vbi
    bool live, direct, colour;
    uint8_t fields_from_b; // on the direct path: bit 0 for field 1, bit 1 for field 2
};

// Both shutters are clear unless some input is needed and every needed one is locked.
struct glasses_plan {
    bool needs[INPUT_COUNT];
    bool reversed; // field 2 is the left eye's
    bool doubled;  // they follow HDMI, whose fields come twice as often
};

// What the frame store's readers take.
enum screen_source {
    SCREEN_INPUTS,  // field 1 from the left eye's input, and field 2 from the right's
    SCREEN_MIX,     // one picture that the engine makes of both
    SCREEN_FIXED,   // a slot, a pattern or a scope
    SCREEN_NOTHING, // DVI follows the direct path to black
};

enum mix { MIX_INTERLEAVE, MIX_ANAGLYPH, MIX_SIDE_BY_SIDE };

enum stereo_state { STEREO_OK, STEREO_NO_LEFT, STEREO_NO_RIGHT, STEREO_UNLOCKED, STEREO_MISMATCH };

struct plan {
    struct showing show;
    const struct standard *standard; // of what is on show

    // The input that each eye sees. They differ only if there are two cameras and both are fit.
    enum input_id left, right;
    bool two_cameras; // the mode takes pictures from both inputs
    enum stereo_state stereo;
    enum mix mix; // how two eyes' frames become one picture

    struct channel_plan channels[INPUT_COUNT];
    int32_t burst_phase; // s0.16 turns, for the decoders
    int32_t saturation;  // in thousandths, for a decoder of SECAM
    enum screen_source screen;
    struct output_plan output;
    struct glasses_plan glasses;

    // All that the next plan takes from this one: what was true while there was a signal.
    enum input_id survivor; // with both cameras gone, the last to go, whose picture is held
    bool monochrome;        // a picture that is held keeps its burst, or its lack of one
};

// Brings `plan` up to date. The first is made from one of zeros.
void plan_make(struct plan *plan, const struct wishes *wished, const struct inputs *inputs);

// Whether the cameras share the direct path, and so must be in step.
static inline bool plan_needs_step(const struct wishes *wished)
{
    return wished->stereo == STEREO_SEQUENTIAL && !wished->tbc;
}

#endif
