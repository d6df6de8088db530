// The command by which `screenshot` waits for a picture that is on its way to the monitor.
#include "core/feature.h"
#include "core/wait.h"
#include "route/route.h"
#include "store/frames.h"
#include "store/screen.h"

// The monitor's reader chooses at least every other field.
enum { FIELD_MS = 21, GIVE_UP_MS = 700 };
enum { HOLD = FRAME_VALID | FRAME_BUFFER, HOLD_BITS = 6, FIRST_DVI_HOLD = 2 };

static uint32_t showing, changed_ms;

static void note_change(uint32_t events)
{
    (void)events;
    const struct plan *plan = route_plan();
    uint32_t now = plan->show.generation << 4 | plan->screen << 2 | plan->left << 1 | plan->right;
    if (now != showing)
        changed_ms = time_ms();
    showing = now;
}

static uint32_t held_for(int field)
{
    return reg_read(REG_STORE_HOLDS_READ) >> (FIRST_DVI_HOLD + field) * HOLD_BITS & HOLD;
}

static bool field_is_coming(int field, enum input_id input, bool expects_lock)
{
    if (!input_status(input)->locked)
        return expects_lock && !field;
    return (frame_newest(input) & held_for(field) & FRAME_VALID) == 0;
}

static bool picture_is_coming(bool expects_lock)
{
    const struct plan *plan = route_plan();
    if (plan->screen == SCREEN_INPUTS || plan->screen == SCREEN_NOTHING)
        return field_is_coming(0, plan->left, expects_lock) ||
               field_is_coming(1, plan->right, expects_lock);
    uint32_t fixed = reg_read(REG_STORE_FIXED) & HOLD;
    return plan->show.what != SHOW_BLACK &&
           (!(fixed & FRAME_VALID) || held_for(0) != fixed || screen_awaits_slot());
}

static const char *settle(int count, char **words)
{
    (void)words;
    const char *error = NULL;
    for (uint32_t began = time_ms();
         !error && reg_read(REG_SYSTEM_OPTIONS) & SYSTEM_OPTIONS_DVI &&
         time_ms() - began < GIVE_UP_MS &&
         (time_ms() - changed_ms <= FIELD_MS || picture_is_coming(count));)
        error = wait_event();
    return error;
}

FEATURE(settle) = {
    .stage = STAGE_STORE,
    // With any word, it also waits for an input to lock.
    .commands = (const struct command[]){{"settle", "[lock]", NULL, 0, 1, settle}, {0}},
    .events = EVENT_PLAN,
    .interrupt = note_change,
};
