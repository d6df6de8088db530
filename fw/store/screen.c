#include "store/screen.h"

#include "core/feature.h"
#include "route/route.h"
#include "store/buffers.h"
#include "store/frames.h"
#include "store/jobs.h"

enum source { FROM_NOWHERE, FROM_FIXED, FROM_INPUT }; // add the `input_id` to the last

// The plan as it was last followed.
static int shown;
static uint32_t generation;
static enum screen_source source;

static uint32_t fixed, sources; // as in the registers `fixed`, whose buffer is held, and `show`
static bool slot_is_stale;      // the screen has yet to be made from it
static uint32_t last_mixed;     // the word of the left eye's frame

// The picture that the engine is making. Its buffer is held.
static struct {
    uint32_t job, word;
} next;

static uint32_t buffer_of(uint32_t word)
{
    return word & FRAME_VALID ? BUFFER_ADDRESS(word & FRAME_BUFFER) : NO_BUFFER;
}

// Whatever was being made is no longer wanted.
static void put(uint32_t word)
{
    buffer_hold(buffer_of(word));
    reg_write(REG_STORE_FIXED, word);
    buffer_release(buffer_of(fixed));
    fixed = word;
    buffer_release(buffer_of(next.word));
    next.job = NO_JOB;
    next.word = 0;
}

static void clear(void)
{
    put(0);
    last_mixed = 0;
}

static void put_bars(void)
{
    put(BUFFER_NUMBER(BARS_ADDRESS) | FRAME_VALID);
    enum { BAR_PAIRS = NATIVE_WIDTH / 8 / 2 };
    // BT.601 codes: white at 100 %, six colours at 75 %, and black.
    static const struct {
        uint8_t y, cb, cr;
    } bars[] = {{235, 128, 128}, {162, 44, 142}, {131, 156, 44}, {112, 72, 58},
                {84, 184, 198},  {65, 100, 212}, {35, 212, 114}, {16, 128, 128}};

    uint32_t *pair = (uint32_t *)sdram_pointer(BARS_ADDRESS);
    for (size_t bar = 0; bar < COUNT(bars); bar++)
        for (int i = 0; i < BAR_PAIRS; i++)
            *pair++ = bars[bar].y * 0x10001U | bars[bar].cb << 8 | (uint32_t)bars[bar].cr << 24;
}

void screen_put(const struct picture *picture)
{
    uint32_t state = interrupts_off();
    put(frame_of_picture(picture));
    interrupts_restore(state);
}

static bool can_make_next(void)
{
    return next.job == NO_JOB && job_can_start();
}

// Without a `right`, it converts. Returns false if no buffer is free.
static bool make_next(const struct picture *left, const struct picture *right, uint32_t timing)
{
    struct picture to = picture_native(buffer_take(), PICTURE_COLOUR, left->standard);
    if (to.address == NO_BUFFER)
        return false;
    next.job =
        right ? job_start_mix(route_plan()->mix, left, right, &to) : job_start_convert(left, &to);
    next.word = frame_of_picture(&to) | timing;
    return true;
}

static void show_slot(const struct picture *picture)
{
    if (picture_is_showable(picture)) {
        put(frame_of_picture(picture));
        slot_is_stale = false;
    } else if (can_make_next()) {
        slot_is_stale = !make_next(picture, NULL, 0);
    }
}

// Of the eyes' newest frames, if the left eye has a new one.
static void mix(const struct plan *plan)
{
    if (frame_newest(plan->left) == last_mixed || !can_make_next())
        return;
    struct picture left = {NO_BUFFER}, right = {NO_BUFFER};
    uint32_t word = frame_hold_newest(plan->left, &left);
    if (word && frame_hold_newest(plan->right, &right) &&
        make_next(&left, &right, word & (FRAME_BEGAN | FRAME_NUMBER)))
        last_mixed = word;
    buffer_release(left.address);
    buffer_release(right.address);
}

static void take_news(const struct plan *plan)
{
    // Between stored pictures, the old one stays until the new one is ready.
    int what = plan->show.what;
    if ((what != shown && !(is_slot(what) && is_slot(shown))) ||
        (source == SCREEN_MIX && plan->screen != SCREEN_MIX))
        clear();
    if (plan->show.generation != generation) {
        slot_is_stale = is_slot(what);
        if (what == SHOW_BARS)
            put_bars();
    }
    shown = what;
    generation = plan->show.generation;
    source = plan->screen;
}

static uint32_t fields_from(uint32_t field_1, uint32_t field_2)
{
    return FIELD_PUT(STORE_SHOW_FROM_1, field_1) | FIELD_PUT(STORE_SHOW_FROM_2, field_2);
}

static uint32_t sources_of(const struct plan *plan)
{
    uint32_t left = FROM_INPUT + plan->left, right = FROM_INPUT + plan->right;
    switch (plan->screen) {
    case SCREEN_INPUTS:
        return fields_from(left, right) | STORE_SHOW_LIVE;
    case SCREEN_MIX: // the left eye stands in until the first mix is made
        return (fixed & FRAME_VALID ? fields_from(FROM_FIXED, FROM_FIXED)
                                    : fields_from(left, left)) |
               STORE_SHOW_LIVE;
    case SCREEN_FIXED:
        return fields_from(FROM_FIXED, FROM_FIXED) |
               FIELD_PUT(STORE_SHOW_ONE_ROW, plan->show.what == SHOW_BARS);
    default:
        return fields_from(FROM_NOWHERE, FROM_NOWHERE);
    }
}

static void follow(uint32_t events)
{
    (void)events;
    const struct plan *plan = route_plan();
    take_news(plan);
    if (next.job != NO_JOB && job_has_ended(next.job))
        put(next.word);
    if (slot_is_stale)
        show_slot(&plan->show.picture);
    if (plan->screen == SCREEN_MIX)
        mix(plan);

    uint32_t wanted = sources_of(plan) | FIELD_PUT(STORE_SHOW_COMPOSITE, !plan->output.direct);
    if (wanted != sources)
        reg_write(REG_STORE_SHOW, wanted);
    sources = wanted;
}

// A script may have changed the registers, so the plan that follows writes them all again.
static void restore(void)
{
    clear();
    sources = ~0U;
}

bool screen_awaits_slot(void)
{
    return slot_is_stale || (is_slot(shown) && next.job != NO_JOB);
}

bool screen_mixes(uint32_t left_word)
{
    return left_word == last_mixed;
}

uint32_t screen_hold_mix(uint32_t left_word)
{
    uint32_t state = interrupts_off();
    uint32_t address = screen_mixes(left_word) && next.job == NO_JOB ? buffer_of(fixed) : NO_BUFFER;
    buffer_hold(address);
    interrupts_restore(state);
    return address;
}

FEATURE(screen) = {
    .stage = STAGE_STORE,
    .start = restore,
    .defaults = restore,
    .events = EVENT_PLAN | EVENT_INPUT_A | EVENT_INPUT_B | EVENT_STORE | EVENT_ENGINE,
    .interrupt = follow,
};
