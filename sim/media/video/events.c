#include "media/video/events.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "util/failure.h"

enum { CLIPPING_LASTS = FRAME_CLOCK_HZ }; // clipping that comes back within this is no news

void events_begin(struct events *events, FILE *stream)
{
    *events = (struct events){.stream = stream, .clipped_until = INT64_MIN};
    fputs("seconds,frame,event,detail\n", stream);
}

// A picture is heard of only when it has ended, so rows are sorted as they come.
__attribute__((format(printf, 4, 5))) static void note(struct events *events, int64_t at,
                                                       const char *name, const char *format, ...)
{
    if (events->count == events->room) {
        size_t room = 2 * events->room + 8;
        struct event *rows = realloc(events->rows, room * sizeof *rows);
        events->out_of_memory |= !rows;
        if (!rows)
            return;
        events->rows = rows;
        events->room = room;
    }
    struct event *row = events->rows + events->count++;
    for (; row > events->rows + events->numbered && row[-1].at > at; row--)
        *row = row[-1];
    *row = (struct event){.at = at, .name = name};

    va_list arguments;
    va_start(arguments, format);
    vsnprintf(row->detail, sizeof row->detail, format, arguments);
    va_end(arguments);
}

void events_state(struct events *events, const struct signal_state *state)
{
    if (state->locked != events->locked)
        note(events, state->at, state->locked ? "locked" : "lost", "%s", state->standard->name);
    events->locked = state->locked;
    events->was_lost |= !state->locked;

    if (state->clipped && state->at > events->clipped_until)
        note(events, state->at, "clipped", "%" PRIu32 " samples in a field", state->clipped);
    if (state->clipped)
        events->clipped_until = state->at + CLIPPING_LASTS;

    // They are told of as their field ends, and so are placed in its middle.
    int64_t half_field = state->standard->lines * state->standard->line_clocks / 4;
    if (state->dropouts && state->locked)
        note(events, state->at - half_field, "dropout", "%" PRIu32 " %s in a field",
             state->dropouts, state->dropouts == 1 ? "line" : "lines");
}

// One field too many or too few, with lock held, leaves two pictures an odd count of fields apart.
static bool fields_slipped(const struct frame *before, const struct frame *after)
{
    int64_t field = frame_period(before) / 2;
    int64_t fields = (after->began - before->began + field / 2) / field;
    return !before->field_lines && (fields == 3 || fields == 5);
}

void events_picture(struct events *events, const struct frame *picture)
{
    const struct frame *before = &events->picture;
    const struct standard *was = before->raster.standard, *is = picture->raster.standard;
    if (was && was != is)
        note(events, picture->began, "standard", "%s after %s", is->name, was->name);
    if (was && !before->field_lines != !picture->field_lines)
        note(events, picture->began, "field-order", "%s",
             picture->field_lines ? "progressive" : "interlaced");
    else if (was == is && !events->was_lost && fields_slipped(before, picture))
        note(events, picture->began, "field-order", "a field without its partner is left out");
    events->picture = *picture;
    events->was_lost = false;
}

static void write_row(FILE *stream, const struct event *row)
{
    fprintf(stream, "%.3f,%" PRId64 ",%s,", (double)row->at / FRAME_CLOCK_HZ, row->frame,
            row->name);
    const char *quote = strpbrk(row->detail, ",\"\r\n") ? "\"" : "";
    fputs(quote, stream);
    for (const char *at = row->detail; *at; at++)
        fprintf(stream, *at == '"' ? "\"%c" : "%c", *at);
    fprintf(stream, "%s\n", quote);
}

static void write_numbered(struct events *events)
{
    if (!events->numbered)
        return;
    if (events->run)
        snprintf(events->rows->detail, sizeof events->rows->detail, "%" PRId64 " %s with %s",
                 events->run, events->run == 1 ? "frame" : "frames",
                 events->placed.fill == FILL_BLACK ? "black" : "the last picture");
    for (size_t i = 0; i < events->numbered; i++)
        write_row(events->stream, &events->rows[i]);
    events->count -= events->numbered;
    memmove(events->rows, events->rows + events->numbered, events->count * sizeof *events->rows);
    events->numbered = 0;
    events->run = 0;
}

// What came before `time` belongs to the last frame that was placed.
static void number_until(struct events *events, int64_t time)
{
    for (; events->numbered < events->count && events->rows[events->numbered].at < time;
         events->numbered++)
        events->rows[events->numbered].frame = events->placed.number;
}

// The next row tells of the change that a new file begins with.
static void name_file(struct events *events, int64_t at, const char *name)
{
    if (events->count && events->rows->at == at) {
        size_t used = strlen(events->rows->detail);
        snprintf(events->rows->detail + used, sizeof events->rows->detail - used, "; %s begins",
                 name);
    }
}

void events_frame(struct events *events, const struct placed *placed, const char *new_file)
{
    number_until(events, placed->at);
    if (!events->run || !placed->fill || new_file)
        write_numbered(events);
    if (new_file)
        name_file(events, placed->at, new_file);
    events->placed = *placed;

    // Rows wait behind that of a run, which gives its length.
    if (placed->fill && !events->run++) {
        note(events, INT64_MIN, "filled", "%s", "");
        if (events->count)
            events->rows->at = placed->at;
        number_until(events, placed->at + 1);
    }
}

const char *events_end(struct events *events)
{
    number_until(events, INT64_MAX);
    write_numbered(events);
    free(events->rows);
    events->rows = NULL;
    return events->out_of_memory ? OUT_OF_MEMORY : NULL;
}
