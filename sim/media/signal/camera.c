// A picture or video file as a camera would send it. hacktv does the encoding, into a pipe.
#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "media/signal/reader.h"
#include "media/signal/source.h"
#include "protocol/count.h"
#include "protocol/standards.h"
#include "util/child.h"
#include "util/failure.h"
#include "util/paths.h"

enum { BLOCK_SAMPLES = 8192, PATIENCE_MS = 20000 };

static const char *const pictures[] = {"png",  "jpg",  "jpeg", "bmp", "tif",
                                       "tiff", "webp", "pgm",  "ppm", "tga"};
static const char *const videos[] = {"mp4", "m4v", "mkv", "webm", "mov", "avi", "mpg", "mpeg",
                                     "ts",  "vob", "dv",  "y4m",  "gif", "ogv", "wmv", "flv"};
static const struct mode {
    enum standard_id standard;
    const char *name; // hacktv's
} modes[] = {{STANDARD_PAL, "pal"},
             {STANDARD_NTSC, "ntsc"},
             {STANDARD_NTSC_J, "ntsc"},
             {STANDARD_PAL_M, "525pal"}};

struct camera {
    struct reader reader;
    struct child hacktv;
    uint64_t left; // samples; a video that does not loop is cut off after its last frame
};

static bool is_among(const char *path, const char *const *extensions, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (path_has_extension(path, extensions[i]))
            return true;
    return false;
}

bool camera_recognise(const char *path)
{
    return is_among(path, pictures, COUNT(pictures)) || is_among(path, videos, COUNT(videos));
}

static const struct mode *mode_of(const char *standard)
{
    for (size_t i = 0; i < COUNT(modes); i++)
        if (strcasecmp(standard, standards[modes[i].standard].name) == 0)
            return &modes[i];
    return NULL;
}

bool camera_has_standard(const char *standard)
{
    return mode_of(standard) != NULL;
}

// hacktv drops the last frames of a video, as many as its threads happen to, so it gets a filter
// graph of FFmpeg's that never ends.
static char *graph_of(const char *path, bool loop)
{
    // A name is unescaped twice: as part of the graph, and as the filter's option.
    char *escaped = calloc(4 * strlen(path) + 1, 1), *end = escaped;
    if (!escaped)
        return NULL;
    for (; *path; path++) {
        if (isascii(*path) && !isalnum(*path))
            end = stpcpy(end, "\\\\\\");
        *end++ = *path;
    }
    const char *playing = loop ? ":loop=0,setpts=N/FRAME_RATE/TB" : ",tpad=stop=-1:stop_mode=clone";
    char *graph;
    if (asprintf(&graph, "ffmpeg:movie=file\\\\\\:%s%s", escaped, playing) < 0)
        graph = NULL;
    free(escaped);
    return graph;
}

static const char *start(struct child *child, const char *const *arguments, const char *package)
{
    int error = child_start(child, arguments);
    if (error == ENOENT)
        return failure("it needs %s, which is not installed (apt install %s)", arguments[0],
                       package);
    if (error)
        return strerror(error);
    return child_speaks(child, PATIENCE_MS) ? NULL
                                            : failure("%s finds no picture in it", arguments[0]);
}

// Some files give their frames no times, and some no durations, so the longer account is taken.
static double seconds_of_frames(FILE *list)
{
    double first = INFINITY, end = -INFINITY, sum = 0;
    for (char line[256]; fgets(line, sizeof line, list);) {
        char *comma = strchr(line, ','), *after;
        double duration = comma ? strtod(comma + 1, NULL) : 0, time = strtod(line, &after);
        sum += duration;
        if (after != line) {
            first = fmin(first, time);
            end = fmax(end, time + duration);
        }
    }
    return fmax(sum, end - first);
}

// In samples: whole frames of the standard, and at least one.
static const char *find_length(const char *path, const struct standard *standard, uint64_t *length)
{
    char *input;
    if (asprintf(&input, "file:%s", path) < 0)
        return OUT_OF_MEMORY;
    const char *arguments[] = {"ffprobe",
                               "-select_streams",
                               "V:0",
                               "-of",
                               "csv=p=0",
                               "-show_entries",
                               "packet=pts_time,duration_time",
                               input,
                               NULL};
    struct child probe;
    const char *why = start(&probe, arguments, "ffmpeg");
    if (!why) {
        uint64_t frame = (uint64_t)standard->lines * standard->line_clocks;
        double frames = seconds_of_frames(probe.output) * SOURCE_HZ / (double)frame;
        *length = frame * (uint64_t)fmax(1, round(frames));
    }
    child_end(&probe);
    free(input);
    return why;
}

static size_t camera_read(struct reader *reader, float *volts, size_t count)
{
    struct camera *camera = (struct camera *)reader;
    const struct sample_format *format = &sample_formats[FORMAT_S16];
    uint8_t block[BLOCK_SAMPLES * sizeof(int16_t)];
    FILE *samples = camera->hacktv.output;
    count = count < camera->left ? count : (size_t)camera->left;
    size_t wanted = format->size * (count < BLOCK_SAMPLES ? count : BLOCK_SAMPLES), size = 0;
    do { // a Ctrl-C at the prompt must not end the camera
        clearerr(samples);
        size += fread(block + size, 1, wanted - size, samples);
    } while (ferror(samples) && errno == EINTR);
    format->to_volts(block, volts, size / format->size);
    camera->left -= size / format->size;
    return size / format->size;
}

// One that loops does so by itself, and ends only if hacktv does.
static uint64_t camera_seek(struct reader *reader, uint64_t sample)
{
    if (!sample)
        reader->fault = "hacktv has stopped playing it";
    return 0;
}

static void camera_close(struct reader *reader)
{
    struct camera *camera = (struct camera *)reader;
    child_end(&camera->hacktv);
    free(camera);
}

const char *camera_open(struct reader **reader, const char *path, const char *standard, bool loop)
{
    struct camera *camera = calloc(1, sizeof *camera);
    if (!camera)
        return OUT_OF_MEMORY;
    const struct mode *mode = mode_of(standard);
    bool still = is_among(path, pictures, COUNT(pictures));
    camera->reader = (struct reader){camera_read, camera_seek, camera_close, .rate = SOURCE_HZ,
                                     .endless = still};

    // Without that --output hacktv would transmit on a radio. Its own -r repeats a picture as
    // black.
    char *input = still ? NULL : graph_of(path, loop);
    if (still ? asprintf(&input, "ffmpeg:file:%s", path) < 0 : !input) {
        free(camera);
        return OUT_OF_MEMORY;
    }
    const char *arguments[] = {"hacktv",
                               "--output=file:-",
                               "--type=int16",
                               "--samplerate=27000000",
                               "--mode",
                               mode->name,
                               still ? "--ffmt=image2" : "--ffmt=lavfi",
                               input,
                               still ? "--fopts=loop=1:pattern_type=none" : NULL,
                               NULL};
    const char *why = start(&camera->hacktv, arguments, "hacktv");
    free(input);
    if (!why && !still && !loop)
        why = find_length(path, &standards[mode->standard], &camera->reader.length);
    camera->left = camera->reader.length ? camera->reader.length : UINT64_MAX;
    if (why)
        camera_close(&camera->reader);
    else
        *reader = &camera->reader;
    return why;
}
