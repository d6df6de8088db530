// One run of `backporch convert`: what was asked for, and what follows from a look at the input.
#ifndef CONVERSION_H
#define CONVERSION_H

#include "cli/convert/part_file.h"
#include "cli/convert/request.h"
#include "media/video/encoder.h"

struct conversion {
    const struct request *request;
    const struct setup *setup;
    const char *output;
    const struct container *container; // NULL for bare frames
    struct sound_layout sound;

    struct parts_plan plan;
    bool piped;   // at either end: one part, which no later run can use
    bool counted; // the input does not state its length, and was read through for it
    uint64_t fingerprint;
    char *folder; // of the parts
    char *advice; // if the input seems to be read in the wrong way; else NULL
};

// The caller sets the first three members, and zeroes the others. Nothing is written yet.
const char *conversion_open(struct conversion *conversion);
void conversion_close(struct conversion *conversion);

// Fails if `path` is a file that the conversion reads, or cannot be written.
const char *conversion_may_write(const struct conversion *conversion, const char *path);

char *conversion_part_path(const struct conversion *conversion, int64_t number); // to be freed
struct part_label conversion_part_label(const struct conversion *conversion, int64_t number);
bool conversion_has_part(const struct conversion *conversion, int64_t number);

// Removes the parts, whole or not, and the folder unless something else is in it.
void conversion_remove_parts(const struct conversion *conversion);

#endif
