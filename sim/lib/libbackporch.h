// libbackporch: runs the backporch video instrument from a program, in simulation or on a real
// board. Build with `pkg-config --cflags --libs libbackporch`.
//
// The library prints nothing, handles no signals and never exits. Several boards may be open at
// once, each used by one thread at a time.
#ifndef LIBBACKPORCH_H
#define LIBBACKPORCH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

struct backporch;

// `options` are the command line's, such as {"-i", "tape.flac", "--loop", NULL}, or NULL for none.
// Their -e commands run before this returns. Gives NULL on failure, with the reason in `error`.
struct backporch *backporch_open(const char *const *options, char *error, size_t size);

// Runs one line of a script, and gives the object that --json prints:
//     {"command": "get line.number", "ok": true, "value": 17, "time": 0.005011}
// It lasts until the next call on this board. Simulated time passes while a command runs.
const char *backporch_command(struct backporch *board, const char *line);

// Simulates `count` clocks of 27 MHz on the caller's samples, which are as in an s16 file: 32768
// is 1 V. Any array may be NULL; that input then plays its file, or sits at 0 V. `out` may be the
// same array as an input. False on failure, as with --port.
bool backporch_clock(struct backporch *board, const int16_t *a, const int16_t *b, int16_t *out,
                     size_t count);

// Keeps the caller's samples coming during commands too, so that `capture` or `measure` sees them.
// Whenever a command needs time to pass it calls `step`, which must call `backporch_clock` on this
// board for 1 to 100,000 clocks, and may clock other boards. It returns false to give up. A NULL
// `step` ends the arrangement.
void backporch_drive(struct backporch *board, bool (*step)(void *context), void *context);

// Why `backporch_clock` or `backporch_finish` has failed.
const char *backporch_error(const struct backporch *board);

// Ends the simulation, and completes the files of -o, --pins and --trace. False if one could not
// be written. Only a caller that wants to know needs this.
bool backporch_finish(struct backporch *board);

// Finishes, if that has not been done, and frees the board. It may be NULL.
void backporch_close(struct backporch *board);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
