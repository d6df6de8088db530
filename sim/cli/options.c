#include "cli/options.h"

#include <getopt.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/conflicts.h"
#include "protocol/count.h"
#include "protocol/suggest.h"
#include "util/failure.h"
#include "util/memory.h"

#define SEE_HELP "see backporch --help"

static const struct {
    const char *name, *usage;
    int min_operands, max_operands;
} jobs[] = {
    [JOB_RUN] = {"run", "[SCRIPT|-]", 0, 1},
    [JOB_GRAB] = {"grab", "OUT.png", 1, 1},
    [JOB_LINE] = {"line", "N OUT.png|OUT.csv", 2, 2},
    [JOB_MEASURE] = {"measure", "-i IN", 0, 0},
    [JOB_PROCESS] = {"process", "-i IN -o OUT", 0, 0},
    [JOB_SERVE] = {"serve", "[-i IN]", 0, 0},
    [JOB_HELP] = {"help", "", 0, 1},
    [JOB_VERSION] = {"version", "", 0, 0},
};

enum { OPERAND = 1 };
enum { RATE = 256, RATE_B, FORMAT, FORMAT_B, SCALE, SCALE_B, LOOP };
enum { PINS = LOOP + 1, TRACE, TRACE_FROM, TRACE_TO, FIRMWARE, FLASH };
enum { PORT = FLASH + 1, JSON, KEEP_GOING, VERSION }; // these suit a real board too

static const struct option long_options[] = {
    {"rate", required_argument, NULL, RATE},
    {"rate-b", required_argument, NULL, RATE_B},
    {"format", required_argument, NULL, FORMAT},
    {"format-b", required_argument, NULL, FORMAT_B},
    {"scale", required_argument, NULL, SCALE},
    {"scale-b", required_argument, NULL, SCALE_B},
    {"loop", no_argument, NULL, LOOP},
    {"pins", required_argument, NULL, PINS},
    {"trace", required_argument, NULL, TRACE},
    {"trace-from", required_argument, NULL, TRACE_FROM},
    {"trace-to", required_argument, NULL, TRACE_TO},
    {"firmware", required_argument, NULL, FIRMWARE},
    {"flash", required_argument, NULL, FLASH},
    {"port", required_argument, NULL, PORT},
    {"json", no_argument, NULL, JSON},
    {"keep-going", no_argument, NULL, KEEP_GOING},
    {"version", no_argument, NULL, VERSION},
    {"help", no_argument, NULL, 'h'},
    {0},
};

static const char *name_of(int option)
{
    for (const struct option *known = long_options; known->name; known++)
        if (known->val == option)
            return failure("--%s", known->name);
    return failure("-%c", option);
}

static const char *parse_rate(int option, const char *text, double *rate)
{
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
        return failure("%s %s: the limits are %dM and %dM samples a second", name_of(option), text,
                       SOURCE_LOWEST_HZ / 1000000, SOURCE_HIGHEST_HZ / 1000000);
    }
    return failure("%s %s: write a rate as 27000000, 28.636e6 or 40M", name_of(option), text);
}

static const char *parse_format(int option, const char *text, const struct sample_format **format)
{
    if ((*format = sample_format_find(text)))
        return NULL;
    return failure("%s %s: the choices are s16, u16, s8, u8 and f32", name_of(option), text);
}

static const char *parse_scale(int option, const char *text, double *scale)
{
    char *end;
    *scale = strtod(text, &end);
    if (!*end && isnormal((float)*scale))
        return NULL;
    return failure("%s %s: it must be a number other than 0", name_of(option), text);
}

static const char *parse_ms(int option, const char *text, double *ms)
{
    char *end;
    *ms = strtod(text, &end);
    if (end != text && (!*end || strcasecmp(end, "ms") == 0) && *ms >= 0 && *ms < 1e12)
        return NULL;
    return failure("%s %s: it must be a time in milliseconds", name_of(option), text);
}

static const char *take_path(int option, const char *text, const char **path)
{
    if (*path)
        return failure("%s is given twice", name_of(option));
    *path = text;
    return *text ? NULL : failure("%s needs a name", name_of(option));
}

static const char *take_option(struct options *options, int option, const char *text)
{
    struct board_options *board = &options->board;
    bool of_b = option == 'b' || option == RATE_B || option == FORMAT_B || option == SCALE_B;
    struct source_options *input = &board->inputs[of_b];
    switch (option) {
    case 'e':
        options->commands[options->command_count++] = text;
        return NULL;
    case 'i':
    case 'b':
        return take_path(option, text, &input->path);
    case RATE:
    case RATE_B:
        return parse_rate(option, text, &input->given.rate);
    case FORMAT:
    case FORMAT_B:
        return parse_format(option, text, &input->given.format);
    case SCALE:
    case SCALE_B:
        return parse_scale(option, text, &input->given.scale);
    case 'o':
        return take_path(option, text, &board->output);
    case PINS:
        return take_path(option, text, &board->pins);
    case TRACE:
        return take_path(option, text, &board->trace);
    case TRACE_FROM:
        return parse_ms(option, text, &board->trace_from_ms);
    case TRACE_TO:
        return parse_ms(option, text, &board->trace_to_ms);
    case FIRMWARE:
        return take_path(option, text, &board->firmware);
    case FLASH:
        return take_path(option, text, &board->flash);
    case PORT:
        return take_path(option, text, &options->port);
    default:
        input->loop |= option == LOOP;
        options->json |= option == JSON;
        options->keep_going |= option == KEEP_GOING;
        return NULL;
    }
}

