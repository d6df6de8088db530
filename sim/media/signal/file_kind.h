// What kind of file holds a signal, by its name or by its first bytes.
#ifndef FILE_KIND_H
#define FILE_KIND_H

#include "media/signal/bytes.h"

enum file_kind {
    KIND_UNKNOWN,
    KIND_HEADERLESS, // in the format that its extension names
    KIND_PACKED,     // .lds
    KIND_TBC,
    KIND_WAV,
    KIND_W64,
    KIND_FLAC,
    KIND_OGG_FLAC,
    KIND_STILL,
    KIND_VIDEO,
};

enum file_kind file_kind_of_name(const char *path);

// Goes only by signatures so long that samples will not happen to hold one.
enum file_kind file_kind_of_contents(struct bytes *bytes);

// FFmpeg's decoder for a still picture that begins so, or NULL.
const char *file_kind_still_codec(struct bytes *bytes);

#endif
