#include "media/video/encoder.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "media/picture/shape.h"
#include "protocol/count.h"
#include "util/failure.h"
#include "util/offspring.h"
#include "util/paths.h"

enum { MOST_ARGUMENTS = 80 + 8 * MOST_SUBTITLE_TRACKS, NOT_FOUND = 127 };

// Options are words with one space between them.
struct container {
    const char *extension, *video_encoder, *sound_encoder;
    bool weaves; // keeps two fields in a frame
    bool has_text;
    bool even_sides; // as 4:2:0 needs
    const char *filters, *options, *muxing;
};

static const struct container containers[] = {
    {"mkv", "ffv1", "flac", .weaves = true, .has_text = true,
     .filters = "format=yuv422p10le|yuv422p",
     .options = "-level 3 -g 1 -slices 16 -slicecrc 1 -coder 1", .muxing = "-f matroska"},
    {"mp4", "libx264", "aac", .even_sides = true,
     .filters = "pad=ceil(iw/2)*2:ceil(ih/2)*2,format=yuv420p",
     .options = "-crf 18 -b:a 192k -chroma_sample_location left",
     .muxing = "-movflags +faststart -f mp4"},
};

const struct container *container_of_path(const char *path)
{
    for (size_t i = 0; i < COUNT(containers); i++)
        if (path_has_extension(path, containers[i].extension))
            return &containers[i];
    return NULL;
}

bool container_has_text(const struct container *container)
{
    return container->has_text;
}

// A file-size limit or a closed pipe stays an error of the write, which FFmpeg then names.
static _Noreturn void become_ffmpeg(char **arguments, int input, int messages, FILE *const *streams)
{
    dup2(input, STDIN_FILENO);
    dup2(messages, STDOUT_FILENO);
    dup2(messages, STDERR_FILENO);
    for (; streams && *streams; streams++)
        fcntl(fileno(*streams), F_SETFD, 0);
    execvp("ffmpeg", arguments);
    _exit(NOT_FOUND);
}

