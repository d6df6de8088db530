// A picture or video file as a camera would send it. hacktv encodes the frames of a clip, into a
// pipe.
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "media/signal/clip.h"
#include "media/signal/reader.h"
#include "protocol/count.h"
#include "util/failure.h"

enum { BLOCK_SAMPLES = 8192, COLOUR_FRAMES = 4 }; // after which every system's subcarrier repeats
static const double MOST_FRAMES = 1e9;

static const struct mode {
    enum standard_id standard;
    const char *name; // hacktv's
} modes[] = {{STANDARD_PAL, "pal"},
             {STANDARD_NTSC, "ntsc"},
             {STANDARD_NTSC_J, "ntsc"},
             {STANDARD_PAL_M, "525pal"}};

struct camera {
    struct reader reader;
    const struct source_options *options;
    const struct mode *mode;
    struct clip clip;
    struct child ffmpeg, hacktv;
    uint64_t frame, pass;   // samples of a frame, and of the whole video; the latter 0 for a still
    uint64_t position, end; // hacktv is good until `end`
    char fault[128];
};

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

static size_t take(struct camera *camera, float *volts, size_t count)
{
    const struct sample_format *format = &sample_formats[FORMAT_S16];
    uint8_t block[BLOCK_SAMPLES * sizeof(int16_t)];
    FILE *samples = camera->hacktv.output;
    size_t wanted = format->size * (count < BLOCK_SAMPLES ? count : BLOCK_SAMPLES), size = 0;
    do { // a Ctrl-C at the prompt must not end the camera
        clearerr(samples);
        size += fread(block + size, 1, wanted - size, samples);
    } while (ferror(samples) && errno == EINTR);
    format->to_volts(block, volts, size / format->size);
    return size / format->size;
}

static void stop(struct camera *camera)
{
    child_end(&camera->hacktv);
    child_end(&camera->ffmpeg);
}

// From `position`, which is the start of a frame. hacktv begins at the start of the subcarrier's
// sequence, so it is started that many frames early.
static const char *start(struct camera *camera)
{
    uint64_t within = camera->pass ? camera->position % camera->pass : 0;
    uint64_t early = camera->position / camera->frame % COLOUR_FRAMES;
    camera->end = camera->pass ? camera->position - within + camera->pass : UINT64_MAX;

    // Without that --output hacktv would transmit on a radio.
    const char *arguments[] = {
        "hacktv", "--output=file:-",  "--type=int16", "--samplerate=27000000",
        "--mode", camera->mode->name, "--ffmt=nut",   "ffmpeg:pipe:0",
        NULL};
    stop(camera);
    const char *why =
        clip_play(&camera->clip, &standards[camera->mode->standard],
                  (int64_t)(within / camera->frame) - (int64_t)early, &camera->ffmpeg);
    if (why ||
        (why = clip_failure_to_start(child_start_fed(&camera->hacktv, arguments, &camera->ffmpeg),
                                     "hacktv", "hacktv")))
        return why;
    // A video without times is decoded from its start, which is taken to be no slower than playing.
    if (!child_speaks(&camera->hacktv,
                      CLIP_PATIENCE_MS + (int)fmin((double)within * 1000 / SOURCE_HZ, 1e9)))
        return observer_halted(camera->options->observer) ? INTERRUPTED
                                                          : "FFmpeg finds no picture in it";

    float unwanted[BLOCK_SAMPLES];
    for (uint64_t left = early * camera->frame, got = 1; left && got; left -= got)
        got = take(camera, unwanted, left);
    return NULL;
}

static size_t camera_read(struct reader *reader, float *volts, size_t count)
{
    struct camera *camera = (struct camera *)reader;
    if (reader->fault || (reader->length && camera->position >= reader->length))
        return 0;
    const char *why = camera->position == camera->end ? start(camera) : NULL;
    uint64_t left = camera->end - camera->position;
    if (!why && !(count = take(camera, volts, count < left ? count : left)))
        why = "hacktv has stopped playing it";
    if (why) {
        snprintf(camera->fault, sizeof camera->fault, "%s", why);
        reader->fault = camera->fault;
        return 0;
    }
    camera->position += count;
    return count;
}

static uint64_t camera_seek(struct reader *reader, uint64_t sample)
{
    struct camera *camera = (struct camera *)reader;
    return camera->position = camera->end = sample - sample % camera->frame;
}

static void camera_close(struct reader *reader)
{
    struct camera *camera = (struct camera *)reader;
    stop(camera);
    clip_close(&camera->clip);
    free(camera);
}

const char *camera_open(struct reader **reader, struct bytes *bytes,
                        const struct source_options *options, const char *standard)
{
    struct camera *camera = calloc(1, sizeof *camera);
    if (!camera)
        return OUT_OF_MEMORY;
    const char *why = clip_open(&camera->clip, bytes, options->path);
    if (why) {
        camera_close(&camera->reader);
        return why;
    }
    camera->options = options;
    camera->mode = mode_of(standard);
    const struct standard *scan = &standards[camera->mode->standard];
    camera->frame = (uint64_t)scan->lines * scan->line_clocks;
    double frames = round(camera->clip.seconds * SOURCE_HZ / (double)camera->frame);
    camera->pass =
        camera->clip.is_still ? 0 : camera->frame * (uint64_t)fmin(fmax(1, frames), MOST_FRAMES);
    camera->reader = (struct reader){camera_read,
                                     camera_seek,
                                     camera_close,
                                     .rate = SOURCE_HZ,
                                     .length = options->loop ? 0 : camera->pass,
                                     .endless = camera->clip.is_still};
    *reader = &camera->reader;
    return NULL;
}
