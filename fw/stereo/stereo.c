// The choice of stereo mode, and its status. route/plan.c works out what each eye sees.
#include "core/feature.h"
#include "core/reply.h"
#include "route/route.h"

static const char *refuse_mode(int32_t value)
{
    return takes_two_cameras(value) && !input_fitted(INPUT_B) ? NO_INPUT_B : NULL;
}

static const char *get_state(int which)
{
    static const char *const names[] = {"ok", "no-left", "no-right", "unlocked", "mismatch"};
    (void)which;
    reply_word(NULL, names[route_plan()->stereo]);
    return NULL;
}

FEATURE(stereo) = {
    .stage = STAGE_STORE,
    .settings =
        (const struct setting[]){
            {"stereo.mode", "How two cameras are combined for 3D", &wishes.stereo,
             .initial = STEREO_OFF,
             .words = WORDS("off", "sequential", "playback", "anaglyph", "side-by-side"),
             .refuse = refuse_mode},
            {"stereo.swap", "Input B, or field 2 of a recording, is the left eye", &wishes.swap,
             .initial = false, .words = WORDS("off", "on")},
            {0},
        },
    .readings =
        (const struct reading[]){
            {"status.stereo", "Whether both eyes have a picture, and why not", get_state, 0},
            {0},
        },
};
