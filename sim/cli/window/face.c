#include "cli/window/face.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "protocol/count.h"

enum { MARGIN = 16, SCREEN_WIDTH = 768, SCREEN_HEIGHT = 576 };
enum { PANEL_X = 2 * MARGIN + SCREEN_WIDTH, PANEL_WIDTH = FACE_WIDTH - PANEL_X - MARGIN };
enum { GAP = 7, KEY_WIDTH = (PANEL_WIDTH - 2 * GAP) / 3, KEY_HEIGHT = 34 };
enum { DIGITS_HEIGHT = 76, KEYS_Y = 106, LEDS_Y = 384, SHUTTERS_Y = 512, STATUS_Y = 616 };

enum colour {
    CASE = 0x24272b,
    GLASS = 0x08090a,
    KEY = 0x40454c,
    KEY_DOWN = 0x2f78c4,
    TEXT = 0xe6e8ea,
    FAINT_TEXT = 0x9aa0a8,
    RED = 0xff4a38,
    DARK_RED = 0x260e0c,
    GREEN = 0x4ce070,
    AMBER = 0xffb52e,
    UNLIT = 0x3a3e44,
    CLEAR_LENS = 0xcfe4f2,
};

static const struct key {
    const char *name, *label;
    int column, row;
    char typed;
} keys[] = {
    {"1", "1", 0, 0, '1'},           {"2", "2", 1, 0, '2'},
    {"3", "3", 2, 0, '3'},           {"4", "4", 0, 1, '4'},
    {"5", "5", 1, 1, '5'},           {"6", "6", 2, 1, '6'},
    {"7", "7", 0, 2, '7'},           {"8", "8", 1, 2, '8'},
    {"9", "9", 2, 2, '9'},           {"*", "*", 0, 3, '*'},
    {"0", "0", 1, 3, '0'},           {"#", "#", 2, 3, '#'},
    {"freeze", "Freeze", 0, 4, 'f'}, {"path", "Path", 1, 4, 'p'},
    {"save", "Save", 2, 4, 's'},     {"previous", "◀ Show", 0, 5, '<'},
    {"next", "Show ▶", 1, 5, '>'},   {FACE_RUN, "Run", 2, 5, ' '},
};

static const struct {
    const char *label;
    enum colour colour;
} leds[] = {{"A locked", GREEN}, {"B locked", GREEN}, {"Colour", GREEN}, {"TBC", GREEN},
            {"Clipping", RED},   {"Frozen", AMBER},   {"Failed", RED},   {"LED 7", AMBER}};

// The buttons stand a little apart from the keypad.
static cairo_rectangle_t box_of(const struct key *key)
{
    return (cairo_rectangle_t){PANEL_X + key->column * (KEY_WIDTH + GAP),
                               KEYS_Y + key->row * (KEY_HEIGHT + GAP) + (key->row > 3) * 2 * GAP,
                               KEY_WIDTH, KEY_HEIGHT};
}

const char *face_key_at(double x, double y)
{
    for (const struct key *key = keys; key < keys + COUNT(keys); key++) {
        cairo_rectangle_t box = box_of(key);
        if (x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height)
            return key->name;
    }
    return NULL;
}

const char *face_key_of(char typed)
{
    for (const struct key *key = keys; key < keys + COUNT(keys); key++)
        if (key->typed == tolower((unsigned char)typed))
            return key->name;
    return NULL;
}

static void use(cairo_t *sheet, enum colour colour)
{
    cairo_set_source_rgb(sheet, (colour >> 16) / 255.0, (colour >> 8 & 0xff) / 255.0,
                         (colour & 0xff) / 255.0);
}

static void fill_box(cairo_t *sheet, enum colour colour, cairo_rectangle_t box, double radius)
{
    for (int corner = 0; corner < 4; corner++) { // clockwise from the bottom right
        double x = corner == 0 || corner == 3 ? box.width - radius : radius;
        double y = corner < 2 ? box.height - radius : radius;
        cairo_arc(sheet, box.x + x, box.y + y, radius, corner * M_PI_2, (corner + 1) * M_PI_2);
    }
    use(sheet, colour);
    cairo_fill(sheet);
}

// `anchor` is the share of the text that lies left of x.
static void write_text(cairo_t *sheet, enum colour colour, double x, double y, double anchor,
                       const char *text)
{
    cairo_text_extents_t extents;
    cairo_text_extents(sheet, text, &extents);
    cairo_move_to(sheet, x - anchor * extents.x_advance, y + 5);
    use(sheet, colour);
    cairo_show_text(sheet, text);
    cairo_new_path(sheet);
}

