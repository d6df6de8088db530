#include "route/plan.h"

#include <stddef.h>

static bool mixes(const struct wishes *wished)
{
    return wished->stereo == STEREO_ANAGLYPH || wished->stereo == STEREO_SIDE_BY_SIDE;
}

static enum stereo_state state_of_cameras(const struct wishes *wished, const struct inputs *inputs)
{
    const struct signal *left = &inputs->signals[wished->swap ? INPUT_B : INPUT_A];
    const struct signal *right = &inputs->signals[wished->swap ? INPUT_A : INPUT_B];
    if (!left->locked)
        return STEREO_NO_LEFT;
    if (!right->locked)
        return STEREO_NO_RIGHT;
    if (left->standard != right->standard)
        return STEREO_MISMATCH;
    return plan_needs_step(wished) && !inputs->in_step ? STEREO_UNLOCKED : STEREO_OK;
}

// Eyes are tied to fields, never to a count of them, so no dropped, repeated or missing picture
// can swap them.
static void plan_eyes(struct plan *plan, const struct wishes *wished, const struct inputs *inputs)
{
    plan->two_cameras = takes_two_cameras(wished->stereo);
    plan->mix = wished->stereo == STEREO_ANAGLYPH       ? MIX_ANAGLYPH
                : wished->stereo == STEREO_SIDE_BY_SIDE ? MIX_SIDE_BY_SIDE
                                                        : MIX_INTERLEAVE;
    if (!plan->two_cameras) {
        bool fit = wished->stereo == STEREO_OFF || inputs->signals[inputs->selected].locked;
        plan->stereo = fit ? STEREO_OK : STEREO_NO_LEFT;
        plan->left = plan->right = inputs->selected;
        return;
    }

    if (inputs->signals[INPUT_A].locked)
        plan->survivor = INPUT_A;
    else if (inputs->signals[INPUT_B].locked)
        plan->survivor = INPUT_B;
    plan->stereo = state_of_cameras(wished, inputs);
    plan->left = plan->right = plan->survivor;
    if (plan->stereo == STEREO_OK) {
        plan->left = wished->swap ? INPUT_B : INPUT_A;
        plan->right = wished->swap ? INPUT_A : INPUT_B;
    }
}

static void plan_channels(struct plan *plan, const struct wishes *wished,
                          const struct inputs *inputs)
{
    // Summing a still needs the memory time that the other input's raw lines would take.
    bool summing = wished->uses[INPUT_A] >= FRAMES_MEAN || wished->uses[INPUT_B] >= FRAMES_MEAN;
    bool passes_raw = wished->tbc && wished->vbi == PROC_VBI_PASS && !mixes(wished) && !summing;

    for (enum input_id input = INPUT_A; input < INPUT_COUNT; input++) {
        const struct signal *signal = &inputs->signals[input];
        enum frames_use use = wished->uses[input];
        bool shown = plan->two_cameras || input == inputs->selected;
        bool s_video = signal->s_video && !plan->two_cameras;
        plan->channels[input] = (struct channel_plan){
            .runs = shown || use != FRAMES_UNUSED,
            .doubling = use != FRAMES_UNUSED,
            .every_field = use == FRAMES_EVERY_FIELD,
            .still = use >= FRAMES_MEAN,
            .unseparated = use == FRAMES_MEAN_UNSEPARATED,
            .keeps_raw = shown && passes_raw,
            .s_video = s_video,
            .colour = signal->colour ? signal->standard : NULL,
        };
    }
    plan->burst_phase = wished->burst_phase;
    plan->saturation = wished->saturation;
}

static void plan_picture(struct plan *plan, const struct wishes *wished,
                         const struct inputs *inputs)
{
    const struct signal *left = &inputs->signals[plan->left];
    const struct signal *right = &inputs->signals[plan->right];
    plan->show = wished->show;
    plan->standard = is_slot(plan->show.what) ? plan->show.picture.standard : left->standard;
    if (left->locked)
        plan->monochrome =
            !left->colour && !right->colour && (left == right || plan->mix != MIX_ANAGLYPH);

    if (plan->show.what != SHOW_LIVE)
        plan->screen = SCREEN_FIXED;
    else if (mixes(wished))
        plan->screen = left != right ? SCREEN_MIX : SCREEN_INPUTS;
    else
        plan->screen = wished->tbc || left->locked ? SCREEN_INPUTS : SCREEN_NOTHING;
}

// Bare sync need only have the right scan. A burst must also be of the output's colour system.
static enum timing timing_of_reference(const struct signal *b, const struct standard *ours)
{
    const struct standard *theirs = b->standard;
    if (!b->locked)
        return TIMING_NO_REFERENCE;
    if (!b->interlaced || theirs->lines != ours->lines)
        return TIMING_MISMATCH;
    if (b->colour && !theirs->secam &&
        (theirs->pal != ours->pal || theirs->subcarrier_step != ours->subcarrier_step))
        return TIMING_MISMATCH;
    return TIMING_B;
}

// The store converts colour, never the scan.
static const struct standard *encoded(const struct standard *picture, const struct wishes *wished)
{
    const struct standard *asked =
        wished->output_standard ? &standards[wished->output_standard - 1] : picture;
    return standard_encoded(asked->lines == picture->lines ? asked : picture);
}

static void plan_output(struct plan *plan, const struct wishes *wished, const struct inputs *inputs)
{
    bool live = plan->show.what == SHOW_LIVE;
    struct output_plan *output = &plan->output;
    *output = (struct output_plan){
        .standard = plan->standard,
        .vbi = (uint8_t)(wished->vbi == PROC_VBI_PASS && !live ? PROC_VBI_BLANK : wished->vbi),
        .live = live,
        .direct = live && !wished->tbc && !mixes(wished),
        .colour = is_slot(plan->show.what) ? plan->show.picture.format == PICTURE_COLOUR
                                           : !live || !plan->monochrome,
    };

    if (output->direct) {
        enum input_id leader = plan->left == plan->right ? plan->left : INPUT_A;
        const struct signal *signal = &inputs->signals[leader];
        output->fields_from_b = (uint8_t)((plan->left == INPUT_B) | (plan->right == INPUT_B) << 1);
        if (signal->locked) {
            output->timing = leader == INPUT_A ? TIMING_A : TIMING_B;
            output->progressive_lines = signal->interlaced ? 0 : signal->lines;
        }
    } else {
        output->standard = encoded(plan->standard, wished);
        if (wished->reference_b)
            output->timing = timing_of_reference(&inputs->signals[INPUT_B], output->standard);
    }
}

static void plan_glasses(struct plan *plan, const struct wishes *wished)
{
    plan->glasses =
        (struct glasses_plan){.reversed = wished->stereo == STEREO_PLAYBACK && wished->swap};
    plan->glasses.doubled = wished->hdmi_scan == SCAN_DOUBLE;
    if (wished->stereo == STEREO_SEQUENTIAL || wished->stereo == STEREO_PLAYBACK)
        plan->glasses.needs[plan->left] = plan->glasses.needs[plan->right] = true;
}

void plan_make(struct plan *plan, const struct wishes *wished, const struct inputs *inputs)
{
    plan_eyes(plan, wished, inputs);
    plan_channels(plan, wished, inputs);
    plan_picture(plan, wished, inputs);
    plan_output(plan, wished, inputs);
    plan_glasses(plan, wished);
}
