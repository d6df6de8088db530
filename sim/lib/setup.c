#include "lib/setup.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "lib/file_uses.h"
#include "protocol/count.h"
#include "util/failure.h"

static const char *take_rate(void *field, const char *name, const char *text)
{
    double *rate = field;
    static const struct {
        const char *name;
        double hz;
    } units[] = {{"", 1},    {"hz", 1},    {"k", 1e3},    {"khz", 1e3},
                 {"m", 1e6}, {"mhz", 1e6}, {"ms/s", 1e6}, {"msps", 1e6}};
    char *unit;
    double number = strtod(text, &unit);
    for (size_t i = 0; i < COUNT(units) && unit != text; i++) {
        if (strcasecmp(unit + strspn(unit, " "), units[i].name) != 0)
            continue;
        *rate = number * units[i].hz;
        if (*rate >= SOURCE_LOWEST_HZ && *rate <= SOURCE_HIGHEST_HZ)
            return NULL;
        return failure("%s %s: the limits are %dM and %dM samples a second", name, text,
                       SOURCE_LOWEST_HZ / 1000000, SOURCE_HIGHEST_HZ / 1000000);
    }
    return failure("%s %s: write a rate as 27000000, 28.636e6 or 40M", name, text);
}

static const char *take_format(void *field, const char *name, const char *text)
{
    const struct sample_format **format = field;
    if ((*format = sample_format_find(text)))
        return NULL;
    return failure("%s %s: the choices are s16, u16, s8, u8 and f32", name, text);
}

static const char *take_scale(void *field, const char *name, const char *text)
{
    double *scale = field;
    char *end;
    *scale = strtod(text, &end);
    if (!*end && isnormal((float)*scale))
        return NULL;
    return failure("%s %s: it must be a number other than 0", name, text);
}

static const char *take_ms(void *field, const char *name, const char *text)
{
    double *ms = field;
    char *end;
    *ms = strtod(text, &end);
    if (end != text && (!*end || strcasecmp(end, "ms") == 0) && *ms >= 0 && *ms < 1e12)
        return NULL;
    return failure("%s %s: it must be a time in milliseconds", name, text);
}

#define AT(member) .offset = offsetof(struct setup, member)

static const struct option_row simulation_rows[] = {
    {"-i", option_path, AT(board.inputs[0].path)},
    {"-b", option_path, AT(board.inputs[1].path)},
    {"--rate", take_rate, AT(board.inputs[0].given.rate)},
    {"--rate-b", take_rate, AT(board.inputs[1].given.rate)},
    {"--format", take_format, AT(board.inputs[0].given.format)},
    {"--format-b", take_format, AT(board.inputs[1].given.format)},
    {"--scale", take_scale, AT(board.inputs[0].given.scale)},
    {"--scale-b", take_scale, AT(board.inputs[1].given.scale)},
    {"--loop", option_flag, AT(board.inputs[0].loop), .is_flag = true},
    {"-o", option_path, AT(board.output)},
    {"--pins", option_path, AT(board.pins)},
    {"--tmds", option_path, AT(board.tmds)},
    {"--edid", option_path, AT(board.edid)},
    {"--audio", option_path, AT(board.audio)},
    {"--trace", option_path, AT(board.trace)},
    {"--trace-from", take_ms, AT(board.trace_from_ms)},
    {"--trace-to", take_ms, AT(board.trace_to_ms)},
    {"--firmware", option_path, AT(board.firmware)},
    {"--flash", option_path, AT(board.flash)},
    {0},
};

static const struct option_row any_board_rows[] = {
    {"-e", option_append, AT(commands)},
    {"--port", option_path, AT(port)},
    {"--json", option_flag, AT(json), .is_flag = true},
    {"--keep-going", option_flag, AT(keep_going), .is_flag = true},
    {0},
};

void setup_begin(struct setup *setup, struct option_table tables[SETUP_TABLES])
{
    memset(setup, 0, sizeof *setup);
    setup->board.trace_to_ms = INFINITY;
    setup->board.inputs[0].suffix = "";
    setup->board.inputs[1].suffix = "-b";

    const char *seed = getenv("BACKPORCH_SEED"), *monitor = getenv("BACKPORCH_MONITOR");
    setup->board.seed = seed && *seed ? (uint32_t)strtoul(seed, NULL, 0) : 1;
    setup->board.monitor = monitor && *monitor && strcmp(monitor, "0") != 0;

    tables[SETUP_SIMULATION] = (struct option_table){.rows = simulation_rows, .target = setup};
    tables[SETUP_ANY_BOARD] = (struct option_table){.rows = any_board_rows, .target = setup};
}

const char *setup_end(struct setup *setup, const struct option_table tables[SETUP_TABLES])
{
    struct board_options *board = &setup->board;
    board->inputs[1].loop = board->inputs[0].loop;
    board->inputs[1].fallback = board->inputs[0].given;

    if (setup->port && tables[SETUP_SIMULATION].given)
        return failure("%s is for the simulation, and cannot go with --port",
                       tables[SETUP_SIMULATION].given);
    if (!board->trace && (board->trace_from_ms > 0 || !isinf(board->trace_to_ms)))
        return "--trace-from and --trace-to need --trace FILE.fst";
    if (board->trace_to_ms <= board->trace_from_ms)
        return "--trace-to must be later than --trace-from";
    if (path_is_stdout(board->trace) || path_is_stdout(board->flash))
        return "--trace and --flash need a file, not standard output";
    return NULL;
}
