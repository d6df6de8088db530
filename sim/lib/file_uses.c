#include "lib/file_uses.h"

#include <string.h>
#include <sys/stat.h>

#include "protocol/count.h"
#include "util/failure.h"
#include "util/paths.h"

static bool is_stdin(const char *path)
{
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdin") == 0;
}

bool path_is_stdout(const char *path)
{
    return path && (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0);
}

bool path_is_pipe(const char *path)
{
    struct stat status;
    return path && (is_stdin(path) || path_is_stdout(path) ||
                    (stat(path, &status) == 0 && S_ISFIFO(status.st_mode)));
}

static const char *real_path(const struct file_use *use)
{
    return strcmp(use->path, "-") != 0 ? use->path : use->written ? "/dev/stdout" : "/dev/stdin";
}

static const char *check_pair(const struct file_use *one, const struct file_use *other)
{
    if (!one->written && !other->written)
        return is_stdin(one->path) && is_stdin(other->path)
                   ? failure("%s and %s cannot both read standard input", one->role, other->role)
                   : NULL;
    if (one->written && other->written && path_is_stdout(one->path) && path_is_stdout(other->path))
        return failure("%s and %s cannot both write standard output", one->role, other->role);
    if (!paths_are_same(real_path(one), real_path(other)))
        return NULL;
    const struct file_use *writer = other->written ? other : one;
    return failure("%s: %s would overwrite %s", writer->path, writer->role,
                   (writer == one ? other : one)->role);
}

const char *file_uses_check(const struct file_uses *uses, struct file_use new_use)
{
    const char *why = NULL;
    for (int i = 0; i < uses->count && new_use.path && !why; i++)
        why = check_pair(&uses->use[i], &new_use);
    return why;
}

const char *file_uses_add(struct file_uses *uses, struct file_use new_use)
{
    const char *why = file_uses_check(uses, new_use);
    if (why || !new_use.path)
        return why;
    if (uses->count == FILE_USES_MOST)
        return "too many files";
    uses->use[uses->count++] = new_use;
    return NULL;
}

const char *file_uses_add_board(struct file_uses *uses, const struct board_options *board)
{
    const struct file_use own[] = {
        {"the input -i", board->inputs[0].path, .written = false},
        {"the input -b", board->inputs[1].path, .written = false},
        {"--firmware", board->firmware, .written = false},
        {"--edid", board->edid, .written = false},
        {"--audio", board->audio, .written = false},
        {"--flash", board->flash, .written = true},
        {"-o", board->output, .written = true},
        {"--pins", board->pins, .written = true},
        {"--tmds", board->tmds, .written = true},
        {"--trace", board->trace, .written = true},
    };
    const char *why = NULL;
    for (size_t i = 0; i < COUNT(own) && !why; i++)
        why = file_uses_add(uses, own[i]);
    return why;
}
