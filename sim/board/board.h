// The simulated board: the chip, with a model of each part around it. Its time passes only in
// `board_run` and `board_exchange`. Edge n of the clock is at n / 27 MHz from the end of reset, and
// so are input sample n and output sample n.
#ifndef BOARD_H
#define BOARD_H

#include "board/hdmi_parts.h"
#include "board/panel.h"
#include "board/serial_line.h"
#include "media/signal/source.h"
#include "util/observer.h"

enum { BOARD_HZ = SOURCE_HZ, BOARD_MS = BOARD_HZ / 1000, BOARD_INPUTS = 2 };
enum { BOARD_BLOCK = 4096 }; // an input is read this many samples at a time, as the first is due

// Any path may be NULL. What these point to must outlast the board.
struct board_options {
    struct source_options inputs[BOARD_INPUTS];
    const char *output, *pins, *firmware, *flash, *trace;
    const char *tmds, *edid, *audio;
    double trace_from_ms, trace_to_ms;
    uint32_t seed;
    bool monitor; // check the composite output, if it is written, against its standard
    bool lean;    // only input A's pictures are wanted, so a faster model may serve
    const struct observer *observer;
};

struct board;

const char *board_open(struct board **board, const struct board_options *options);

// Which of the files that it has written take their places; the others are removed.
enum board_keep { BOARD_KEEP_NONE, BOARD_KEEP_NEW, BOARD_KEEP_ALL };

// Ends those files, after which the board can only be asked for its fault, and closed.
const char *board_finish(struct board *board, enum board_keep keep);
void board_close(struct board *board); // keeps none, unless it has been finished

// Fails if a model finds a fault or a file cannot be read or written, and from then on.
const char *board_run(struct board *board, uint32_t clocks);
const char *board_fault(const struct board *board);
bool board_fault_is_of_a_file(const struct board *board);

// Runs on the caller's samples, on which 32768 is 1 V, and gives back the output's. An input whose
// array is NULL has its file, which plays on in any case. `output` may be NULL, or an input's
// array.
const char *board_exchange(struct board *board, const int16_t *const inputs[BOARD_INPUTS],
                           int16_t *output, size_t count);

uint64_t board_clocks(const struct board *board); // since reset
bool board_has_locked(const struct board *board); // at any time since then
const struct pins *board_pins(const struct board *board);
struct serial_line *board_serial(struct board *board);
struct panel *board_panel(struct board *board);
struct hdmi_faults *board_hdmi_faults(struct board *board);
struct source *board_source(struct board *board, int input); // NULL if nothing is connected

// Whether input A's file has its chroma apart, and input B is free to take it. Until the second
// says otherwise, that chroma is added to the luma at A.
bool board_has_chroma(const struct board *board);
void board_connect_s_video(struct board *board, bool s_video);

uint8_t *board_sdram(struct board *board);

// For a test to break their wiring. The lean model has no SDRAM chip, and gives NULL.
struct sdram_chip *board_sdram_chip(struct board *board);
struct flash_chip *board_flash_chip(struct board *board);

// Something clipped to the pins, such as a monitor. It sees them after every edge.
struct probe {
    void (*clock)(void *context, const struct pins *pins, uint64_t clock);
    void *context;
    struct probe *next; // the board's own
};

void board_attach(struct board *board, struct probe *probe);
void board_detach(struct board *board, struct probe *probe);

#endif
