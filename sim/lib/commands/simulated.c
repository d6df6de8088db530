// The commands that reach past the firmware to the simulated board: `wait end`, `press`, `display`
// and `screenshot`.
#include <string.h>

#include "board/board.h"
#include "lib/commands/command.h"
#include "lib/link/firmware.h"
#include "media/picture/formats.h"
#include "util/failure.h"
#include "util/paths.h"
#include "util/progress.h"
#include "util/safe_file.h"

// The firmware looks after the digits and the DVI mode once a millisecond.
enum { SETTLING_CLOCKS = 2 * BOARD_MS };

const char *command_wait_end(int count, char **words, json_t **value)
{
    (void)count, (void)words, (void)value;
    json_t *selected;
    const char *why = firmware_ask(&selected, "get input.source");
    bool is_b = json_is_string(selected) && strcmp(json_string_value(selected), "b") == 0;
    json_decref(selected);
    const struct source *source = board_source(is_b);
    if (why)
        return why;
    if (!source)
        return is_b ? "nothing is at input B: give -b FILE" : "nothing is at input A: give -i FILE";
    if (source_why_endless(source))
        return source_why_endless(source);

    // The board reads ahead, so the length is known before time reaches it.
    while (!why && (!source_length_is_final(source) || board_clocks() < source_length(source))) {
        uint64_t length = source_length(source), step = BOARD_BLOCK - board_clocks() % BOARD_BLOCK;
        if (source_length_is_final(source))
            step = length - board_clocks();
        else if (board_clocks() % BOARD_BLOCK == 0)
            step = 1;
        why = firmware_idle((uint32_t)step);
        if (length)
            progress_fraction((double)board_clocks() / (double)length);
    }
    return why;
}

const char *command_press(int count, char **words, json_t **value)
{
    (void)value;
    const char *why = NULL;
    for (int i = 0; i < count && !why; i++)
        why = panel_refusal(words[i]);
    for (int i = 0; i < count && !why; i++) {
        why = panel_press(board_panel(), words[i]);
        while (!why && panel_busy(board_panel()))
            why = firmware_idle(BOARD_MS);
    }
    return why;
}

const char *command_display(int count, char **words, json_t **value)
{
    (void)count, (void)words;
    char digits[PANEL_DIGITS + 1];
    const char *why = firmware_idle(SETTLING_CLOCKS);
    panel_display(board_panel(), digits);
    *value = json_string(digits);
    return why;
}

static const char *await_dvi_frame(const struct dvi_monitor *monitor)
{
    const char *why = NULL;
    while (!why && !board_dvi_frame() && !dvi_monitor_fault(monitor))
        why = firmware_idle(BOARD_BLOCK);
    if (why || board_dvi_frame())
        return why;
    return failure("the DVI monitor shows no picture: %s", dvi_monitor_fault(monitor));
}

const char *command_screenshot(int count, char **words, json_t **value)
{
    (void)count, (void)value;
    struct safe_file file;
    if (!path_has_extension(words[0], "png"))
        return failure("%s: a screenshot's name must end in .png", words[0]);
    const char *why = safe_file_open(&file, words[0]);
    if (why)
        return why;

    why = firmware_idle(SETTLING_CLOCKS);
    struct dvi_monitor *monitor = dvi_monitor_open();
    board_plug_dvi(monitor);
    if (!why)
        why = monitor ? await_dvi_frame(monitor) : "out of memory";
    if (why) {
        safe_file_discard(&file);
    } else {
        const struct dvi_frame *frame = board_dvi_frame();
        png_file_write(file.stream, &(struct bitmap){DVI_WIDTH, frame->rows, BITMAP_RGB,
                                                     .pixels = (uint8_t *)frame->rgb});
        why = safe_file_commit(&file);
    }
    board_plug_dvi(NULL);
    dvi_monitor_close(monitor);
    return why;
}
