// A finished part: the pictures, states and data of a stretch of the input, as its board told them.
// It is lines of text, with each picture's bytes after its line. It appears only when it is whole.
#ifndef PART_FILE_H
#define PART_FILE_H

#include "cli/convert/plan.h"
#include "lib/feed.h"
#include "util/safe_file.h"

// A part is good only for the very conversion that it was made for.
struct part_label {
    uint64_t fingerprint; // of the inputs and settings
    struct part part;
};

// `safe_file_discard` gives it up.
const char *part_file_create(struct safe_file *file, const char *path,
                             const struct part_label *label);
struct feed_reader part_file_writer(struct safe_file *file);
// `end` is the part's, or the input's if that came first.
const char *part_file_commit(struct safe_file *file, int64_t end);

bool part_file_is_finished(const char *path, const struct part_label *label);

// Tells `reader` all that the writer was told, but without `pixels` no picture has its samples.
// A damaged part is removed, so that it is made again.
const char *part_file_replay(const char *path, const struct part_label *label, bool pixels,
                             const struct feed_reader *reader, int64_t *end);

#endif