static const char *unknown_option(const char *argument)
{
    if (optopt >= RATE)
        return failure("%s takes no value", name_of(optopt));
    if (optopt)
        return failure("unknown option '-%c'; " SEE_HELP, optopt);

    char typed[64];
    snprintf(typed, sizeof typed, "%.*s", (int)strcspn(argument + 2, "="), argument + 2);
    struct suggestion suggestion = {.typed = typed};
    for (const struct option *known = long_options; known->name; known++)
        suggest_consider(&suggestion, known->name);
    if (suggestion.best)
        return failure("unknown option '--%s'; did you mean --%s?", typed, suggestion.best);
    return failure("unknown option '--%s'; " SEE_HELP, typed);
}

static const char *take_operands(struct options *options, int count, char **operands)
{
    if (!count)
        return "name a job: run, grab, line, measure, process or serve";
    struct suggestion suggestion = {.typed = operands[0]};
    for (size_t job = 0; job < COUNT(jobs); job++) {
        suggest_consider(&suggestion, jobs[job].name);
        if (strcmp(operands[0], jobs[job].name) != 0)
            continue;
        if (count - 1 < jobs[job].min_operands || count - 1 > jobs[job].max_operands)
            return failure("usage: backporch %s %s [OPTIONS]", jobs[job].name, jobs[job].usage);
        options->job = (enum job)job;
        memcpy(options->operands, operands + 1, (size_t)(count - 1) * sizeof *operands);
        return NULL;
    }
    return suggest_reason(&suggestion, "job", SEE_HELP);
}

static void complete(struct options *options)
{
    struct source_options *a = &options->board.inputs[0], *b = &options->board.inputs[1];
    a->loop |= options->job == JOB_GRAB || options->job == JOB_LINE || options->job == JOB_MEASURE;
    a->suffix = "";
    b->loop = a->loop;
    b->suffix = "-b";
    b->fallback = a->given;

    if (options->job == JOB_RUN) {
        bool neither = !options->operands[0] && !options->command_count;
        options->script = neither ? "-" : options->operands[0];
        options->prompt = neither && isatty(STDIN_FILENO);
    }

    const char *seed = getenv("BACKPORCH_SEED"), *monitor = getenv("BACKPORCH_MONITOR");
    options->board.seed = seed && *seed ? (uint32_t)strtoul(seed, NULL, 0) : 1;
    options->board.monitor = monitor && *monitor && strcmp(monitor, "0") != 0;
}

const char *options_parse(struct options *options, int count, char **arguments)
{
    *options = (struct options){.commands = allocate((size_t)count * sizeof(char *)),
                                .board.trace_to_ms = INFINITY};
    int option, for_simulation = 0, operand_count = 0;
    char *operands[COUNT(options->operands) + 2]; // the job, and one too many

    optind = 0;
    while ((option = getopt_long(count, arguments, "-:e:i:b:o:h", long_options, NULL)) > 0) {
        if (option == 'h' || option == VERSION) {
            options->job = option == 'h' ? JOB_HELP : JOB_VERSION;
            return NULL;
        }
        if (option == '?')
            return unknown_option(arguments[optind - 1]);
        if (option == ':')
            return failure("%s needs a value", name_of(optopt));
        const char *why = take_option(options, option, optarg);
        if (why)
            return why;
        if (option == OPERAND && operand_count < (int)COUNT(operands))
            operands[operand_count++] = optarg;
        if (option != OPERAND && option != 'e' && option < PORT)
            for_simulation = option;
    }
    while (optind < count && operand_count < (int)COUNT(operands))
        operands[operand_count++] = arguments[optind++];

    const char *why = take_operands(options, operand_count, operands);
    if (why || options->job == JOB_HELP || options->job == JOB_VERSION)
        return why;
    if (options->port && for_simulation)
        return failure("%s is for the simulation, and cannot go with --port",
                       name_of(for_simulation));
    complete(options);
    return conflicts_find(options);
}

bool options_fill_stdout(const struct options *options)
{
    const char *output = options->board.output, *pins = options->board.pins;
    return (output && conflicts_is_stdout(output)) || (pins && conflicts_is_stdout(pins));
}
