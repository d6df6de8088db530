// The commands that reach past the firmware to the simulated board: `wait end`, `press`, `display`,
// `leds` and `screenshot`.
#include <string.h>

#include "board/dvi_monitor.h"
#include "lib/commands/command.h"
#include "lib/link/firmware.h"
#include "media/picture/formats.h"
#include "util/failure.h"
#include "util/paths.h"
#include "util/ratio.h"
#include "util/safe_file.h"

// The firmware looks after the digits once a millisecond, the LEDs every 8.
enum { SETTLING_CLOCKS = 2 * BOARD_MS, LED_CLOCKS = 10 * BOARD_MS };

const char *command_wait_end(struct backporch *backporch, int count, char **words, json_t **value)
{
    (void)count, (void)words, (void)value;
    json_t *selected;
    const char *why = firmware_ask(&backporch->link, &selected, "get input.source");
    bool is_b = json_is_string(selected) && strcmp(json_string_value(selected), "b") == 0;
    json_decref(selected);
    const struct source *source = board_source(backporch->board, is_b);
    if (why)
        return why;
    if (!source)
        return is_b ? "nothing is at input B: give -b FILE" : "nothing is at input A: give -i FILE";
    if (source_why_endless(source))
        return source_why_endless(source);

    // The board reads ahead, so the length is known before time reaches it.
    while (!why && (!source_length_is_final(source) ||
                    board_clocks(backporch->board) < source_length(source))) {
        uint64_t length = source_length(source),
                 step = BOARD_BLOCK - board_clocks(backporch->board) % BOARD_BLOCK;
        if (source_length_is_final(source))
            step = length - board_clocks(backporch->board);
        else if (board_clocks(backporch->board) % BOARD_BLOCK == 0)
            step = 1;
        why = firmware_idle(&backporch->link, (uint32_t)step);
        if (length)
            observer_fraction(backporch->observer,
                              (double)board_clocks(backporch->board) / (double)length);
    }
    return why;
}

const char *command_press(struct backporch *backporch, int count, char **words, json_t **value)
{
    (void)value;
    const char *why = NULL;
    for (int i = 0; i < count && !why; i++)
        why = panel_refusal(words[i]);
    for (int i = 0; i < count && !why; i++) {
        why = panel_press(board_panel(backporch->board), words[i]);
        while (!why && panel_busy(board_panel(backporch->board)))
            why = firmware_idle(&backporch->link, BOARD_MS);
    }
    return why;
}

const char *command_display(struct backporch *backporch, int count, char **words, json_t **value)
{
    (void)count, (void)words;
    char digits[PANEL_DIGITS + 1];
    // New digits wait for the next frame on the ribbon, and then for that to end.
    const char *why = firmware_idle(&backporch->link, SETTLING_CLOCKS + BOARD_MS);
    panel_display(board_panel(backporch->board), digits);
    *value = json_string(digits);
    return why;
}

const char *command_leds(struct backporch *backporch, int count, char **words, json_t **value)
{
    (void)count, (void)words;
    const char *why = firmware_idle(&backporch->link, LED_CLOCKS);
    *value = json_integer(board_pins(backporch->board)->leds);
    return why;
}

// A monitor that stops at its first frame.
struct screen {
    struct dvi_monitor *monitor;
    const struct dvi_frame *frame;
};

static void clock_screen(void *context, const struct pins *pins, uint64_t clock)
{
    (void)clock;
    struct screen *screen = context;
    if (!screen->frame)
        screen->frame = dvi_monitor_clock(screen->monitor, pins);
}

static const char *await_frame(struct backporch *backporch, struct screen *screen)
{
    dvi_monitor_close(screen->monitor);
    if (!(screen->monitor = dvi_monitor_open()))
        return OUT_OF_MEMORY;
    const char *why = NULL;
    struct probe probe = {.clock = clock_screen, .context = screen};
    board_attach(backporch->board, &probe);
    while (!why && !screen->frame && !dvi_monitor_fault(screen->monitor))
        why = firmware_idle(&backporch->link, BOARD_BLOCK);
    board_detach(backporch->board, &probe);
    return why;
}

// An input that has never locked is given time to.
static const char *await_picture(struct backporch *backporch)
{
    struct board *board = backporch->board;
    bool expects_lock = false;
    for (int i = 0; i < BOARD_INPUTS && !board_has_locked(board); i++) {
        const struct source *source = board_source(board, i);
        expects_lock |= source && (source_why_endless(source) || !source_length_is_final(source) ||
                                   board_clocks(board) < source_length(source));
    }
    return firmware_ask(&backporch->link, NULL, "settle%s", expects_lock ? " lock" : "");
}

static const char *watch_screen(struct backporch *backporch, struct screen *screen)
{
    json_t *lag = NULL;
    const char *why = firmware_ask(&backporch->link, &lag, "get hdmi.lag");
    bool follows_input = json_is_string(lag) && strcmp(json_string_value(lag), "low") == 0;
    json_decref(lag);
    why = why ? why : await_picture(backporch);

    // Fields that are falling into step with an input may break their order, once.
    for (int tries = 1 + follows_input; !why && !screen->frame && tries; tries--)
        why = await_frame(backporch, screen);
    if (why || (screen->frame && (screen->frame->steady || follows_input)))
        return why;
    return failure("the DVI monitor shows no picture: %s",
                   screen->frame ? "timing: a vertical porch is not its mode's"
                                 : dvi_monitor_fault(screen->monitor));
}

static const char *write_screen(FILE *png, const struct dvi_frame *frame)
{
    bool is_625 = frame->rows == standards[STANDARD_PAL].rows;
    struct picture raster = {.width = DVI_WIDTH,
                             .height = (uint16_t)frame->rows,
                             .native = true,
                             .standard = &standards[is_625 ? STANDARD_PAL : STANDARD_NTSC]};
    struct pixel_shape shape = picture_pixel_shape(&raster);
    if (frame->format.wide) { // 16:9 is 4/3 of 4:3
        long divisor = common_divisor(4 * shape.wide, 3 * shape.tall);
        shape = (struct pixel_shape){4 * shape.wide / divisor, 3 * shape.tall / divisor};
    }
    return png_file_write(png, &(struct bitmap){DVI_WIDTH, frame->rows, BITMAP_RGB,
                                                .pixels = (uint8_t *)frame->rgb, .shape = shape});
}

const char *command_screenshot(struct backporch *backporch, int count, char **words, json_t **value)
{
    (void)count, (void)value;
    struct safe_file file;
    if (!path_has_extension(words[0], "png"))
        return failure("%s: a screenshot's name must end in .png", words[0]);
    const char *why = safe_file_open(&file, words[0]);
    if (why)
        return why;

    struct screen screen = {0};
    why = watch_screen(backporch, &screen);
    why = why ? why : write_screen(file.stream, screen.frame);
    if (why)
        safe_file_discard(&file);
    else
        why = safe_file_commit(&file);
    dvi_monitor_close(screen.monitor);
    return why;
}
