#include "media/signal/clip.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "media/signal/file_kind.h"
#include "media/signal/source.h"
#include "util/failure.h"

enum { WIDEST = 1440, MOST_ARGUMENTS = 40 }; // a line has no more samples of picture
static const double RUN_UP_S = 10;           // a seek may land on the key frame after its mark

const char *clip_failure_to_start(int error, const char *program, const char *package)
{
    if (error == ENOENT)
        return failure("it needs %s, which is not installed (apt install %s)", program, package);
    return error ? strerror(error) : NULL;
}

// Some files give their frames no times, and some no durations, so the longer account is taken.
// A frame marked D is decoded and not shown.
static void read_times(struct clip *clip, FILE *list)
{
    double first = INFINITY, end = -INFINITY, sum = 0;
    bool timed = true;
    for (char line[256]; fgets(line, sizeof line, list);) {
        char *comma = strchr(line, ','), *after;
        if (!comma || strchr(line, 'D'))
            continue;
        double duration = strtod(comma + 1, NULL), time = strtod(line, &after);
        timed &= after != line || sum > 0;
        sum += duration;
        if (after != line) {
            first = fmin(first, time);
            end = fmax(end, time + duration);
        }
    }
    clip->seconds = fmax(sum, end - first);
    clip->first_second = timed && isfinite(first) ? first : NAN;
}

static const char *probe_video(struct clip *clip)
{
    const char *arguments[] = {"ffprobe",
                               "-select_streams",
                               "V:0",
                               "-of",
                               "csv=p=0",
                               "-show_entries",
                               "packet=pts_time,duration_time,flags",
                               clip->url,
                               NULL};
    struct child probe;
    const char *why = clip_failure_to_start(child_start(&probe, arguments), "ffprobe", "ffmpeg");
    if (!why && !child_speaks(&probe, CLIP_PATIENCE_MS))
        why = "FFmpeg finds no picture in it";
    if (!why)
        read_times(clip, probe.output);
    if (!why && ferror(probe.output))
        why = errno == EINTR ? INTERRUPTED : strerror(errno);
    child_end(&probe);
    return why;
}

const char *clip_open(struct clip *clip, struct bytes *bytes, const char *path)
{
    *clip = (struct clip){0};
    if (bytes_is_pipe(bytes) || strcmp(path, "-") == 0)
        return "it holds a picture or video, and a camera needs a file by its name, not a pipe";
    // Through any link, since /dev/stdin and its kin would be another file to FFmpeg.
    char *own = strncmp(path, "/dev/", 5) == 0 ? realpath(path, NULL) : NULL;
    if (asprintf(&clip->url, "file:%s", own ? own : path) < 0)
        clip->url = NULL;
    free(own);
    if (!clip->url)
        return OUT_OF_MEMORY;

    // Motion JPEG begins as a photograph does.
    enum file_kind named = file_kind_of_name(path), found = file_kind_of_contents(bytes);
    clip->is_still = named != KIND_VIDEO && found != KIND_VIDEO;
    if (!clip->is_still)
        return probe_video(clip);
    clip->codec = file_kind_still_codec(bytes);
    FILE *file = fopen(path, "rbe");
    if (!file)
        return strerror(errno);
    clip->orientation = orientation_of_file(file);
    fclose(file);
    return NULL;
}

void clip_close(struct clip *clip)
{
    free(clip->url);
}

static const char **append(const char **end, const char *const *words)
{
    while (*words)
        *end++ = *words++;
    return end;
}
#define APPEND(end, ...) ((end) = append((end), (const char *const[]){__VA_ARGS__, NULL}))

const char *clip_play(const struct clip *clip, const struct standard *standard, int64_t frame,
                      struct child *ffmpeg)
{
    int clocks = standard->lines * standard->line_clocks;
    double from = clip->is_still ? 0 : (double)frame * clocks / SOURCE_HZ;
    double skipped = isnan(clip->first_second) ? 0 : fmax(0, floor(from - RUN_UP_S));

    // Times are whole microseconds, so that no locale's decimal comma gets into them.
    // `tpad` needs the frame rate, which from FFmpeg 7 on `setpts` forgets, so it comes first.
    char mark[32], filters[400];
    snprintf(mark, sizeof mark, "%.0fus", 1e6 * (skipped + (skipped > 0 ? clip->first_second : 0)));
    snprintf(filters, sizeof filters,
             "%s%s%sscale='min(iw,%d)':%d:flags=bicubic+accurate_rnd+full_chroma_int,format=rgb24,"
             "tpad=stop=-1:stop_mode=clone,%sfps=%d/%d:start_time=%.0f/1000000,setpts=PTS-STARTPTS",
             clip->orientation.transpose ? "transpose=cclock_flip," : "",
             clip->orientation.mirror ? "hflip," : "", clip->orientation.flip ? "vflip," : "",
             WIDEST, standard->rows, skipped > 0 ? "" : "setpts=PTS-STARTPTS,", SOURCE_HZ, clocks,
             1e6 * (from - skipped));

    const char *arguments[MOST_ARGUMENTS] = {0}, **end = arguments;
    APPEND(end, "ffmpeg", "-nostdin");
    if (clip->is_still)
        APPEND(end, "-noautorotate", "-f", "image2", "-pattern_type", "none");
    if (clip->codec)
        APPEND(end, "-c:v", clip->codec);
    if (skipped > 0)
        APPEND(end, "-noaccurate_seek", "-seek_timestamp", "1", "-ss", mark);
    APPEND(end, "-i", clip->url, "-map", "0:V:0", "-vf", filters, "-c:v", "rawvideo", "-f", "nut",
           "-");
    return clip_failure_to_start(child_start(ffmpeg, arguments), "ffmpeg", "ffmpeg");
}
