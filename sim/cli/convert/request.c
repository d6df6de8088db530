#include "cli/convert/request.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/convert/plan.h"
#include "lib/file_uses.h"
#include "media/data/data_file.h"
#include "media/video/encoder.h"
#include "protocol/parse.h"
#include "util/failure.h"
#include "util/paths.h"

enum { MOST_JOBS = 1024, MOST_HOURS = 1000, SHORTEST_PART = BOARD_HZ / 25 };

// Seconds, M:SS.s or H:MM:SS.s; NAN for anything else.
static double seconds_of(const char *text)
{
    double seconds = 0;
    for (int field = 0; field < 3; field++) {
        char *end;
        size_t length = strspn(text, "0123456789.");
        double value = strtod(text, &end);
        if (!length || end != text + length || (field && value >= 60))
            break;
        seconds = 60 * seconds + value;
        if (!*end || (!field && strcmp(end, "s") == 0))
            return seconds;
        if (*end != ':' || memchr(text, '.', length))
            break;
        text = end + 1;
    }
    return NAN;
}

static const char *take_offset(void *field, const char *name, const char *value)
{
    double seconds = seconds_of(value + (*value == '-' || *value == '+'));
    if (isnan(seconds))
        return failure("%s %s: write a time in seconds, or as H:MM:SS.s", name, value);
    if (seconds > MOST_HOURS * 3600)
        return failure("%s %s: the limit is %d hours", name, value, MOST_HOURS);
    *(int64_t *)field = llround(seconds * (*value == '-' ? -BOARD_HZ : BOARD_HZ));
    return NULL;
}

static const char *take_time(void *field, const char *name, const char *value)
{
    return *value == '-' ? failure("%s %s: it cannot be negative", name, value)
                         : take_offset(field, name, value);
}

static const char *take_jobs(void *field, const char *name, const char *value)
{
    return parse_integer(value, name, 1, MOST_JOBS, field);
}

static const char *take_part(void *field, const char *name, const char *value)
{
    return parse_integer(value, name, 0, INT32_MAX, field);
}

static const struct option_row rows[] = {
    {"--from", take_time, .offset = offsetof(struct request, from)},
    {"--to", take_time, .offset = offsetof(struct request, to)},
    {"--audio-offset", take_offset, .offset = offsetof(struct request, audio_offset)},
    {"--events", option_path, .offset = offsetof(struct request, events)},
    {"--teletext", option_path, .offset = offsetof(struct request, teletext)},
    {"--captions", option_path, .offset = offsetof(struct request, captions)},
    {"--jobs", take_jobs, .offset = offsetof(struct request, jobs)},
    {"--part-length", take_time, .offset = offsetof(struct request, part_length)},
    {"--part", take_part, .offset = offsetof(struct request, part)},
    {"--plan", option_flag, offsetof(struct request, plan), .is_flag = true},
    {0},
};

struct option_table request_begin(struct request *request)
{
    *request = (struct request){.to = PLAN_OPEN, .part_length = 5LL * BOARD_HZ, .part = -1};
    return (struct option_table){.rows = rows, .target = request};
}

static const char *check_setup(const struct setup *setup)
{
    const struct board_options *board = &setup->board;
    if (setup->port)
        return "convert is for the simulation, and cannot go with --port";
    if (!board->inputs[0].path)
        return "convert needs a capture: give -i FILE";
    if (board->inputs[0].loop)
        return "convert plays its input once, and cannot go with --loop";
    if (board->output || board->pins || board->trace)
        return "convert runs a board for each part, and cannot go with -o, --pins or --trace";
    if (board->tmds || board->edid)
        return "convert has no monitor, and cannot go with --tmds or --edid";
    if (board->flash && access(board->flash, R_OK) != 0) // the parts would each create it
        return failure_of_file(board->flash);
    return setup->keep_going ? "convert needs all its settings, and cannot go with --keep-going"
                             : NULL;
}

static const char *check_files(const struct request *request, const struct setup *setup,
                               const char *output)
{
    struct file_uses uses = {0};
    const char *why = file_uses_add_board(&uses, &setup->board);
    why = why ? why : file_uses_add(&uses, (struct file_use){"--audio", request->audio, false});
    why = why ? why : file_uses_add(&uses, (struct file_use){"the video", output, true});
    why =
        why ? why : file_uses_add(&uses, (struct file_use){"--teletext", request->teletext, true});
    why =
        why ? why : file_uses_add(&uses, (struct file_use){"--captions", request->captions, true});
    return why ? why : file_uses_add(&uses, (struct file_use){"--events", request->events, true});
}

const char *request_check(const struct request *request, const struct setup *setup,
                          const char *output)
{
    bool bare = path_is_stdout(output) || path_has_extension(output, "y4m");
    if (!bare && !container_of_path(output))
        return failure("%s: a video's name must end in .mkv, .mp4 or .y4m", output);
    if (path_is_stdout(output) && isatty(STDOUT_FILENO))
        return "- would fill the terminal with frames; send them to a pipe or a file";
    if (bare && request->audio)
        return "bare frames have no sound; --audio needs an .mkv or .mp4 file";
    if (request->audio_offset && !request->audio)
        return "--audio-offset needs --audio FILE";
    if (request->teletext && data_file_service(request->teletext) != SERVICE_TELETEXT)
        return failure("--teletext %s: the file's name must end in .t42", request->teletext);
    if (request->captions && data_file_service(request->captions) != SERVICE_CAPTION)
        return failure("--captions %s: the file's name must end in .scc", request->captions);
    if (request->to <= request->from)
        return "--to must be later than --from";
    if (request->part_length < SHORTEST_PART)
        return "--part-length must be 0.04 s or more";
    if (request->plan && request->part >= 0)
        return "--plan converts nothing, and cannot go with --part";
    const char *why = check_setup(setup);
    return why ? why : check_files(request, setup, output);
}
