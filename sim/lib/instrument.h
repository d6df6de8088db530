// One backporch, simulated or real, and its commands: the handle behind libbackporch.h, with the
// further functions that the command line needs.
#ifndef INSTRUMENT_H
#define INSTRUMENT_H

#include "lib/file_uses.h"
#include "lib/link/firmware.h"

struct backporch {
    struct board *board; // NULL if it is real
    struct link link;
    const struct observer *observer;
    struct file_uses files;   // that no command may write to
    bool has_presets;         // one may have been loaded at power-up
    char camera_standard[16]; // the `input.standard` that the cameras were last told
    json_t *expects;          // each one so far, for `report`; NULL before the first

    // A command that finds no lock is tried again, until the input has been played once.
    bool searches;
    char reason[FAILURE_SIZE];
};

// With a `port` it is real. What the options point to must outlast it.
const char *instrument_open(struct backporch *backporch, const struct board_options *options,
                            const char *port);
const char *instrument_connect(struct backporch *backporch); // waits until the firmware answers

// Ends the simulation's files, and fails if that brings a new fault to light.
const char *instrument_finish(struct backporch *backporch, enum board_keep keep);
void instrument_close(struct backporch *backporch);

// Who is given a reply as lines of text for a person.
struct text_reader {
    firmware_listener *line;
    void *context;
};

// Runs a command of the firmware's or the host's. Without a `reader` its result is in `*value`,
// which the caller releases. The reason for a failure lasts until the next command.
const char *instrument_run(struct backporch *backporch, int count, char **words,
                           const struct text_reader *reader, json_t **value);

// The object that --json prints, as one line. To be freed; NULL if memory is short.
char *instrument_reply(const struct backporch *backporch, const char *typed, json_t *value,
                       const char *why);
char *reply_line(const char *typed, json_t *value, const char *why,
                 double seconds); // with no board

// Fails if `path` is one of the run's own files, such as the input that is being played.
const char *instrument_may_write(struct backporch *backporch, const char *command,
                                 const char *path);

// Whether a file that cannot be read or written has stopped the simulation.
bool instrument_has_bad_file(const struct backporch *backporch);

#endif
