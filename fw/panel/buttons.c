// The board's buttons and LEDs, for use with no computer.
#include "core/hardware.h"
#include "core/settings.h"
#include "core/wait.h"
#include "panel/keypad.h"
#include "preset/preset.h"
#include "store/capture.h"
#include "store/show.h"
#include "store/slots.h"

enum button {
    BUTTON_FREEZE = 1 << 1,
    BUTTON_PATH = 1 << 2,
    BUTTON_SAVE = 1 << 4,
    BUTTON_PREVIOUS = 1 << 5,
    BUTTON_NEXT = 1 << 6,
};

enum led { LED_LOCK_A, LED_LOCK_B, LED_COLOUR, LED_TBC, LED_CLIPPING, LED_FROZEN, LED_FAILED };

enum { FREEZE_SLOT = SLOT_COUNT - 1, SHOWS = SHOW_WHITE + 1 };
enum { LED_PERIOD_MS = 8, CLIPPING_MS = 200 }; // one clipped sample lights its LED visibly

static volatile uint32_t pressed;
static uint32_t held, lit;
static bool failed; // the last button's action, or before any the power-up preset

static void watch_buttons(uint32_t events)
{
    (void)events;
    uint32_t now = FIELD_GET(PANEL_KEYS_BUTTONS, reg_read(REG_PANEL_KEYS));
    pressed |= now & ~held;
    held = now;
}

// The order is a ring: live to vectors, the slots, and the other patterns.
static int show_after(int what)
{
    return what == SHOW_VECTORS     ? 0
           : what == SLOT_COUNT - 1 ? SHOW_RAMP
           : what == SHOW_WHITE     ? SHOW_LIVE
                                    : what + 1;
}

// Passes over whatever `show` refuses, such as an empty slot.
static void step_show(int steps)
{
    int what = show_current();
    for (int tried = 0; tried < SHOWS; tried++) {
        for (int i = 0; i < steps; i++)
            what = show_after(what);
        if (!show_set(what))
            return;
    }
}

static const char *freeze_or_release(void)
{
    if (show_current() == FREEZE_SLOT)
        return show_set(SHOW_LIVE);
    const char *failure = capture(FREEZE_SLOT);
    return failure ? failure : show_set(FREEZE_SLOT);
}

// Some actions wait, so all are left until no command is running.
static void act(void)
{
    if (!pressed)
        return;
    uint32_t state = interrupts_off();
    uint32_t button = pressed & -pressed;
    pressed &= ~button;
    interrupts_restore(state);

    const char *failure = NULL;
    switch (button) {
    case BUTTON_FREEZE:
        failure = freeze_or_release();
        break;
    case BUTTON_PATH:
        failure = setting_set_text(setting_find("proc.path"), wishes.tbc ? "direct" : "tbc");
        break;
    case BUTTON_SAVE:
        failure = preset_save(0);
        keypad_flash(KEYPAD_SAVED);
        break;
    case BUTTON_PREVIOUS:
    case BUTTON_NEXT:
        step_show(button == BUTTON_NEXT ? 1 : SHOWS - 1);
        break;
    default:
        return;
    }
    failed = failure != NULL;
    if (failed)
        keypad_flash(KEYPAD_ERROR);
}

static uint32_t count_clipped(void)
{
    uint32_t of_b = input_fitted(INPUT_B) ? reg_read(REG_INPUT_B_CLIPPED) : 0;
    return reg_read(REG_INPUT_A_CLIPPED) + of_b;
}

static void light_leds(void)
{
    static uint32_t last_ms, clipped, clipping_ms;

    uint32_t now_ms = time_ms();
    uint32_t elapsed_ms = now_ms - last_ms;
    if (elapsed_ms < LED_PERIOD_MS)
        return;
    last_ms = now_ms;

    const volatile struct input_status *a = input_status(INPUT_A);
    const volatile struct input_status *b = input_status(INPUT_B);
    const volatile struct input_status *selected = input_status(input_selected());
    uint32_t count = count_clipped();
    clipping_ms = clipping_ms > elapsed_ms ? clipping_ms - elapsed_ms : 0;
    if (count != clipped)
        clipping_ms = CLIPPING_MS;
    clipped = count;

    uint32_t leds = a->locked << LED_LOCK_A | b->locked << LED_LOCK_B |
                    (selected->locked && selected->colour) << LED_COLOUR | wishes.tbc << LED_TBC |
                    (clipping_ms > 0) << LED_CLIPPING |
                    (show_current() == FREEZE_SLOT) << LED_FROZEN | failed << LED_FAILED;
    if (leds != lit)
        reg_write(REG_PANEL_LEDS, leds);
    lit = leds;
}

static void start(void)
{
    failed = preset_failed_at_power_up();
}

// Has the LEDs written again, since a script may have changed their register.
static void restore_leds(void)
{
    reg_write(REG_PANEL_LEDS, lit);
}

FEATURE(buttons) = {
    .stage = STAGE_APP,
    .start = start,
    .events = EVENT_TICK,
    .interrupt = watch_buttons,
    .poll = light_leds,
    .idle = act,
    .defaults = restore_leds,
};
