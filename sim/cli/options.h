// The command line.
#ifndef OPTIONS_H
#define OPTIONS_H

#include "cli/convert/request.h"
#include "lib/setup.h"

enum { EXIT_USAGE = 2 }; // bad usage, or a file that cannot be used

enum job {
    JOB_RUN,
    JOB_GRAB,
    JOB_LINE,
    JOB_MEASURE,
    JOB_PROCESS,
    JOB_CONVERT,
    JOB_SERVE,
    JOB_HELP,
    JOB_VERSION
};

struct options {
    enum job job;
    char *operands[2];
    struct option_list arguments; // of a Lua script
    const char *script;           // "-" is standard input
    bool prompt;                  // the script is typed at a terminal
    bool lua;                     // it is in Lua
    int32_t latency_ms;           // of `serve`
    bool window, help, version;
    struct setup setup;
    struct request request; // of `convert`
};

// `words` are those after the program's name, ended by NULL.
const char *options_parse(struct options *options, const char *const *words);

// Whether the job wants one picture or measurement, from wherever in the input there is one.
bool options_want_one_look(const struct options *options);

// Whether a file of the simulation's goes to standard output.
bool options_fill_stdout(const struct options *options);

#endif
