#include "media/video/timeline.h"

enum { LASTING = FRAME_CLOCK_HZ / 2 };

static int64_t clamp(int64_t value, int64_t limit)
{
    return value < -limit ? -limit : value > limit ? limit : value;
}

static const char *put(struct timeline *timeline, int64_t length)
{
    timeline->next.frame = &timeline->last;
    const char *why = timeline->put(timeline->context, &timeline->next);
    timeline->next.number++;
    timeline->next.at += length;
    return why;
}

// A slow tape spaces its pictures by less than this, and one stray field by more.
static bool follows_on(const struct timeline *timeline, int64_t time)
{
    return timeline->next.fill == FILL_LAST &&
           time - timeline->last.began < timeline->period * 27 / 20;
}

// What is owed only tips the rounding, so a tape that runs on gets one frame for each that it lost.
static const char *fill_until(struct timeline *timeline, int64_t time)
{
    int64_t least = timeline->period / 2 - clamp(timeline->owed, timeline->period * 3 / 10);
    const char *why = NULL;
    while (!why && !follows_on(timeline, time) && time - timeline->next.at >= least)
        why = put(timeline, timeline->period);
    return why;
}

static const char *place(struct timeline *timeline, const struct frame *picture)
{
    const char *why = fill_until(timeline, picture->began);
    if (follows_on(timeline, picture->began))
        timeline->spacing = picture->began - timeline->last.began;
    else
        timeline->owed =
            clamp(timeline->owed + picture->began - timeline->next.at, timeline->period);
    if (why || (why = frame_copy(&timeline->last, picture)))
        return why;

    timeline->next.at = picture->began;
    timeline->next.fill = FILL_NONE;
    why = put(timeline, timeline->spacing);
    timeline->next.fill = FILL_LAST;
    return why;
}

static const char *begin_file(struct timeline *timeline, const struct frame *first, int64_t start)
{
    timeline->next = (struct placed){
        .file = timeline->next.file + timeline->begun, .at = start, .fill = FILL_BLACK};
    timeline->begun = true;
    timeline->period = timeline->spacing = frame_period(first);
    timeline->owed = 0;
    const char *why = frame_copy(&timeline->last, first);
    if (!why && timeline->last.samples)
        frame_blacken(&timeline->last);
    return why;
}

// The new signal came before its first picture, by up to the two frames that lock may take.
static bool has_lasted(const struct timeline *timeline)
{
    const struct frame *first = timeline->waiting;
    const struct standard *standard = first->raster.standard;
    int64_t locking = clamp(first->began - timeline->last.began - timeline->spacing,
                            2 * standard->lines * standard->line_clocks);
    return timeline->waiting_count == TIMELINE_MOST_WAITING ||
           locking + timeline->waiting_count * frame_period(first) >= LASTING;
}

static const char *change_file(struct timeline *timeline)
{
    const struct frame *first = timeline->waiting;
    const char *why = fill_until(timeline, first->began);
    why = why ? why : begin_file(timeline, first, first->began);
    for (int i = 0; i < timeline->waiting_count && !why; i++)
        why = place(timeline, &timeline->waiting[i]);
    timeline->waiting_count = 0;
    return why;
}

static const struct frame *newest(const struct timeline *timeline)
{
    return timeline->waiting_count ? &timeline->waiting[timeline->waiting_count - 1]
                                   : &timeline->last;
}

static void give_up_waiting_by(struct timeline *timeline, int64_t time)
{
    if (time - newest(timeline)->began > LASTING)
        timeline->waiting_count = 0;
}

const char *timeline_add(struct timeline *timeline, const struct frame *picture)
{
    if (!timeline->begun) {
        bool at_once = timeline->start == TIMELINE_AT_FIRST_PICTURE;
        const char *why = begin_file(timeline, picture, at_once ? picture->began : timeline->start);
        return why ? why : place(timeline, picture);
    }
    if (picture->began - newest(timeline)->began < frame_period(newest(timeline)) / 2)
        return NULL;

    give_up_waiting_by(timeline, picture->began);
    if (!frames_share_a_file(picture, newest(timeline)))
        timeline->waiting_count = 0;
    if (frames_share_a_file(picture, &timeline->last))
        return place(timeline, picture);

    const char *why = frame_copy(&timeline->waiting[timeline->waiting_count++], picture);
    return why || !has_lasted(timeline) ? why : change_file(timeline);
}

const char *timeline_pass(struct timeline *timeline, int64_t time)
{
    give_up_waiting_by(timeline, time);
    return timeline->begun && !timeline->waiting_count ? fill_until(timeline, time) : NULL;
}

const char *timeline_end(struct timeline *timeline, int64_t end)
{
    timeline->waiting_count = 0;
    return timeline_pass(timeline, end);
}

void timeline_free(struct timeline *timeline)
{
    frame_free(&timeline->last);
    for (int i = 0; i < TIMELINE_MOST_WAITING; i++)
        frame_free(&timeline->waiting[i]);
}
