#include "route/route.h"

#include <stdlib.h>

#include "core/change.h"
#include "core/feature.h"

// On the direct path, camera B's frames must begin within 2 µs of camera A's.
enum { IN_STEP_CLOCKS = 2 * SAMPLE_HZ / 1000000 };

static struct inputs inputs;
static struct plan plan;

const struct plan *route_plan(void)
{
    return &plan;
}

// One time may be a frame older than the other, if it is read between the two.
static bool cameras_are_in_step(void)
{
    const volatile struct input_status *a = input_status(INPUT_A);
    int32_t frame = (int32_t)((a->period >> 8) * a->lines >> 8);
    uint32_t apart = reg_read(REG_STORE_BEGAN_A) - reg_read(REG_STORE_BEGAN_B);
    int32_t clocks = abs((int32_t)(apart << 8) / 256); // the times have 24 bits
    if (frame <= 0 || clocks > 3 * frame)
        return false;
    clocks %= frame;
    return clocks <= IN_STEP_CLOCKS || frame - clocks <= IN_STEP_CLOCKS;
}

// This and the next return whether there is news.
static bool observe_signal(struct signal *signal, const volatile struct input_status *status)
{
    if (signal->locked == status->locked && signal->colour == status->colour &&
        signal->interlaced == status->interlaced && signal->lines == status->lines &&
        signal->standard == status->standard && signal->s_video == status->s_video)
        return false;
    *signal = (struct signal){.standard = status->standard,
                              .lines = status->lines,
                              .locked = status->locked,
                              .colour = status->colour,
                              .interlaced = status->interlaced,
                              .s_video = status->s_video};
    return true;
}

static bool observe(void)
{
    enum input_id selected = input_selected();
    bool in_step = plan_needs_step(&wishes) && cameras_are_in_step();
    bool news = selected != inputs.selected || in_step != inputs.in_step;
    inputs.selected = selected;
    inputs.in_step = in_step;
    for (enum input_id input = INPUT_A; input < INPUT_COUNT; input++)
        news |= observe_signal(&inputs.signals[input], input_status(input));
    return news;
}

static void follow(uint32_t events)
{
    if (observe() || events & EVENT_CHANGE) {
        plan_make(&plan, &wishes, &inputs);
        features_interrupt(EVENT_PLAN);
    }
}

// The drivers come later in the same pass, and each then writes all of its registers.
static void begin_again(void)
{
    wish_to_show(SHOW_LIVE, NULL);
    (void)observe();
    plan_make(&plan, &wishes, &inputs);
}

FEATURE(route) = {
    .stage = STAGE_ROUTE,
    .start = begin_again,
    .defaults = begin_again,
    .events = EVENT_CHANGE | EVENT_INPUT_A | EVENT_INPUT_B | EVENT_TICK,
    .interrupt = follow,
};
