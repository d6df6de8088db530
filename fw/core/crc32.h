// The CRC-32 of zlib and Ethernet.
#ifndef CRC32_H
#define CRC32_H

#include <stddef.h>
#include <stdint.h>

// Begin with a `crc` of 0, and pass each result to the next call.
uint32_t crc32_update(uint32_t crc, const void *data, size_t size);

#endif
