#include "cli/options.h"

#include <string.h>
#include <unistd.h>

#include "cli/conflicts.h"
#include "lib/file_uses.h"
#include "protocol/count.h"
#include "protocol/parse.h"
#include "protocol/suggest.h"
#include "util/failure.h"
#include "util/paths.h"

static const struct {
    const char *name, *usage;
    int min_operands, max_operands;
} jobs[] = {
    [JOB_RUN] = {"run", "[SCRIPT|-]", 0, 1},
    [JOB_GRAB] = {"grab", "OUT.png", 1, 1},
    [JOB_LINE] = {"line", "N OUT.png|OUT.csv", 2, 2},
    [JOB_MEASURE] = {"measure", "-i IN", 0, 0},
    [JOB_PROCESS] = {"process", "-i IN -o OUT", 0, 0},
    [JOB_CONVERT] = {"convert", "OUT.mkv|OUT.mp4|OUT.y4m -i IN", 1, 1},
    [JOB_SERVE] = {"serve", "[-i IN]", 0, 0},
    [JOB_HELP] = {"help", "", 0, 1},
    [JOB_VERSION] = {"version", "", 0, 0},
};

static const char *take_latency(void *field, const char *name, const char *value)
{
    return parse_integer(value, name, 0, 255, field); // as an FTDI chip's timer
}

// Those that the library lacks.
static const struct option_row own_rows[] = {
    {"--window", option_flag, offsetof(struct options, window), .is_flag = true},
    {"--latency", take_latency, offsetof(struct options, latency_ms), .is_flag = false},
    {"--version", option_flag, offsetof(struct options, version), .is_flag = true},
    {"--help", option_flag, offsetof(struct options, help), .is_flag = true},
    {"-h", option_flag, offsetof(struct options, help), .is_flag = true},
    {0},
};

// Leaves in `options->arguments` only those that belong to a Lua script.
static const char *take_operands(struct options *options, int first_literal)
{
    struct option_list *words = &options->arguments;
    if (!words->count)
        return "name a job: run, grab, line, measure, process, convert or serve";
    struct suggestion suggestion = {.typed = words->word[0]};
    size_t job = 0;
    for (; job < COUNT(jobs) && strcmp(words->word[0], jobs[job].name) != 0; job++)
        suggest_consider(&suggestion, jobs[job].name);
    if (job == COUNT(jobs))
        return suggest_reason(&suggestion, "job", "see backporch --help");

    options->job = (enum job)job;
    options->lua = job == JOB_RUN && words->count > 1 && path_has_extension(words->word[1], "lua");
    if (options->lua && first_literal > 2)
        return "usage: backporch run SCRIPT.lua [OPTIONS] [-- ARGUMENT...]";
    int count = options->lua ? 1 : words->count - 1;
    if (count < jobs[job].min_operands || count > jobs[job].max_operands)
        return failure("usage: backporch %s %s [OPTIONS]", jobs[job].name, jobs[job].usage);

    for (int i = 0; i < count; i++)
        options->operands[i] = (char *)words->word[1 + i];
    words->count -= 1 + count;
    for (int i = 0; i < words->count; i++)
        words->word[i] = words->word[1 + count + i];
    return NULL;
}

const char *options_parse(struct options *options, const char *const *words)
{
    memset(options, 0, sizeof *options);
    enum { OWN_TABLE = SETUP_TABLES, CONVERT_TABLE, TABLES };
    struct option_table tables[TABLES] = {[OWN_TABLE] = {.rows = own_rows, .target = options},
                                          [CONVERT_TABLE] = request_begin(&options->request)};
    setup_begin(&options->setup, tables);
    int first_literal;
    const char *why =
        option_scan(tables, COUNT(tables), words, &options->arguments, &first_literal);
    if (options->help || options->version) {
        options->job = options->help ? JOB_HELP : JOB_VERSION;
        return NULL;
    }
    why = why ? why : take_operands(options, first_literal);
    if (why || options->job == JOB_HELP || options->job == JOB_VERSION)
        return why;
    if (options->job != JOB_CONVERT && tables[CONVERT_TABLE].given)
        return failure("%s is an option of convert only", tables[CONVERT_TABLE].given);
    if (options->job != JOB_SERVE && options->latency_ms)
        return "--latency is an option of serve only";

    if (options->job == JOB_CONVERT) { // its sound goes into the file, not through the board
        options->request.audio = options->setup.board.audio;
        options->setup.board.audio = NULL;
    }

    options->setup.board.inputs[0].loop |= options_want_one_look(options);
    if (options->job == JOB_RUN) {
        bool neither = !options->operands[0] && !options->setup.commands.count;
        options->script = neither ? "-" : options->operands[0];
        options->prompt = neither && isatty(STDIN_FILENO);
    }
    why = setup_end(&options->setup, tables);
    return why ? why : conflicts_find(options);
}

bool options_want_one_look(const struct options *options)
{
    return options->job == JOB_GRAB || options->job == JOB_LINE || options->job == JOB_MEASURE;
}

bool options_fill_stdout(const struct options *options)
{
    const struct board_options *board = &options->setup.board;
    return path_is_stdout(board->output) || path_is_stdout(board->pins) ||
           path_is_stdout(board->tmds);
}
