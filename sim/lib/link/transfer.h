// Moves pictures and other bulk data to and from the board's SDRAM. A real board gets checksummed
// blocks, sent again when damaged; in simulation the bytes are taken straight from the memory
// model.
#ifndef TRANSFER_H
#define TRANSFER_H

#include <stddef.h>
#include <stdint.h>

#include "lib/link/link.h"
#include "protocol/layout.h"
#include "protocol/packet.h"

// `address` is on the CPU's bus, and in SDRAM.
const char *transfer_read(struct link *link, uint32_t address, void *bytes, size_t count);
const char *transfer_write(struct link *link, uint32_t address, const void *bytes, size_t count);

const char *transfer_describe(struct link *link, int slot, struct picture *picture);
const char *transfer_unpack(const struct packet_picture *packed, struct picture *picture);

// Replaces a slot's picture: prepare, write the pixels to `picture->address`, and commit.
const char *transfer_prepare(struct link *link, int width, int height, enum picture_format format,
                             struct picture *picture);
const char *transfer_commit(struct link *link, int slot);

#endif
