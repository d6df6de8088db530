// Which input each eye sees. Eyes are tied to fields, never to a count of them, so no dropped,
// repeated or missing picture can swap them.
#include "stereo/stereo.h"

#include <stdlib.h>

#include "core/feature.h"
#include "core/hardware.h"
#include "core/reply.h"
#include "engine/engine.h"
#include "output/proc.h"
#include "store/show.h"

enum state { STATE_OK, STATE_NO_LEFT, STATE_NO_RIGHT, STATE_UNLOCKED, STATE_MISMATCH };

// On the direct path, camera B's frames must begin within 2 µs of camera A's.
enum { LOCKED_CLOCKS = 2 * SAMPLE_HZ / 1000000 };

static int32_t mode, swap;

enum stereo_mode stereo_mode(void)
{
    return (enum stereo_mode)mode;
}

bool stereo_swapped(void)
{
    return swap;
}

static bool needs_both(int32_t which)
{
    return which != STEREO_OFF && which != STEREO_PLAYBACK;
}

bool stereo_needs_both(void)
{
    return needs_both(mode);
}

bool stereo_mixes(void)
{
    return mode == STEREO_ANAGLYPH || mode == STEREO_SIDE_BY_SIDE;
}

static enum input_id camera_of(enum eye eye)
{
    return (eye == EYE_LEFT) != swap ? INPUT_A : INPUT_B;
}

// One time may be a frame older than the other, if it is read between the two.
static bool cameras_coincide(void)
{
    const volatile struct input_status *a = input_status(INPUT_A);
    int32_t frame = (int32_t)((a->period >> 8) * a->lines >> 8);
    uint32_t apart = reg_read(REG_STORE_BEGAN_A) - reg_read(REG_STORE_BEGAN_B);
    int32_t clocks = abs((int32_t)(apart << 8) / 256); // the times have 24 bits
    if (frame <= 0 || clocks > 3 * frame)
        return false;
    clocks %= frame;
    return clocks <= LOCKED_CLOCKS || frame - clocks <= LOCKED_CLOCKS;
}

static enum state state_now(void)
{
    if (!stereo_needs_both())
        return mode == STEREO_OFF || input_status(input_selected())->locked ? STATE_OK
                                                                            : STATE_NO_LEFT;
    const volatile struct input_status *left = input_status(camera_of(EYE_LEFT));
    const volatile struct input_status *right = input_status(camera_of(EYE_RIGHT));
    if (!left->locked)
        return STATE_NO_LEFT;
    if (!right->locked)
        return STATE_NO_RIGHT;
    if (left->standard != right->standard)
        return STATE_MISMATCH;
    if (mode == STEREO_SEQUENTIAL && !proc_path_is_tbc() && !cameras_coincide())
        return STATE_UNLOCKED;
    return STATE_OK;
}

enum input_id stereo_input(enum eye eye)
{
    static enum input_id survivor; // with both gone, the last to go: its picture is held
    if (!stereo_needs_both())
        return input_selected();
    if (input_status(INPUT_A)->locked)
        survivor = INPUT_A;
    else if (input_status(INPUT_B)->locked)
        survivor = INPUT_B;
    return state_now() == STATE_OK ? camera_of(eye) : survivor;
}

bool stereo_combine(const struct picture *left, const struct picture *right,
                    const struct picture *to)
{
    if (mode == STEREO_ANAGLYPH)
        return engine_anaglyph(left, right, to);
    if (mode == STEREO_SIDE_BY_SIDE)
        return engine_side_by_side(left, right, to);
    return engine_interleave(left, right, to);
}

static const char *refuse_mode(int32_t value)
{
    return needs_both(value) && !input_fitted(INPUT_B) ? NO_INPUT_B : NULL;
}

static const char *get_state(int which)
{
    static const char *const names[] = {"ok", "no-left", "no-right", "unlocked", "mismatch"};
    (void)which;
    reply_word(NULL, names[state_now()]);
    return NULL;
}

FEATURE(stereo) = {
    .stage = STAGE_STORE,
    .settings =
        (const struct setting[]){
            {"stereo.mode", "How two cameras make one signal", &mode, .initial = STEREO_OFF,
             .words = WORDS("off", "sequential", "playback", "anaglyph", "side-by-side"),
             .apply = show_update, .refuse = refuse_mode},
            {"stereo.swap", "Input B, or field 2 of a recording, is the left eye", &swap,
             .initial = false, .words = WORDS("off", "on"), .apply = show_update},
            {0},
        },
    .readings =
        (const struct reading[]){
            {"status.stereo", "Whether both eyes have a picture, and why not", get_state, 0},
            {0},
        },
};
