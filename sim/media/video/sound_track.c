#include "media/video/sound_track.h"

#include <math.h>
#include <sndfile.h>
#include <soxr.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "media/video/time_map.h"
#include "util/failure.h"

enum { BLOCK = 1024, MOST_CHANNELS = 8, LOWEST_RATE = 4000, HIGHEST_RATE = 384000 };
static const double FADE_S = 0.002; // on either side of a splice
static const double FASTEST = 1.25; // more than the time map ever asks

struct sound_track {
    const char *path;
    SNDFILE *file;
    SF_INFO info;
    int64_t reading; // the recording's next sample
    soxr_t resampler;

    struct time_map map;
    FILE *stream;
    int64_t frames, written;
    double skip;     // seconds of the recording to leave out; if negative, to wait for
    int64_t fade_in; // samples since the last splice
    float in[BLOCK * MOST_CHANNELS], out[BLOCK * MOST_CHANNELS];
};

static const char *open_recording(const char *path, SNDFILE **file, SF_INFO *info)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return failure_of_file(path);
    if (!S_ISREG(status.st_mode))
        return failure("%s: the sound must come from a file", path);
    *info = (SF_INFO){0};
    if (!(*file = sf_open(path, SFM_READ, info)))
        return failure("%s: cannot be read as sound: %s", path, sf_strerror(NULL));
    if (info->channels <= MOST_CHANNELS && info->samplerate >= LOWEST_RATE &&
        info->samplerate <= HIGHEST_RATE)
        return NULL;
    sf_close(*file);
    *file = NULL;
    return failure("%s: it has %d channels at %d Hz; sound may have up to %d, at %d to %d Hz", path,
                   info->channels, info->samplerate, MOST_CHANNELS, LOWEST_RATE, HIGHEST_RATE);
}

const char *sound_track_layout(const char *path, struct sound_layout *layout)
{
    SNDFILE *file = NULL;
    SF_INFO info = {0};
    const char *why = open_recording(path, &file, &info);
    if (file)
        sf_close(file);
    *layout = (struct sound_layout){info.samplerate, info.channels};
    return why;
}

// The resampler's input, which never ends.
static size_t supply(void *context, soxr_in_t *samples, size_t wanted)
{
    struct sound_track *track = context;
    sf_count_t count = wanted < BLOCK ? (sf_count_t)wanted : BLOCK;
    memset(track->in, 0, sizeof track->in);
    if (track->reading < 0 && count > -track->reading)
        count = -track->reading;
    else if (track->reading >= 0 && track->reading < track->info.frames && !sf_error(track->file))
        sf_readf_float(track->file, track->in, count);
    track->reading += count;
    *samples = track->in;
    return (size_t)count;
}

const char *sound_track_open(struct sound_track **opened, const char *path, FILE *stream,
                             double period, double began)
{
    struct sound_track *track = calloc(1, sizeof *track);
    if (!track)
        return OUT_OF_MEMORY;
    *track = (struct sound_track){.path = path, .stream = stream, .fade_in = HIGHEST_RATE};
    time_map_begin(&track->map, period, began);

    const char *why = open_recording(path, &track->file, &track->info);
    track->reading = llround(began * track->info.samplerate);
    if (!why && track->reading > 0 && track->reading < track->info.frames &&
        sf_seek(track->file, track->reading, SEEK_SET) < 0)
        why = failure("%s: %s", path, sf_strerror(track->file));
    if (!why) {
        soxr_quality_spec_t quality = soxr_quality_spec(SOXR_HQ, SOXR_VR);
        track->resampler =
            soxr_create(FASTEST, 1, (unsigned)track->info.channels, &why, NULL, &quality, NULL);
    }
    if (why || (why = soxr_set_input_fn(track->resampler, supply, track, BLOCK)))
        sound_track_close(track);
    else
        *opened = track;
    return why;
}

static size_t resample(struct sound_track *track, int64_t most)
{
    return soxr_output(track->resampler, track->out, most < BLOCK ? (size_t)most : BLOCK);
}

// `left` counts from the block's first sample to the next splice.
static void fade(struct sound_track *track, size_t count, int64_t left)
{
    double length = FADE_S * track->info.samplerate;
    size_t channels = (size_t)track->info.channels;
    for (size_t n = 0; n < count; n++, track->fade_in++, left--) {
        double gain = fmin(1, fmin((double)track->fade_in, (double)left) / length);
        for (size_t channel = 0; channel < channels && gain < 1; channel++)
            track->out[n * channels + channel] *= (float)gain;
    }
}

static const char *play(struct sound_track *track, struct stretch stretch)
{
    double rate = track->info.samplerate;
    int64_t end = llround((double)++track->frames * track->map.period * rate);
    int64_t skip = llround(track->skip * rate / stretch.speed);
    soxr_set_io_ratio(track->resampler, stretch.speed, 0);

    track->skip += stretch.jump;
    while (track->written < end && !soxr_error(track->resampler)) {
        int64_t left = end - track->written;
        size_t count;
        if (skip < 0) {
            count = (size_t)fmin(fmin((double)-skip, (double)left), BLOCK);
            memset(track->out, 0, sizeof track->out);
        } else {
            count = resample(track, skip ? skip : left);
        }
        if (skip <= 0) {
            fade(track, count, stretch.jump != 0 ? left : INT64_MAX);
            fwrite(track->out, sizeof(float) * (size_t)track->info.channels, count, track->stream);
            track->written += (int64_t)count;
        }
        if (skip) {
            int64_t done = skip > 0 ? (int64_t)count : -(int64_t)count;
            skip -= done;
            track->skip -= (double)done * stretch.speed / rate;
            track->fade_in = 0;
        }
    }
    if (sf_error(track->file))
        return failure("%s: it is damaged: %s", track->path, sf_strerror(track->file));
    return soxr_error(track->resampler);
}

const char *sound_track_next(struct sound_track *track, double began)
{
    return play(track, time_map_step(&track->map, began));
}

const char *sound_track_end(struct sound_track *track)
{
    return play(track, (struct stretch){.speed = track->map.speed});
}

void sound_track_close(struct sound_track *track)
{
    if (!track)
        return;
    if (track->resampler)
        soxr_delete(track->resampler);
    if (track->file)
        sf_close(track->file);
    free(track);
}
