#include "cli/convert/summary.h"

#include <inttypes.h>

#include "util/text.h"

void summary_add(struct summary *summary, const struct placed *placed)
{
    if (!summary->frames++) {
        summary->standard = placed->frame->raster.standard;
        summary->progressive = placed->frame->field_lines;
        summary->period = frame_period(placed->frame);
    }
    bool begins_run = placed->fill && !summary->filling;
    summary->filling = placed->fill;
    summary->filled += summary->filling;
    summary->run_count += begins_run;
    if (summary->filling && summary->run_count <= SUMMARY_RUNS) {
        struct filled_run *run = &summary->runs[summary->run_count - 1];
        run->first = placed->number - run->count++;
    }
}

static void print_time(const struct summary *summary, int64_t frames, FILE *stream)
{
    int64_t hundredths = frames * summary->period / (FRAME_CLOCK_HZ / 100);
    fprintf(stream, "%d:%02d:%02d.%02d", (int)(hundredths / 360000), (int)(hundredths / 6000 % 60),
            (int)(hundredths / 100 % 60), (int)(hundredths % 100));
}

void summary_print(const struct summary *summary, FILE *stream)
{
    fprintf(stream, "%s: %" PRId64 " frame%s of %s%s, ", summary->name, summary->frames,
            summary->frames == 1 ? "" : "s", summary->progressive ? "progressive " : "",
            summary->standard->name);
    print_time(summary, summary->frames, stream);
    fprintf(stream, " long; %" PRId64 " filled\n", summary->filled);
    for (int i = 0; i < summary->run_count && i < SUMMARY_RUNS; i++) {
        fprintf(stream, "  %" PRId64 " from frame %" PRId64 ", at ", summary->runs[i].count,
                summary->runs[i].first);
        print_time(summary, summary->runs[i].first, stream);
        fputc('\n', stream);
    }
    if (summary->run_count > SUMMARY_RUNS)
        fprintf(stream, "  and %" PRId64 " more; --events lists them all\n",
                summary->run_count - SUMMARY_RUNS);
}

static json_t *counts(int64_t frames, int64_t filled, const struct standard *standard)
{
    return json_pack("{sI sI ss}", "frames", (json_int_t)frames, "filled", (json_int_t)filled,
                     "standard", standard->name);
}

json_t *summary_json(const struct summary *summaries, int count)
{
    int64_t frames = 0, filled = 0;
    json_t *files = json_array();
    for (const struct summary *each = summaries; each < summaries + count; each++) {
        json_t *file = counts(each->frames, each->filled, each->standard);
        json_object_set_new(file, "name", text_to_json(each->name));
        json_array_append_new(files, file);
        frames += each->frames;
        filled += each->filled;
    }
    json_t *value = counts(frames, filled, summaries->standard);
    json_object_set_new(value, "files", files);
    return value;
}
