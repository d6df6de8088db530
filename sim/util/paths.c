#include "util/paths.h"

#include <dirent.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool path_has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot + 1, extension) == 0;
}

static bool same_node(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static bool stat_folder(const char *path, struct stat *folder)
{
    char copy[PATH_MAX];
    snprintf(copy, sizeof copy, "%s", path);
    return stat(dirname(copy), folder) == 0;
}

static const char *last_part(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *path_find_beside(const char *path, size_t cut, const char *end)
{
    char *name, copy[PATH_MAX];
    size_t kept = strlen(path) - cut;
    if (asprintf(&name, "%.*s%s", (int)kept, path, end) < 0)
        return NULL;
    if (access(name, F_OK) == 0)
        return name;

    // One whose stem is spelt alike is the best.
    snprintf(copy, sizeof copy, "%s", path);
    DIR *folder = opendir(dirname(copy));
    size_t start = (size_t)(last_part(path) - path);
    bool found = false;
    for (const struct dirent *entry; folder && (entry = readdir(folder));) {
        if (strcasecmp(entry->d_name, name + start) != 0)
            continue;
        found = true;
        memcpy(name + start, entry->d_name, strlen(entry->d_name));
        if (strncmp(name, path, start + strcspn(path + start, ".")) == 0)
            break;
    }
    if (folder)
        closedir(folder);
    if (!found)
        free(name);
    return found ? name : NULL;
}

bool paths_are_same(const char *one, const char *other)
{
    struct stat a, b;
    if (stat(one, &a) == 0 && stat(other, &b) == 0)
        return S_ISREG(a.st_mode) && same_node(&a, &b);
    return strcmp(last_part(one), last_part(other)) == 0 && stat_folder(one, &a) &&
           stat_folder(other, &b) && same_node(&a, &b);
}
