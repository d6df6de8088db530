// A picture or video file as a camera would send it. hacktv does the encoding, into a pipe.
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "core/feature.h"
#include "signal/reader.h"
#include "signal/source.h"
#include "util/failure.h"
#include "util/memory.h"
#include "util/paths.h"

enum { BLOCK_SAMPLES = 8192, PATIENCE_MS = 20000 };

static const char *const pictures[] = {"png",  "jpg",  "jpeg", "bmp", "tif",
                                       "tiff", "webp", "pgm",  "ppm", "tga"};
static const char *const videos[] = {"mp4", "m4v", "mkv", "webm", "mov", "avi", "mpg", "mpeg",
                                     "ts",  "vob", "dv",  "y4m",  "gif", "ogv", "wmv", "flv"};
static const struct {
    const char *standard, *mode;
} modes[] = {{"pal", "pal"}, {"ntsc", "ntsc"}, {"ntsc-j", "ntsc"}, {"pal-m", "525pal"}};

struct camera {
    struct reader reader;
    pid_t child;
    FILE *samples;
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

static const char *mode_of(const char *standard)
{
    for (size_t i = 0; i < COUNT(modes); i++)
        if (strcasecmp(standard, modes[i].standard) == 0)
            return modes[i].mode;
    return NULL;
}

bool camera_has_standard(const char *standard)
{
    return mode_of(standard) != NULL;
}

// In a process group of its own, hacktv does not hear a Ctrl-C that is meant for one command, and
// it still ends with its pipe. Returns 0 or an errno.
static int spawn(struct camera *camera, const char *const *arguments, int output)
{
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&files, STDERR_FILENO, "/dev/null", O_WRONLY, 0);

    sigset_t defaults;
    sigemptyset(&defaults);
    sigaddset(&defaults, SIGPIPE);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &defaults);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);

    int error = posix_spawnp(&camera->child, arguments[0], &files, &attributes,
                             (char *const *)arguments, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    return error;
}

// Left to itself hacktv drops the last frames of a video, two or three as its threads happen to
// run, so it gets a filter graph of FFmpeg's that adds four.
static char *graph_of(const char *path, bool loop)
{
    // A name is unescaped twice: as part of the graph, and as the filter's option.
    char *escaped = allocate(4 * strlen(path) + 1), *end = escaped;
    for (; *path; path++) {
        if (isascii(*path) && !isalnum(*path))
            end = stpcpy(end, "\\\\\\");
        *end++ = *path;
    }
    const char *playing = loop ? ":loop=0,setpts=N/FRAME_RATE/TB" : ",tpad=stop=4:stop_mode=clone";
    char *graph = text_printf("ffmpeg:movie=file\\\\\\:%s%s", escaped, playing);
    free(escaped);
    return graph;
}

static const char *start(struct camera *camera, const char *const *arguments)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return strerror(errno);
    int error = spawn(camera, arguments, ends[1]);
    close(ends[1]);
    camera->samples = fdopen(ends[0], "rb");
    if (error == ENOENT)
        return "a picture or video needs hacktv, which is not installed (apt install hacktv)";
    if (error)
        return strerror(error);

    struct pollfd ready = {.fd = ends[0], .events = POLLIN};
    if (poll(&ready, 1, PATIENCE_MS) != 1 || !(ready.revents & POLLIN))
        return "hacktv finds no picture in it";
    return NULL;
}

static size_t camera_read(struct reader *reader, float *volts, size_t count)
{
    struct camera *camera = (struct camera *)reader;
    const struct sample_format *format = &sample_formats[FORMAT_S16];
    uint8_t block[BLOCK_SAMPLES * sizeof(int16_t)];
    size_t wanted = format->size * (count < BLOCK_SAMPLES ? count : BLOCK_SAMPLES), size = 0;
    do { // a Ctrl-C at the prompt must not end the camera
        clearerr(camera->samples);
        size += fread(block + size, 1, wanted - size, camera->samples);
    } while (ferror(camera->samples) && errno == EINTR);
    format->to_volts(block, volts, size / format->size);
    return size / format->size;
}

// One that loops does so by itself, and ends only if hacktv does.
static void camera_rewind(struct reader *reader)
{
    reader->fault = "hacktv has stopped playing it";
}

static void camera_close(struct reader *reader)
{
    struct camera *camera = (struct camera *)reader;
    if (camera->child > 0) {
        kill(camera->child, SIGKILL);
        waitpid(camera->child, NULL, 0);
    }
    if (camera->samples)
        fclose(camera->samples);
    free(camera);
}

const char *camera_open(struct reader **reader, const char *path, const char *standard, bool loop)
{
    struct camera *camera = allocate(sizeof *camera);
    bool still = is_among(path, pictures, COUNT(pictures));
    camera->reader = (struct reader){camera_read, camera_rewind, camera_close, .rate = SOURCE_HZ,
                                     .endless = still};

    // Without that --output hacktv would transmit on a radio. Its own -r repeats a picture as
    // black.
    char *input = still ? text_printf("ffmpeg:file:%s", path) : graph_of(path, loop);
    const char *arguments[] = {"hacktv",
                               "--output=file:-",
                               "--type=int16",
                               "--samplerate=27000000",
                               "--mode",
                               mode_of(standard),
                               still ? "--ffmt=image2" : "--ffmt=lavfi",
                               input,
                               still ? "--fopts=loop=1:pattern_type=none" : NULL,
                               NULL};
    const char *why = start(camera, arguments);
    free(input);
    if (why)
        camera_close(&camera->reader);
    else
        *reader = &camera->reader;
    return why;
}
