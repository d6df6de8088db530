// The headers of WAV, RF64 and W64. At video rates a WAV outgrows its 32-bit lengths in a minute,
// and a recorder that is cut off never fills them in, so a length counts only if the file bears it
// out.
#ifndef WAVE_HEADER_H
#define WAVE_HEADER_H

#include <stdio.h>

#include "media/signal/bytes.h"

#define WAVE_UNKNOWN UINT64_MAX

struct wave_header {
    uint32_t rate, channels;
    uint32_t sample_bytes; // 1 to 4, or as a float 4 or 8
    bool is_float;
    uint64_t offset, size; // of the samples, in bytes; WAVE_UNKNOWN if they fill a pipe
};

// False unless it is a sound header of plain little-endian samples.
bool wave_header_read(struct bytes *bytes, struct wave_header *header);

// For `size` bytes of one channel of s16. Its own length does not depend on that size.
void wave_header_write(FILE *stream, bool w64, uint32_t rate, uint64_t size);

#endif
