// Runs commands, whether the firmware's or the host's, and reports each as text or as JSON.
#ifndef SESSION_H
#define SESSION_H

#include <stdio.h>

#include "cli/options.h"
#include "lib/instrument.h"

struct session {
    const struct options *options;
    struct backporch backporch;
    FILE *replies;
    bool interactive;         // a failure is only reported
    int status;               // for exit
    bool over;                // nothing more may run
    int passed, failed;       // of the `expect`s
    int other_failures;       // of the other commands
    firmware_listener *print; // prints a line of a text reply to the FILE that is its context
};

void session_begin(struct session *session, const struct options *options);
const char *session_open(struct session *session); // the board
void session_end(struct session *session);         // closes it, if it was opened

// `place` begins any message of failure, and may be NULL. Each returns whether it succeeded.
bool session_run(struct session *session, const char *line, const char *place);
bool session_run_words(struct session *session, int count, char **words);

// Runs a command and reports nothing. The caller releases `*value`.
const char *session_ask(struct session *session, const char *line, json_t **value);

// Shown a line ahead of time, keeps every reply out of the way of its `record -`.
void session_foresee(struct session *session, const char *line);

// Reports trouble that is not a command's, and ends the session.
void session_abandon(struct session *session, int status, const char *why);

// The exit status for a failure now: that of a bad file if one has stopped the board.
int session_failure_status(const struct session *session);

#endif
