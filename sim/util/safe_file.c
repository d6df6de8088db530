#include "util/safe_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/failure.h"

// As mkostemp, but with the permissions of any new file: to learn the umask is to change it.
static int create_beside(const char *target, char **name)
{
    for (unsigned attempt = 0;; attempt++) {
        if (asprintf(name, "%s.part-%d-%u", target, (int)getpid(), attempt) < 0) {
            *name = NULL;
            return -1;
        }
        int descriptor = open(*name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0)
            return descriptor;
        free(*name);
        *name = NULL;
        if (errno != EEXIST)
            return -1;
    }
}

// Beside the file itself, not beside a link to it: the link stays, and the rename is atomic.
static FILE *open_temporary(struct safe_file *file, const struct stat *old)
{
    if (old && access(file->name, W_OK) != 0)
        return NULL;
    char *target = old ? realpath(file->name, NULL) : strdup(file->name), *temporary = NULL;
    int descriptor = target ? create_beside(target, &temporary) : -1;
    file->target = target;
    file->temporary = temporary;
    if (descriptor < 0)
        return NULL;
    file->replaces = old && old->st_size;
    if (old)
        fchmod(descriptor, old->st_mode & 0777);
    return fdopen(descriptor, "wb");
}

const char *safe_file_open(struct safe_file *file, const char *path)
{
    bool standard = strcmp(path, "-") == 0;
    *file = (struct safe_file){.name = strdup(standard ? "standard output" : path)};
    if (!file->name)
        return OUT_OF_MEMORY;

    struct stat old;
    if (standard)
        file->stream = stdout;
    else if (stat(path, &old) != 0)
        file->stream = open_temporary(file, NULL);
    else if (S_ISREG(old.st_mode))
        file->stream = open_temporary(file, &old);
    else
        file->stream = fopen(path, "wbe");
    if (file->stream)
        return NULL;

    const char *why = failure_of_file(path);
    safe_file_discard(file);
    return why;
}

const char *safe_file_sync(struct safe_file *file)
{
    bool whole =
        fflush(file->stream) == 0 && (!file->temporary || fsync(fileno(file->stream)) == 0);
    return whole ? NULL : failure_of_file(file->name);
}

const char *safe_file_commit(struct safe_file *file)
{
    int earlier = errno; // of a write that has failed already
    bool whole = fflush(file->stream) == 0;
    if (whole && ferror(file->stream)) {
        whole = false;
        errno = earlier ? earlier : EIO;
    }
    if (whole && file->temporary) {
        whole = fclose(file->stream) == 0 && rename(file->temporary, file->target) == 0;
        file->stream = NULL;
    }
    const char *why = whole ? NULL : failure_of_file(file->name);
    if (whole) {
        free(file->temporary);
        file->temporary = NULL;
    }
    safe_file_discard(file);
    return why;
}

void safe_file_discard(struct safe_file *file)
{
    if (file->stream && file->stream != stdout)
        fclose(file->stream);
    if (file->temporary)
        unlink(file->temporary);
    free(file->name);
    free(file->target);
    free(file->temporary);
    *file = (struct safe_file){0};
}

const char *safe_file_check(const char *path)
{
    // Opening and closing a named pipe would end its reader.
    struct stat old;
    if (stat(path, &old) == 0 && S_ISFIFO(old.st_mode))
        return NULL;
    struct safe_file file;
    const char *why = safe_file_open(&file, path);
    safe_file_discard(&file);
    return why;
}
