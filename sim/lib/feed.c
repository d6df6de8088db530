#include "lib/feed.h"

#include <stdlib.h>
#include <string.h>

#include "lib/link/transfer.h"
#include "protocol/frame_lines.h"
#include "util/text.h"

struct listener {
    struct backporch *backporch;
    struct feed *feed;
    int states_unlocked; // in a row
    struct field_data field;
};

static bool parse(const char *line, const char *word, uint32_t *numbers, int count)
{
    if (!text_starts(line, word))
        return false;
    line += strlen(word);
    for (int i = 0; i < count; i++) {
        char *end;
        numbers[i] = (uint32_t)strtoul(line, &end, 10);
        if (end == line)
            return false;
        line = end;
    }
    return !*line;
}

static int64_t time_of(const struct feed *feed, uint32_t high, uint32_t low)
{
    return feed->origin + (int64_t)((uint64_t)high << 32 | low);
}

static const char *hear_picture(struct listener *listener, const uint32_t *n)
{
    struct feed *feed = listener->feed;
    struct frame frame = {.field_lines = (uint16_t)n[PICTURE_FIELD_LINES],
                          .began = time_of(feed, n[PICTURE_BEGAN_HIGH], n[PICTURE_BEGAN_LOW]),
                          .ten_bits = n[PICTURE_BITS] > 8};
    const struct packet_picture packed = {
        n[PICTURE_ADDRESS],  n[PICTURE_WIDTH],  n[PICTURE_HEIGHT],
        n[PICTURE_STRIDE],   n[PICTURE_FORMAT], n[PICTURE_NATIVE],
        n[PICTURE_STANDARD], n[PICTURE_DEEP],   n[PICTURE_ANAMORPHIC]};
    struct picture raster;
    const char *why = transfer_unpack(&packed, &raster);
    if (why)
        return why;
    frame.raster = raster;
    if (n[PICTURE_LUMA_ONLY])
        frame.raster.format = PICTURE_GREY;

    size_t stored = picture_bytes(&raster);
    uint8_t *rows = malloc(stored + frame_bytes(&frame));
    if (!rows)
        return OUT_OF_MEMORY;
    if (!(why = transfer_read(&listener->backporch->link, raster.address, rows, stored))) {
        frame.samples = rows + stored;
        frame_unpack(&frame, &raster, rows);
        feed->stills = n[PICTURE_STILL];
        why = feed->reader.picture(feed->reader.context, &frame);
    }
    free(rows);
    feed->stop |= frame.began + frame_period(&frame) * 7 / 8 >= feed->end;
    return why;
}

static const char *hear_signal(struct listener *listener, const uint32_t *n)
{
    struct feed *feed = listener->feed;
    if (n[SIGNAL_STANDARD] >= STANDARD_COUNT || n[SIGNAL_INPUT] >= BOARD_INPUTS)
        return "the firmware describes an impossible signal";
    const struct signal_state state = {.at = time_of(feed, n[SIGNAL_TIME_HIGH], n[SIGNAL_TIME_LOW]),
                                       .locked = n[SIGNAL_LOCKED],
                                       .standard = &standards[n[SIGNAL_STANDARD]],
                                       .clipped = n[SIGNAL_CLIPPED],
                                       .dropouts = n[SIGNAL_DROPOUTS]};
    feed->source = board_source(listener->backporch->board, (int)n[SIGNAL_INPUT]);
    if (feed->source && !source_why_endless(feed->source) && source_length_is_final(feed->source)) {
        int64_t end = feed->origin + (int64_t)source_length(feed->source);
        feed->end = end < feed->end ? end : feed->end;
    }

    // The last whole picture may be told of just after the loss of lock.
    listener->states_unlocked = state.locked ? 0 : listener->states_unlocked + 1;
    feed->stop |= state.at - (listener->states_unlocked > 1 ? 0 : FEED_LAG) >= feed->end;
    return feed->reader.state(feed->reader.context, &state);
}

static const char *hear_data(struct listener *listener)
{
    const struct feed *feed = listener->feed;
    if (!listener->field.whole || !feed->reader.data)
        return NULL;
    listener->field.at += feed->origin;
    return feed->reader.data(feed->reader.context, &listener->field);
}

static const char *hear(const char *line, void *context)
{
    struct listener *listener = context;
    uint32_t numbers[PICTURE_NUMBERS];
    const char *why;
    if (parse(line, PICTURE_LINE, numbers, PICTURE_NUMBERS)) {
        why = hear_picture(listener, numbers);
    } else if (parse(line, SIGNAL_LINE, numbers, SIGNAL_NUMBERS)) {
        why = hear_signal(listener, numbers);
    } else if (field_data_take_text(&listener->field, line)) {
        return hear_data(listener);
    } else {
        observer_remark(listener->backporch->observer, "%s", line);
        return NULL;
    }
    uint8_t answer = listener->feed->stop ? FRAMES_STOP : FRAMES_GO_ON;
    if (!why)
        link_send(&listener->backporch->link, &answer, 1);
    return why;
}

const char *feed_run(struct backporch *backporch, struct feed *feed)
{
    feed->stop = false;
    return firmware_tell(&backporch->link, feed->reader.data ? "frames data" : "frames", hear,
                         &(struct listener){backporch, .feed = feed});
}
