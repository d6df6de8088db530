// Writes a file so that it appears whole or not at all: under another name first, which replaces
// the real one on `safe_file_commit`. "-" (standard output), pipes and devices are written
// directly.
#ifndef SAFE_FILE_H
#define SAFE_FILE_H

#include <stdbool.h>
#include <stdio.h>

struct safe_file {
    FILE *stream; // write to this; `safe_file_commit` finds any error
    char *name;   // as the user gave it
    char *target, *temporary;
    bool replaces; // there is an old file to lose
};

const char *safe_file_open(struct safe_file *file, const char *path);

// Waits until what has been written is on the disk, for a file that must outlast a power cut.
const char *safe_file_sync(struct safe_file *file);

// Each closes the file. After a failure or a discard the old file is as it was.
const char *safe_file_commit(struct safe_file *file);
void safe_file_discard(struct safe_file *file);

// Fails if `safe_file_open` would, so that a long job can be refused before it starts.
const char *safe_file_check(const char *path);

#endif
