// The files that a run reads and writes, so that none overwrites another.
#ifndef FILE_USES_H
#define FILE_USES_H

#include "board/board.h"

enum { FILE_USES_MOST = 16 };

struct file_use {
    const char *role, *path; // "-" is a standard stream
    bool written;
};

struct file_uses {
    struct file_use use[FILE_USES_MOST];
    int count;
};

// Fails if the new use cannot go with one of the others. A NULL path is no use at all.
const char *file_uses_check(const struct file_uses *uses, struct file_use new_use);
const char *file_uses_add(struct file_uses *uses, struct file_use new_use); // checks, and keeps it
const char *file_uses_add_board(struct file_uses *uses, const struct board_options *board);

bool path_is_stdout(const char *path);
bool path_is_pipe(const char *path); // or a standard stream: it can be gone through only once

#endif
