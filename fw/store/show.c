#include "store/show.h"

#include <stdio.h>
#include <string.h>

#include "core/feature.h"
#include "core/reply.h"
#include "output/proc.h"
#include "stereo/stereo.h"
#include "store/buffers.h"
#include "store/frames.h"
#include "store/screen.h"
#include "store/slots.h"

enum source { FROM_NOWHERE, FROM_FIXED, FROM_INPUT }; // add the `input_id` to the last

static const char *const names[] = {"live", "bars", "black", "waveform", "vectors"};

static int shown = SHOW_LIVE;
static struct picture slot_picture; // if a slot is shown
static bool slot_is_stale;          // the screen has yet to be made from it
static bool mixing;                 // the screen is being made from two cameras
static bool live_colour = true;     // as it was when last locked
static uint32_t route;              // what the `show` register was last given

static struct picture canvases[2]; // the first is off the screen
static uint32_t canvas_epoch;

static bool is_slot(int what)
{
    return what < SLOT_COUNT;
}

static bool is_canvas(int what)
{
    return what == SHOW_WAVEFORM || what == SHOW_VECTORS;
}

int show_current(void)
{
    return shown;
}

const struct standard *show_standard(void)
{
    return is_slot(shown) ? slot_picture.standard : input_status(stereo_input(EYE_LEFT))->standard;
}

bool show_is_direct(void)
{
    return shown == SHOW_LIVE && !proc_path_is_tbc() && !stereo_mixes();
}

// A picture that is held after its input has gone keeps its burst, or its lack of one.
static bool live_has_colour(void)
{
    const volatile struct input_status *left = input_status(stereo_input(EYE_LEFT));
    const volatile struct input_status *right = input_status(stereo_input(EYE_RIGHT));
    if (left->locked)
        live_colour =
            left->colour || right->colour || (left != right && stereo_mode() == STEREO_ANAGLYPH);
    return live_colour;
}

bool show_has_colour(void)
{
    if (is_slot(shown))
        return slot_picture.format == PICTURE_COLOUR;
    return shown != SHOW_LIVE || live_has_colour();
}

static uint32_t route_from(uint32_t field_1, uint32_t field_2)
{
    return FIELD_PUT(STORE_SHOW_FROM_1, field_1) | FIELD_PUT(STORE_SHOW_FROM_2, field_2) |
           (show_is_direct() ? 0 : STORE_SHOW_COMPOSITE);
}

static uint32_t update_live(void)
{
    enum input_id left = stereo_input(EYE_LEFT), right = stereo_input(EYE_RIGHT);
    (void)live_has_colour();

    bool was_mixing = mixing;
    mixing = stereo_mixes() && left != right;
    if (mixing)
        screen_start_mix();
    else if (was_mixing)
        screen_clear();

    if (mixing && screen_has_picture())
        return route_from(FROM_FIXED, FROM_FIXED) | STORE_SHOW_LIVE;
    // DVI follows the direct path to black.
    if (show_is_direct() && !input_status(left)->locked)
        return route_from(FROM_NOWHERE, FROM_NOWHERE);
    return route_from(FROM_INPUT + left, FROM_INPUT + (mixing ? left : right)) | STORE_SHOW_LIVE;
}

static void update_slot(void)
{
    if (slot_is_stale && picture_is_showable(&slot_picture)) {
        screen_put(&slot_picture);
        slot_is_stale = false;
    } else if (slot_is_stale) {
        slot_is_stale = !screen_start_convert(&slot_picture);
    }
}

static void update_canvases(void)
{
    for (size_t i = 0; i < COUNT(canvases); i++) {
        uint32_t address = canvases[i].address;
        if (!is_canvas(shown)) {
            buffer_release(address);
            canvases[i].address = NO_BUFFER;
        } else if (address == NO_BUFFER || canvases[i].standard != show_standard()) {
            address = address == NO_BUFFER ? buffer_take() : address;
            canvases[i] = picture_native(address, PICTURE_COLOUR, show_standard());
            canvas_epoch++;
        }
    }
}

void show_update(void)
{
    uint32_t state = interrupts_off();
    frames_update();
    screen_poll();
    update_canvases();
    if (is_slot(shown))
        update_slot();

    uint32_t wanted = shown == SHOW_LIVE ? update_live() : route_from(FROM_FIXED, FROM_FIXED);
    if (shown == SHOW_BARS)
        wanted |= STORE_SHOW_ONE_ROW;
    if (wanted != route)
        reg_write(REG_STORE_SHOW, wanted);
    route = wanted;
    interrupts_restore(state);
}

void show_slot_changed(int slot)
{
    uint32_t state = interrupts_off();
    if (slot == shown) {
        slot_is_stale = !slot_get(slot, &slot_picture);
        show_update();
    }
    interrupts_restore(state);
}

const char *show_set(int what)
{
    struct picture picture = {0};
    const char *error = is_slot(what) ? slot_get(what, &picture) : NULL;
    if (error)
        return error;

    uint32_t state = interrupts_off();
    // Between stored pictures, the old one stays until the new one is ready.
    if (what != shown && !(is_slot(what) && is_slot(shown)))
        screen_clear();
    if (what == SHOW_BARS)
        screen_put_bars();
    shown = what;
    slot_picture = picture;
    slot_is_stale = true;
    show_update();
    interrupts_restore(state);
    return NULL;
}

const char *show_set_text(const char *what)
{
    for (size_t i = 0; i < COUNT(names); i++)
        if (strcmp(what, names[i]) == 0)
            return show_set(SHOW_LIVE + (int)i);
    int slot;
    if (slot_parse(what, &slot))
        return "show takes live, bars, black, waveform, vectors, or a slot from 0 to 15";
    return show_set(slot);
}

const char *show_text(void)
{
    static char number[4];
    if (!is_slot(shown))
        return names[shown - SHOW_LIVE];
    (void)snprintf(number, sizeof number, "%u", (unsigned)shown % SLOT_COUNT);
    return number;
}

const struct picture *show_canvas(void)
{
    uint32_t address = canvases[0].address;
    return address == NO_BUFFER || buffer_is_on_screen(address) ? NULL : &canvases[0];
}

void show_canvas_done(void)
{
    uint32_t state = interrupts_off();
    struct picture done = canvases[0];
    if (done.address != NO_BUFFER) {
        screen_put(&done);
        canvases[0] = canvases[1];
        canvases[1] = done;
    }
    interrupts_restore(state);
}

uint32_t show_canvas_epoch(void)
{
    return canvas_epoch;
}

static const char *run_show(int count, char **words)
{
    if (count)
        return show_set_text(words[0]);
    reply_word(NULL, show_text());
    return NULL;
}

static void restore(void)
{
    uint32_t state = interrupts_off();
    buffers_restore();
    frames_restore();
    screen_clear();
    route = ~0U;
    (void)show_set(SHOW_LIVE);
    interrupts_restore(state);
}

static void interrupt(uint32_t events)
{
    (void)events;
    show_update();
}

FEATURE(show) = {
    .stage = STAGE_STORE,
    .commands =
        (const struct command[]){
            {"show", "[live|bars|black|waveform|vectors|SLOT]",
             "Chooses what the composite and DVI outputs carry", 0, 1, run_show},
            {0},
        },
    .start = restore,
    .defaults = restore,
    .events = EVENT_INPUT_A | EVENT_INPUT_B | EVENT_STORE | EVENT_ENGINE,
    .interrupt = interrupt,
};
