#include "util/safe_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/failure.h"
#include "util/memory.h"

static mode_t mode_of_new_file(void)
{
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

// Beside the file itself, not beside a link to it: the link stays, and the rename is atomic.
static FILE *open_temporary(struct safe_file *file, const struct stat *old)
{
    if (old && access(file->name, W_OK) != 0)
        return NULL;
    file->target = old ? realpath(file->name, NULL) : text_printf("%s", file->name);
    if (!file->target)
        return NULL;
    char *temporary = text_printf("%s.part-XXXXXX", file->target);
    int descriptor = mkostemp(temporary, O_CLOEXEC);
    if (descriptor < 0) {
        free(temporary);
        return NULL;
    }
    file->temporary = temporary;
    file->replaces = old && old->st_size;
    fchmod(descriptor, old ? old->st_mode & 0777 : mode_of_new_file());
    return fdopen(descriptor, "wb");
}

const char *safe_file_open(struct safe_file *file, const char *path)
{
    bool standard = strcmp(path, "-") == 0;
    *file = (struct safe_file){.name = text_printf("%s", standard ? "standard output" : path)};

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
