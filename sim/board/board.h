// The simulated board: the chip, with a model of each part around it. There is one in a process,
// and its time passes only in `board_run`. Edge n of the clock is at n / 27 MHz from the end of
// reset, and so are input sample n and output sample n.
#ifndef BOARD_H
#define BOARD_H

#include "board/dvi_monitor.h"
#include "board/panel.h"
#include "board/serial_line.h"
#include "media/signal/source.h"

enum { BOARD_HZ = SOURCE_HZ, BOARD_MS = BOARD_HZ / 1000, BOARD_INPUTS = 2 };
enum { BOARD_BLOCK = 4096 }; // an input is read this many samples at a time, as the first is due

// Any path may be NULL.
struct board_options {
    struct source_options inputs[BOARD_INPUTS];
    const char *output, *pins, *firmware, *flash, *trace;
    double trace_from_ms, trace_to_ms;
    uint32_t seed;
    bool monitor; // check the composite output, if it is written, against its standard
};

const char *board_open(const struct board_options *options);
bool board_is_open(void);

// Which of the files that it has written take their places; the others are removed.
enum board_keep { BOARD_KEEP_NONE, BOARD_KEEP_NEW, BOARD_KEEP_ALL };
const char *board_close(enum board_keep keep);

// Fails if a model finds a fault or a file cannot be read or written, and from then on.
const char *board_run(uint32_t clocks);
const char *board_fault(void);
bool board_fault_is_of_a_file(void);

uint64_t board_clocks(void); // since reset
bool board_has_locked(void); // at any time since then
const struct pins *board_pins(void);
struct serial_line *board_serial(void);
struct panel *board_panel(void);
struct source *board_source(int input); // NULL if nothing is connected
uint8_t *board_sdram(void);

// Plugs a monitor into the DVI socket, or with NULL pulls it out. It stops at its first frame.
void board_plug_dvi(struct dvi_monitor *monitor);
const struct dvi_frame *board_dvi_frame(void); // NULL until then

#endif
