// Each target gives any bytes to one of the parsers, and aborts if that breaks a promise. They run
// in a scratch folder. tests/fuzz/seeds/NAME holds good inputs to start from.
#ifndef FUZZ_H
#define FUZZ_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "protocol/packet.h"

typedef void fuzz_target(const uint8_t *data, size_t size);

fuzz_target fuzz_picture, fuzz_capture, fuzz_sidecar, fuzz_database, fuzz_elf, fuzz_script;
fuzz_target fuzz_reply;
fuzz_target fuzz_console, fuzz_packet, fuzz_preset;

extern const struct fuzz_entry {
    const char *name;
    fuzz_target *run;
} fuzz_targets[]; // ends with a row of zeros

#define fuzz_require(promise) ((promise) ? (void)0 : fuzz_broken(#promise, __FILE__, __LINE__))
_Noreturn void fuzz_broken(const char *promise, const char *file, int line);

// Chance never finds a CRC, so this makes a sound packet of the bytes. Returns its length.
enum { FUZZ_PACKET_SIZE = 2 * sizeof(struct packet) + 2 };
size_t fuzz_frame_packet(uint8_t line[FUZZ_PACKET_SIZE], const uint8_t *data, size_t size);

#endif