static void draw_screen(cairo_t *sheet, cairo_surface_t *picture)
{
    fill_box(sheet, GLASS, (cairo_rectangle_t){MARGIN, MARGIN, SCREEN_WIDTH, SCREEN_HEIGHT}, 0);
    if (!picture) {
        write_text(sheet, FAINT_TEXT, MARGIN + SCREEN_WIDTH / 2.0, MARGIN + SCREEN_HEIGHT / 2.0,
                   0.5, "The monitor has had no whole frame yet");
        return;
    }
    cairo_save(sheet);
    cairo_translate(sheet, MARGIN, MARGIN);
    cairo_scale(sheet, (double)SCREEN_WIDTH / cairo_image_surface_get_width(picture),
                (double)SCREEN_HEIGHT / cairo_image_surface_get_height(picture));
    cairo_set_source_surface(sheet, picture, 0, 0);
    cairo_paint(sheet);
    cairo_restore(sheet);
}

static void draw_digit(cairo_t *sheet, double x, double y, uint8_t lit)
{
    static const cairo_rectangle_t segments[] = {
        {6, 0, 24, 6},  {30, 5, 6, 21}, {30, 30, 6, 21}, {6, 50, 24, 6}, // a to d
        {0, 30, 6, 21}, {0, 5, 6, 21},  {6, 25, 24, 6},  {40, 50, 6, 6}, // e to g, and the point
    };
    for (size_t i = 0; i < COUNT(segments); i++) {
        cairo_rectangle_t box = segments[i];
        box.x += x;
        box.y += y;
        fill_box(sheet, lit >> i & 1 ? RED : DARK_RED, box, 3);
    }
}

static void draw_keys(cairo_t *sheet, const struct face *face)
{
    for (const struct key *key = keys; key < keys + COUNT(keys); key++) {
        bool is_run = strcmp(key->name, FACE_RUN) == 0;
        bool down = is_run ? face->pace == PACE_FREE : key->name == face->pressed;
        cairo_rectangle_t box = box_of(key);
        fill_box(sheet, down ? KEY_DOWN : KEY, box, 5);
        write_text(sheet, is_run && face->pace == PACE_RUNNING ? FAINT_TEXT : TEXT,
                   box.x + box.width / 2, box.y + box.height / 2, 0.5, key->label);
    }
}

static void draw_leds(cairo_t *sheet, uint8_t lit)
{
    for (int i = 0; i < (int)COUNT(leds); i++) {
        int x = PANEL_X + 4 + i / 4 * PANEL_WIDTH / 2, y = LEDS_Y + i % 4 * 27;
        bool on = lit >> i & 1;
        fill_box(sheet, on ? leds[i].colour : UNLIT, (cairo_rectangle_t){x, y, 14, 14}, 7);
        write_text(sheet, on ? TEXT : FAINT_TEXT, x + 22, y + 7, 0, leds[i].label);
    }
}

static void draw_lens(cairo_t *sheet, double x, bool dark, const char *label)
{
    enum { WIDTH = PANEL_WIDTH / 2 - GAP, HEIGHT = 56, RIM = 3 };
    fill_box(sheet, FAINT_TEXT, (cairo_rectangle_t){x, SHUTTERS_Y, WIDTH, HEIGHT}, 18);
    fill_box(sheet, dark ? GLASS : CLEAR_LENS,
             (cairo_rectangle_t){x + RIM, SHUTTERS_Y + RIM, WIDTH - 2 * RIM, HEIGHT - 2 * RIM}, 15);
    write_text(sheet, FAINT_TEXT, x + WIDTH / 2.0, SHUTTERS_Y + HEIGHT + 15, 0.5, label);
}

static void draw_status(cairo_t *sheet, const struct face *face)
{
    static const char *const paces[] = {
        [PACE_RUNNING] = "",
        [PACE_STILL] = ", standing still at the prompt. Space runs on.",
        [PACE_FREE] = ", running on. Space stops.",
    };
    char text[96];
    snprintf(text, sizeof text, "%.3f s simulated%s", face->seconds, paces[face->pace]);
    write_text(sheet, TEXT, MARGIN, STATUS_Y, 0, text);
    write_text(sheet, FAINT_TEXT, FACE_WIDTH - MARGIN, STATUS_Y, 1,
               "Keys: 0-9  *  # or Enter  F  P  S  ←  →");
}

void face_draw(cairo_t *sheet, const struct face *face)
{
    use(sheet, CASE);
    cairo_paint(sheet);
    cairo_select_font_face(sheet, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(sheet, 14);

    draw_screen(sheet, face->picture);
    fill_box(sheet, GLASS, (cairo_rectangle_t){PANEL_X, MARGIN, PANEL_WIDTH, DIGITS_HEIGHT}, 5);
    for (int i = 0; i < PANEL_DIGITS; i++)
        draw_digit(sheet, PANEL_X + 32 + 58 * i, MARGIN + 10, face->segments[i]);
    draw_keys(sheet, face);
    draw_leds(sheet, face->leds);
    draw_lens(sheet, PANEL_X, face->left_dark, "Left shutter");
    draw_lens(sheet, PANEL_X + PANEL_WIDTH / 2.0 + GAP, face->right_dark, "Right shutter");
    draw_status(sheet, face);
}
