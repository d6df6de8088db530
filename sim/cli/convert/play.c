#include "cli/convert/play.h"

#include <math.h>
#include <stdlib.h>

#include "cli/interrupt.h"
#include "cli/progress.h"
#include "cli/remark.h"
#include "lib/link/firmware.h"
#include "lib/words.h"

// The input plays while the -e commands run, and no picture is taken until they are done.
enum { MOST_COMMAND_MS = 80 };

// Data is timed more roughly than pictures are, so neighbouring parts overlap by more.
enum { DATA_DOUBT = 4 * BOARD_MS };

struct player {
    struct backporch backporch;
    struct part part;
    struct feed feed;
    const struct feed_reader *reader;
    struct play_report *report;
    bool has_remarks;
};

// What is said of a file as it is opened has been said once already, unless it is a pipe.
static void hear_remark(void *context, const char *text)
{
    const struct player *player = context;
    if (player->has_remarks)
        remark("%s", text);
}

static void hear_time(void *context, double seconds)
{
    struct player *player = context;
    const struct part *part = &player->part;
    if (part->to != PLAN_OPEN)
        player->report->done = fmin(1, seconds * BOARD_HZ / (double)(part->to - part->run_up));
    if (part->to == PLAN_OPEN)
        progress_simulated(seconds);
    else
        progress_estimate(player->report->done, 0);
}

static bool is_halted(void *context)
{
    (void)context;
    return interrupt_pending();
}

static const char *keep_picture(void *context, const struct frame *picture)
{
    const struct player *player = context;
    if (player->feed.stills)
        return "capture.still leaves out most frames, and cannot go with convert";
    bool inside =
        picture->began >= player->part.keeps_from && picture->began < player->part.keeps_to;
    return inside ? player->reader->picture(player->reader->context, picture) : NULL;
}

static const char *keep_state(void *context, const struct signal_state *state)
{
    const struct player *player = context;
    bool inside = state->at >= player->part.from && state->at < player->feed.end;
    return inside ? player->reader->state(player->reader->context, state) : NULL;
}

static const char *keep_data(void *context, const struct field_data *field)
{
    const struct player *player = context;
    int64_t began = field_data_frame_began(field);
    bool inside = began + DATA_DOUBT >= player->part.from && began - DATA_DOUBT < player->part.to;
    return inside ? player->reader->data(player->reader->context, field) : NULL;
}

// Other commands, and other firmware, may use blocks that the lean model lacks.
static bool only_sets(const struct setup *setup)
{
    static struct words words;
    for (int i = 0; i < setup->commands.count; i++)
        if (!words_split(&words, setup->commands.word[i]) && words.count &&
            !words_begin(words.count, words.word, "set") &&
            !words_begin(words.count, words.word, "preset") &&
            !words_begin(words.count, words.word, "defaults"))
            return false;
    return !setup->board.firmware;
}

static const char *run_commands(struct backporch *backporch, const struct option_list *commands)
{
    static struct words words;
    for (int i = 0; i < commands->count; i++) {
        json_t *value = NULL;
        const char *why = words_split(&words, commands->word[i]);
        if (!why && words.count)
            why = instrument_run(backporch, words.count, words.word, NULL, &value);
        json_decref(value);
        if (why)
            return failure("-e '%.60s': %s", commands->word[i], why);
    }
    int ms = (int)(board_clocks(backporch->board) / BOARD_MS);
    if (ms > MOST_COMMAND_MS)
        return failure("the -e commands take %d ms of the input, in every part, and the limit is "
                       "%d; give only settings",
                       ms, MOST_COMMAND_MS);
    return NULL;
}

static const char *fail(struct play_report *report, const char *why)
{
    if (why && why != report->reason)
        snprintf(report->reason, sizeof report->reason, "%s", why);
    return why ? report->reason : NULL;
}

const char *play_part(const struct conversion *conversion, int64_t number,
                      const struct feed_reader *reader, struct play_report *report)
{
    struct player player = {.part = plan_part(&conversion->plan, number),
                            .reader = reader,
                            .report = report,
                            .has_remarks = conversion->piped};
    const struct observer observer = {
        .context = &player, .remark = hear_remark, .simulated = hear_time, .halted = is_halted};
    struct board_options options = conversion->setup->board;
    options.observer = &observer;
    options.lean = only_sets(conversion->setup);
    for (int i = 0; i < BOARD_INPUTS; i++)
        options.inputs[i].start = (uint64_t)player.part.run_up;
    player.feed = (struct feed){.reader = {keep_picture, keep_state, &player, keep_data},
                                .origin = player.part.run_up,
                                .end = player.part.to};

    const char *why = instrument_open(&player.backporch, &options, NULL);
    report->bad_file = why != NULL;
    player.has_remarks = true;
    why = why ? why : instrument_connect(&player.backporch);
    why = why ? why : run_commands(&player.backporch, &conversion->setup->commands);
    if (!why && conversion->container) // an .mp4 too, so that the same parts serve for either
        why = firmware_ask(&player.backporch.link, NULL, "set capture.bits 10");
    why = fail(report, why ? why : feed_run(&player.backporch, &player.feed));
    report->end = player.feed.end;
    report->bad_file |= instrument_has_bad_file(&player.backporch);
    instrument_close(&player.backporch);
    return why;
}

const char *play_part_into_file(const struct conversion *conversion, int64_t number,
                                struct play_report *report)
{
    char *path = conversion_part_path(conversion, number);
    struct part_label label = conversion_part_label(conversion, number);
    struct safe_file file;
    struct feed_reader writer = part_file_writer(&file);
    const char *why = part_file_create(&file, path, &label);
    why = why ? why : play_part(conversion, number, &writer, report);
    why = fail(report, why ? why : part_file_commit(&file, report->end));
    safe_file_discard(&file);
    free(path);
    return why;
}
