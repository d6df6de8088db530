#include "cli/conflicts.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

#include "lib/commands/pictures.h"
#include "protocol/count.h"
#include "protocol/parse.h"
#include "util/failure.h"
#include "util/paths.h"
#include "util/safe_file.h"

struct use {
    const char *role, *path;
    bool written;
};

static bool is_stdin(const char *path)
{
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdin") == 0;
}

bool conflicts_is_stdout(const char *path)
{
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

static const char *real_path(const struct use *use)
{
    return strcmp(use->path, "-") != 0 ? use->path : use->written ? "/dev/stdout" : "/dev/stdin";
}

static const char *check_pair(const struct use *one, const struct use *other)
{
    if (!one->written && !other->written)
        return is_stdin(one->path) && is_stdin(other->path)
                   ? failure("%s and %s cannot both read standard input", one->role, other->role)
                   : NULL;
    if (one->written && conflicts_is_stdout(one->path) && conflicts_is_stdout(other->path))
        return failure("%s and %s cannot both write standard output", one->role, other->role);
    if (paths_are_same(real_path(one), real_path(other)))
        return failure("%s: %s would overwrite %s", other->path, other->role, one->role);
    return NULL;
}

static const char *result_path(const struct options *options)
{
    return options->job == JOB_GRAB   ? options->operands[0]
           : options->job == JOB_LINE ? options->operands[1]
                                      : NULL;
}

static const char *check_files(const struct options *options)
{
    const struct board_options *board = &options->board;
    const struct use uses[] = {
        // Those that are read come first.
        {"the input -i", board->inputs[0].path, false},
        {"the input -b", board->inputs[1].path, false},
        {options->operands[0] ? "the script" : "the prompt", options->script, false},
        {"--firmware", board->firmware, false},
        {"--flash", board->flash, true},
        {"-o", board->output, true},
        {"--pins", board->pins, true},
        {"--trace", board->trace, true},
        {"the result", result_path(options), true},
    };
    const char *why = NULL;
    for (size_t i = 0; i < COUNT(uses); i++)
        for (size_t j = i + 1; j < COUNT(uses) && !why; j++)
            why = uses[i].path && uses[j].path ? check_pair(&uses[i], &uses[j]) : NULL;
    if (why)
        return why;

    if (board->output && conflicts_is_stdout(board->output) && isatty(STDOUT_FILENO))
        return "-o - would fill the terminal with samples; send them to a pipe or a file";
    if ((board->trace && conflicts_is_stdout(board->trace)) ||
        (board->flash && conflicts_is_stdout(board->flash)))
        return "--trace and --flash need a file, not standard output";
    return result_path(options) ? safe_file_check(result_path(options)) : NULL;
}

static const char *check_line(const struct options *options)
{
    int32_t number;
    const char *path = options->operands[1];
    if (!path_has_extension(path, "png") && !path_has_extension(path, "csv"))
        return failure("%s: a waveform's name must end in .png or .csv", path);
    return parse_integer(options->operands[0], "the line", 1, standards[STANDARD_PAL].lines,
                         &number);
}

static const char *check_job(const struct options *options)
{
    const struct board_options *board = &options->board;
    bool has_input = board->inputs[0].path || board->inputs[1].path;
    if (options->port && (options->job == JOB_PROCESS || options->job == JOB_SERVE))
        return "process and serve are for the simulation, and cannot go with --port";
    if (options->job == JOB_PROCESS && (!has_input || !board->output))
        return "usage: backporch process -i IN -o OUT [OPTIONS]";
    if (options->job == JOB_PROCESS && board->inputs[0].loop)
        return "process would never end with --loop";
    if (options->job == JOB_GRAB && !has_input && !options->port)
        return "grab needs a signal: give -i FILE, or --port DEVICE";
    if (options->job == JOB_GRAB)
        return pictures_check_name(options->operands[0]);
    return options->job == JOB_LINE ? check_line(options) : NULL;
}

const char *conflicts_find(const struct options *options)
{
    const struct board_options *board = &options->board;
    if (!board->trace && (board->trace_from_ms > 0 || !isinf(board->trace_to_ms)))
        return "--trace-from and --trace-to need --trace FILE.fst";
    if (board->trace_to_ms <= board->trace_from_ms)
        return "--trace-to must be later than --trace-from";
    const char *why = check_job(options);
    return why ? why : check_files(options);
}