// `words` are split in place, and each "@" stands for the next of `whole`. FFmpeg may read the
// `streams`, which end with NULL, by their descriptors.
static const char *start(struct encoder *encoder, char *words, char *const *whole,
                         FILE *const *streams)
{
    char *arguments[MOST_ARGUMENTS] = {0}, **next = arguments, *rest;
    for (char *word = strtok_r(words, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        *next++ = whole && strcmp(word, "@") == 0 ? *whole++ : word;

    int ends[2];
    encoder->messages = fdopen(memfd_create("ffmpeg", MFD_CLOEXEC), "r");
    if (!encoder->messages || pipe2(ends, O_CLOEXEC) != 0)
        return failure_of_file("ffmpeg");
    encoder->id = offspring_fork();
    if (encoder->id == 0)
        become_ffmpeg(arguments, ends[0], fileno(encoder->messages), streams);
    const char *why = encoder->id < 0 ? failure_of_file("ffmpeg") : NULL;
    close(ends[0]);
    encoder->input = fdopen(ends[1], "wb");
    return why || encoder->input ? why : OUT_OF_MEMORY;
}

// Ends its input and waits for it. Returns why it failed, judging by its status alone.
static const char *await(struct encoder *encoder)
{
    fclose(encoder->input);
    encoder->input = NULL;
    int status = offspring_wait(encoder->id);
    encoder->id = 0;
    rewind(encoder->messages);
    if (WIFEXITED(status) && WEXITSTATUS(status) == NOT_FOUND)
        return "the encoder, ffmpeg, cannot be run; install it, or write a .y4m file";
    return status ? failure("ffmpeg %s", offspring_fate(status)) : NULL;
}

static bool lists(FILE *messages, const char *name)
{
    char line[256], word[64];
    rewind(messages);
    while (fgets(line, sizeof line, messages))
        if (sscanf(line, "%*s %63s", word) == 1 && strcmp(word, name) == 0)
            return true;
    return false;
}

const char *encoder_check(const struct container *container, bool with_sound)
{
    struct encoder encoder = {0};
    const char *why = start(&encoder, (char[]){"ffmpeg -hide_banner -encoders"}, NULL, NULL);
    why = why ? why : await(&encoder);
    const char *needed[] = {container->video_encoder, container->sound_encoder};
    for (int i = 0; i <= with_sound && !why; i++)
        if (!lists(encoder.messages, needed[i]))
            why = failure("this ffmpeg has no encoder %s, which .%s needs", needed[i],
                          container->extension);
    encoder_close(&encoder);
    return why;
}

const char *encoder_start(struct encoder *encoder, const struct encoding_job *job,
                          const struct frame *first)
{
    const struct container *container = job->container;
    bool interlaced = frame_is_interlaced(first), woven = interlaced && container->weaves;
    const char *colours = first->raster.standard->lines == 625 ? "bt470bg" : "smpte170m";
    char sound[128] = "", words[1024], *path;
    if (job->sound) {
        rewind(job->sound);
        snprintf(sound, sizeof sound, "-f f32%s -ar %d -ac %d -i pipe:%d -c:a %s",
                 __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? "be" : "le", job->layout.rate,
                 job->layout.channels, fileno(job->sound), container->sound_encoder);
    }
    snprintf(words, sizeof words,
             "ffmpeg -nostdin -v error -xerror -y -f yuv4mpegpipe -i pipe:0 %s -vf %s%s,"
             "setparams=field_mode=%s:range=tv:color_primaries=%s:color_trc=bt709:colorspace=%s "
             "-field_order %s -c:v %s -fflags +bitexact %s %s @",
             sound, interlaced && !woven ? "bwdif=mode=send_field:parity=tff," : "",
             container->filters, woven ? "tff" : "prog", colours, colours,
             woven ? "tt" : "progressive", container->video_encoder, container->options,
             container->muxing);

    *encoder = (struct encoder){.name = job->name};
    if (asprintf(&path, "file:%s", job->path) < 0)
        return OUT_OF_MEMORY;
    const char *why = start(encoder, words, &path, (FILE *[]){job->sound, NULL});
    free(path);
    return why;
}

const char *encoder_write(struct encoder *encoder, const struct frame *frame)
{
    bool first = !encoder->begun;
    encoder->begun = true;
    if (frame_write(encoder->input, frame, first, false))
        return NULL;
    const char *why = encoder_finish(encoder);
    return why ? why : failure("%s: ffmpeg stopped reading before the end", encoder->name);
}

// It is told to print only errors, and after some of those it still exits with 0.
const char *encoder_finish(struct encoder *encoder)
{
    char line[512];
    const char *why = await(encoder);
    if (fgets(line, sizeof line, encoder->messages))
        why = failure("ffmpeg: %.*s", (int)strcspn(line, "\n"), line);
    return why ? failure("%s: %s", encoder->name, why) : NULL;
}

// FFmpeg rounds this to terms of 255 at most, which moves a pixel's shape by some 0.01 %.
static void write_aspect(FILE *words, const struct container *container,
                         const struct picture *raster)
{
    struct pixel_shape shape = picture_pixel_shape(raster);
    long width = raster->width + (container->even_sides ? raster->width % 2 : 0);
    long height = raster->height + (container->even_sides ? raster->height % 2 : 0);
    fprintf(words, " -aspect %ld:%ld", width * shape.wide, height * shape.tall);
}

static void write_amending_words(FILE *words, const struct amendment *amendment)
{
    const struct subtitles *subtitles = amendment->subtitles;
    fputs("ffmpeg -nostdin -v error -xerror -y -i @", words);
    for (int i = 0; i < subtitles->count; i++)
        fprintf(words, " -f srt -i pipe:%d", fileno(subtitles->tracks[i].stream));
    fputs(" -map 0", words);
    for (int i = 0; i < subtitles->count; i++)
        fprintf(words, " -map %d -metadata:s:s:%d @", i + 1, i);
    if (*amendment->timecode)
        fprintf(words, " -metadata timecode=%s", amendment->timecode);
    if (amendment->raster)
        write_aspect(words, amendment->container, amendment->raster);
    fprintf(words, " -c copy -fflags +bitexact %s @", amendment->container->muxing);
}

const char *encoder_amend(const struct amendment *amendment)
{
    const struct subtitles *subtitles = amendment->subtitles;
    char from[PATH_MAX + sizeof "file:"], to[sizeof from], words[2048] = "";
    char titles[MOST_SUBTITLE_TRACKS][sizeof "title=" + sizeof subtitles->tracks->title];
    char *whole[MOST_SUBTITLE_TRACKS + 2] = {from};
    FILE *streams[MOST_SUBTITLE_TRACKS + 1] = {0};
    snprintf(from, sizeof from, "file:%s", amendment->from);
    snprintf(to, sizeof to, "file:%s", amendment->to);
    for (int i = 0; i < subtitles->count; i++) {
        snprintf(titles[i], sizeof titles[i], "title=%s", subtitles->tracks[i].title);
        whole[1 + i] = titles[i];
        streams[i] = subtitles->tracks[i].stream;
    }
    whole[1 + subtitles->count] = to;

    FILE *stream = fmemopen(words, sizeof words, "w");
    if (!stream)
        return OUT_OF_MEMORY;
    write_amending_words(stream, amendment);
    fclose(stream);

    struct encoder encoder = {.name = amendment->name};
    const char *why = start(&encoder, words, whole, streams);
    why = why ? why : encoder_finish(&encoder);
    encoder_close(&encoder);
    return why;
}

void encoder_close(struct encoder *encoder)
{
    offspring_kill(encoder->id);
    if (encoder->input)
        fclose(encoder->input);
    if (encoder->messages)
        fclose(encoder->messages);
    *encoder = (struct encoder){0};
}
