#include "cli/conflicts.h"

#include <unistd.h>

#include "lib/commands/pictures.h"
#include "protocol/parse.h"
#include "util/failure.h"
#include "util/paths.h"
#include "util/safe_file.h"

static const char *result_path(const struct options *options)
{
    return options->job == JOB_GRAB   ? options->operands[0]
           : options->job == JOB_LINE ? options->operands[1]
                                      : NULL;
}

struct file_use conflicts_script_use(const struct options *options)
{
    return (struct file_use){.role = options->operands[0] ? "the script" : "the prompt",
                             .path = options->script};
}

static const char *check_files(const struct options *options)
{
    const struct board_options *board = &options->setup.board;
    struct file_uses uses = {0};
    const char *why = file_uses_add_board(&uses, board);
    why = why ? why : file_uses_add(&uses, conflicts_script_use(options));
    why = why ? why
              : file_uses_add(
                    &uses, (struct file_use){"the result", result_path(options), .written = true});
    if (why)
        return why;

    if (path_is_stdout(board->output) && isatty(STDOUT_FILENO))
        return "-o - would fill the terminal with samples; send them to a pipe or a file";
    if (path_is_stdout(board->tmds) && isatty(STDOUT_FILENO))
        return "--tmds - would fill the terminal with symbols; send them to a pipe or a file";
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
    const struct board_options *board = &options->setup.board;
    bool has_input = board->inputs[0].path || board->inputs[1].path;
    if (options->setup.port && (options->job == JOB_PROCESS || options->job == JOB_SERVE))
        return "process and serve are for the simulation, and cannot go with --port";
    if (options->window && options->setup.port)
        return "--window is for the simulation, and cannot go with --port";
    if (options->job == JOB_CONVERT)
        return options->window
                   ? "convert runs a board for each part, and cannot go with --window"
                   : request_check(&options->request, &options->setup, options->operands[0]);
    if (options->job == JOB_PROCESS && (!has_input || !board->output))
        return "usage: backporch process -i IN -o OUT [OPTIONS]";
    if (options->job == JOB_PROCESS && board->inputs[0].loop)
        return "process would never end with --loop";
    if (options->job == JOB_GRAB && !has_input && !options->setup.port)
        return "grab needs a signal: give -i FILE, or --port DEVICE";
    if (options->job == JOB_GRAB)
        return pictures_check_name(options->operands[0]);
    return options->job == JOB_LINE ? check_line(options) : NULL;
}

const char *conflicts_find(const struct options *options)
{
    const char *why = check_job(options);
    return why ? why : check_files(options);
}
