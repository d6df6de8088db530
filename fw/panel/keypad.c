#include "panel/keypad.h"

#include "core/hardware.h"
#include "core/settings.h"
#include "core/wait.h"

enum { DIGITS_MASK = 0xffffff, ENTRY_LIMIT = 1000, MESSAGE_MS = 1000, QUEUE_KEYS = 16 };

// Bit 0 is segment a.
static const uint8_t numerals[10] = {0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f};
static const uint32_t messages[] = {[KEYPAD_ERROR] = 0x795050, [KEYPAD_SAVED] = 0x00733f};

// The interrupt notes the keys in order, however late the poll may be.
static volatile char queue[QUEUE_KEYS];
static volatile uint32_t queued, taken;
static uint32_t held;
static uint32_t shown; // what the register was last given

static const struct setting *line_setting;
static int32_t line, entry;
static uint32_t line_segments, entry_segments, message_segments, message_since_ms;

static void watch_keys(uint32_t events)
{
    (void)events;
    uint32_t now = FIELD_GET(PANEL_KEYS_KEYPAD, reg_read(REG_PANEL_KEYS));
    uint32_t pressed = now & ~held;
    held = now;
    for (const char *key = "123456789*0#"; pressed; key++, pressed >>= 1) {
        if (pressed & 1 && queued - taken < QUEUE_KEYS) {
            queue[queued % QUEUE_KEYS] = *key;
            queued++;
        }
    }
}

void keypad_flash(enum keypad_message message)
{
    message_segments = messages[message];
    message_since_ms = time_ms();
}

static void take_key(char key)
{
    message_segments = 0;
    if (key >= '0' && key <= '9') {
        entry = (entry * 10 + key - '0') % ENTRY_LIMIT;
        entry_segments = (entry_segments << 8 | numerals[key - '0']) & DIGITS_MASK;
        return;
    }
    if (key == '#' && entry_segments && setting_set(line_setting, entry))
        keypad_flash(KEYPAD_ERROR);
    entry = 0;
    entry_segments = 0;
}

static void follow_line(void)
{
    line = *line_setting->value;
    line_segments = 0;
    for (int32_t rest = line, shift = 0; rest; rest /= 10, shift += 8)
        line_segments |= (uint32_t)numerals[rest % 10] << shift;
}

static void poll(void)
{
    if (line != *line_setting->value) {
        follow_line();
        message_segments = 0;
    }
    for (; taken != queued; taken++) {
        take_key(queue[taken % QUEUE_KEYS]);
        follow_line();
    }
    if (message_segments && time_ms() - message_since_ms >= MESSAGE_MS)
        message_segments = 0;

    uint32_t segments = entry_segments ? entry_segments : line_segments;
    if (message_segments)
        segments = message_segments;
    if (segments != shown)
        reg_write(REG_PANEL_DIGITS, segments);
    shown = segments;
}

// The register may have been written from outside, so it is written again whatever it was given.
static void was_set(const struct setting *setting)
{
    if (setting == line_setting)
        reg_write(REG_PANEL_DIGITS, shown);
}

static void defaults(void)
{
    entry = 0;
    entry_segments = message_segments = 0;
    follow_line();
    shown = line_segments;
    reg_write(REG_PANEL_DIGITS, shown);
}

static void start(void)
{
    line_setting = setting_find("line.number");
    follow_line();
}

FEATURE(keypad) = {
    .stage = STAGE_APP, // behind the preset, whose line it shows
    .start = start,
    .events = EVENT_TICK,
    .interrupt = watch_keys,
    .poll = poll,
    .was_set = was_set,
    .defaults = defaults,
};
