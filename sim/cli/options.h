// The command line.
#ifndef OPTIONS_H
#define OPTIONS_H

#include "board/board.h"

enum { EXIT_USAGE = 2 }; // bad usage, or a file that cannot be used

enum job {
    JOB_RUN,
    JOB_GRAB,
    JOB_LINE,
    JOB_MEASURE,
    JOB_PROCESS,
    JOB_SERVE,
    JOB_HELP,
    JOB_VERSION
};

struct options {
    enum job job;
    char *operands[2];
    const char **commands; // of -e; to be freed
    int command_count;
    const char *script; // "-" is standard input
    bool prompt;        // the script is typed at a terminal
    const char *port;
    bool json, keep_going;
    struct board_options board;
};

const char *options_parse(struct options *options, int count, char **arguments);

// Whether a file of the simulation's goes to standard output.
bool options_fill_stdout(const struct options *options);

#endif
