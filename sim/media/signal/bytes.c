#include "media/signal/bytes.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/failure.h"

struct bytes {
    const struct observer *observer;
    int descriptor, error;
    uint64_t size;
    bool pipe, ended, spool;
    FILE *kept; // what a pipe has given: all of it if spooled, else its head
};

const char *bytes_open(struct bytes **opened, const char *path, bool spool,
                       const struct observer *observer)
{
    int descriptor = strcmp(path, "-") == 0 ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                            : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    struct stat status;
    if (descriptor < 0 || fstat(descriptor, &status) != 0)
        return failure_of_file(path);
    if (S_ISDIR(status.st_mode) || isatty(descriptor)) {
        close(descriptor);
        return failure("%s: is a %s, not a file of samples", path,
                       S_ISDIR(status.st_mode) ? "folder" : "terminal");
    }

    bool pipe = !S_ISREG(status.st_mode);
    struct bytes *bytes = malloc(sizeof *bytes);
    FILE *kept = bytes && pipe ? tmpfile() : NULL;
    if (!bytes || (pipe && !kept)) {
        const char *why = bytes ? failure("%s: no temporary file for it: %s", path, strerror(errno))
                                : OUT_OF_MEMORY;
        close(descriptor);
        free(bytes);
        return why;
    }
    if (kept)
        fcntl(fileno(kept), F_SETFD, FD_CLOEXEC);
    *bytes = (struct bytes){.observer = observer,
                            .descriptor = descriptor,
                            .size = pipe ? 0 : (uint64_t)status.st_size,
                            .pipe = pipe,
                            .spool = spool,
                            .kept = kept};
    *opened = bytes;
    return NULL;
}

void bytes_close(struct bytes *bytes)
{
    if (!bytes)
        return;
    if (bytes->kept)
        fclose(bytes->kept);
    close(bytes->descriptor);
    free(bytes);
}

static size_t read_at(struct bytes *bytes, int descriptor, uint64_t offset, void *into,
                      size_t count)
{
    ssize_t got = pread(descriptor, into, count, (off_t)offset);
    if (got < 0)
        bytes->error = errno;
    return got < 0 ? 0 : (size_t)got;
}

static size_t read_on(struct bytes *bytes, uint8_t *into, size_t count)
{
    size_t done = 0;
    while (done < count && !bytes->ended) {
        ssize_t got = read(bytes->descriptor, into + done, count - done);
        if (got > 0)
            done += (size_t)got;
        else if (got == 0)
            bytes->ended = true;
        else if (errno != EINTR || observer_halted(bytes->observer))
            bytes->ended = (bytes->error = errno) != 0;
    }
    if ((bytes->spool || bytes->size < BYTES_HEAD) &&
        pwrite(fileno(bytes->kept), into, done, (off_t)bytes->size) != (ssize_t)done)
        bytes->error = ENOSPC;
    bytes->size += done;
    return done;
}

size_t bytes_read(struct bytes *bytes, uint64_t offset, void *into, size_t count)
{
    if (!bytes->pipe)
        return read_at(bytes, bytes->descriptor, offset, into, count);

    for (uint8_t passed[4096]; offset > bytes->size && offset <= BYTES_HEAD && !bytes->ended;)
        read_on(bytes, passed,
                offset - bytes->size < sizeof passed ? offset - bytes->size : sizeof passed);
    size_t done = 0;
    if (offset < bytes->size)
        done = read_at(bytes, fileno(bytes->kept), offset, into, count);
    if (offset + done == bytes->size)
        done += read_on(bytes, (uint8_t *)into + done, count - done);
    return done;
}

int bytes_errno(const struct bytes *bytes)
{
    return bytes->error;
}

bool bytes_is_pipe(const struct bytes *bytes)
{
    return bytes->pipe;
}

uint64_t bytes_size(const struct bytes *bytes)
{
    return bytes->size;
}
