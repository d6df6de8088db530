#include "board/panel.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { ROWS = 4, COLUMNS = 3, KEYS = ROWS * COLUMNS, BUTTONS = 7 };
enum { MS = 27000, BOUNCE_CLOCKS = 3 * MS, HOLD_CLOCKS = 15 * MS, CHATTER_CLOCKS = 2048 };

static const char keypad[KEYS + 1] = "123456789*0#";
static const char *const buttons[BUTTONS] = {
    [1] = "freeze", [2] = "path", [4] = "save", [5] = "previous", [6] = "next",
};

struct panel {
    bool clock_high, latch_high;
    uint32_t shifted, outputs; // four 74HC595: columns, then the digits from the left
    uint8_t rows;              // the 74HC165

    uint8_t contacts[PANEL_MAX_KEYS]; // to press: an index of `keypad`, or KEYS + one of `buttons`
    size_t count, next;
    uint32_t age;    // clocks into this press
    uint32_t closed; // a bit for each contact
    uint32_t random;
};

struct panel *panel_open(uint32_t seed)
{
    struct panel *panel = calloc(1, sizeof *panel);
    if (panel)
        panel->random = seed;
    return panel;
}

void panel_close(struct panel *panel)
{
    free(panel);
}

static void move_finger(struct panel *panel)
{
    bool closed = panel->age < HOLD_CLOCKS;
    if (panel->age % HOLD_CLOCKS < BOUNCE_CLOCKS) {
        if (panel->age % CHATTER_CLOCKS == 0)
            panel->random = panel->random * 1664525 + 1013904223;
        closed = panel->random >> 31;
    }
    panel->closed = (uint32_t)closed << panel->contacts[panel->next];

    if (++panel->age == 2 * HOLD_CLOCKS) {
        panel->age = 0;
        panel->next++;
    }
}

// A row is pulled low but for a closed key on a column that is high. Row 0 is input H.
static uint8_t read_rows(const struct panel *panel)
{
    uint32_t columns = panel->outputs >> 8 * PANEL_DIGITS & ((1 << COLUMNS) - 1);
    uint8_t rows = 0;
    for (int row = 0; row < ROWS; row++)
        if (panel->closed >> COLUMNS * row & columns)
            rows |= 0x80 >> row;
    return rows;
}

void panel_clock(struct panel *panel, struct pins *pins)
{
    if (panel_busy(panel))
        move_finger(panel);
    pins->buttons = (uint8_t)(panel->closed >> KEYS);

    if (pins->panel_clk == panel->clock_high && pins->panel_latch == panel->latch_high)
        return;

    // The 74HC165 loads while the latch is low, so it keeps what it saw as the latch rose.
    if (pins->panel_latch && !panel->latch_high) {
        panel->rows = read_rows(panel);
        panel->outputs = panel->shifted;
    }
    if (pins->panel_clk && !panel->clock_high) {
        panel->shifted = panel->shifted << 1 | pins->panel_out;
        panel->rows = (uint8_t)(panel->rows << 1);
    }
    panel->clock_high = pins->panel_clk;
    panel->latch_high = pins->panel_latch;
    pins->panel_in = panel->rows >> 7;
}

// BUTTONS if there is none of that name.
static int find_button(const char *name)
{
    int button = 0;
    while (button < BUTTONS && !(buttons[button] && strcasecmp(name, buttons[button]) == 0))
        button++;
    return button;
}

const char *panel_refusal(const char *keys)
{
    size_t count = strlen(keys);
    if (find_button(keys) == BUTTONS && (count == 0 || strspn(keys, keypad) != count))
        return "press takes the keys 0 to 9, * and #, or a button: next, previous, freeze, "
               "path or save";
    return count > PANEL_MAX_KEYS ? "press takes at most 255 keys" : NULL;
}

const char *panel_press(struct panel *panel, const char *keys)
{
    const char *refusal = panel_refusal(keys);
    if (refusal)
        return refusal;

    int button = find_button(keys);
    panel->count = button < BUTTONS ? 1 : strlen(keys);
    for (size_t i = 0; i < panel->count; i++)
        panel->contacts[i] =
            (uint8_t)(button < BUTTONS ? KEYS + button : strchr(keypad, keys[i]) - keypad);
    panel->next = 0;
    panel->age = 0;
    return NULL;
}

bool panel_busy(const struct panel *panel)
{
    return panel->next < panel->count;
}

static char read_digit(uint8_t segments)
{
    static const struct {
        char character;
        const char *lit;
    } shapes[] = {
        {'0', "abcdef"}, {'1', "bc"},     {'2', "abdeg"}, {'3', "abcdg"},   {'4', "bcfg"},
        {'5', "acdfg"},  {'6', "acdefg"}, {'7', "abc"},   {'8', "abcdefg"}, {'9', "abcdfg"},
        {'E', "adefg"},  {'r', "eg"},     {'P', "abefg"}, {'-', "g"},
    };
    char lit[9] = "";
    for (int segment = 0, count = 0; segment < 8; segment++)
        if (segments >> segment & 1)
            lit[count++] = (char)('a' + segment);

    for (size_t i = 0; i < sizeof shapes / sizeof shapes[0]; i++)
        if (strcmp(lit, shapes[i].lit) == 0)
            return shapes[i].character;
    return '?';
}

void panel_segments(const struct panel *panel, uint8_t segments[PANEL_DIGITS])
{
    for (int digit = 0; digit < PANEL_DIGITS; digit++)
        segments[digit] = (uint8_t)(panel->outputs >> 8 * (PANEL_DIGITS - 1 - digit));
}

void panel_display(const struct panel *panel, char text[PANEL_DIGITS + 1])
{
    uint8_t segments[PANEL_DIGITS];
    panel_segments(panel, segments);
    for (int digit = 0; digit < PANEL_DIGITS; digit++)
        if (segments[digit])
            *text++ = read_digit(segments[digit]);
    *text = '\0';
}
