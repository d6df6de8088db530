#include "media/video/encoder.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "protocol/count.h"
#include "util/failure.h"
#include "util/offspring.h"
#include "util/paths.h"

enum { MOST_ARGUMENTS = 80, NOT_FOUND = 127, SOUND_DESCRIPTOR = 3 };

// Options are words with one space between them.
struct container {
    const char *extension, *video_encoder, *sound_encoder;
    bool weaves; // keeps two fields in a frame
    const char *filters, *options;
};

static const struct container containers[] = {
    {"mkv", "ffv1", "flac", .weaves = true, .filters = "format=yuv422p10le|yuv422p",
     .options = "-level 3 -g 1 -slices 16 -slicecrc 1 -coder 1 -f matroska"},
    // 4:2:0 needs even sides.
    {"mp4", "libx264", "aac", .filters = "pad=ceil(iw/2)*2:ceil(ih/2)*2,format=yuv420p",
     .options = "-crf 18 -b:a 192k -chroma_sample_location left -movflags +faststart -f mp4"},
};

const struct container *container_of_path(const char *path)
{
    for (size_t i = 0; i < COUNT(containers); i++)
        if (path_has_extension(path, containers[i].extension))
            return &containers[i];
    return NULL;
}

// A file-size limit or a closed pipe stays an error of the write, which FFmpeg then names.
static _Noreturn void become_ffmpeg(char **arguments, int input, int messages, FILE *sound)
{
    dup2(input, STDIN_FILENO);
    dup2(messages, STDOUT_FILENO);
    dup2(messages, STDERR_FILENO);
    if (sound) {
        dup2(fileno(sound), SOUND_DESCRIPTOR);
        fcntl(SOUND_DESCRIPTOR, F_SETFD, 0);
    }
    execvp(arguments[0], arguments);
    _exit(NOT_FOUND);
}

// `words` are split in place. `last` follows them, whole, unless it is NULL.
static const char *start(struct encoder *encoder, char *words, char *last, FILE *sound)
{
    char *arguments[MOST_ARGUMENTS] = {0}, **next = arguments, *rest;
    for (char *word = strtok_r(words, " ", &rest); word; word = strtok_r(NULL, " ", &rest))
        *next++ = word;
    *next = last;

    int ends[2];
    encoder->messages = fdopen(memfd_create("ffmpeg", MFD_CLOEXEC), "r");
    if (!encoder->messages || pipe2(ends, O_CLOEXEC) != 0)
        return failure_of_file("ffmpeg");
    encoder->id = offspring_fork();
    if (encoder->id == 0)
        become_ffmpeg(arguments, ends[0], fileno(encoder->messages), sound);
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
                 job->layout.channels, SOUND_DESCRIPTOR, container->sound_encoder);
    }
    snprintf(words, sizeof words,
             "ffmpeg -nostdin -v error -xerror -y -f yuv4mpegpipe -i pipe:0 %s -vf %s%s,"
             "setparams=field_mode=%s:range=tv:color_primaries=%s:color_trc=bt709:colorspace=%s "
             "-field_order %s -c:v %s -fflags +bitexact %s",
             sound, interlaced && !woven ? "bwdif=mode=send_field:parity=tff," : "",
             container->filters, woven ? "tff" : "prog", colours, colours,
             woven ? "tt" : "progressive", container->video_encoder, container->options);

    *encoder = (struct encoder){.name = job->name};
    if (asprintf(&path, "file:%s", job->path) < 0)
        return OUT_OF_MEMORY;
    const char *why = start(encoder, words, path, job->sound);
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

void encoder_close(struct encoder *encoder)
{
    offspring_kill(encoder->id);
    if (encoder->input)
        fclose(encoder->input);
    if (encoder->messages)
        fclose(encoder->messages);
    *encoder = (struct encoder){0};
}
