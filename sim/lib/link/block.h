// Exchanges of packets with the firmware (fw/protocol/packet.h), each repeated until undamaged.
#ifndef BLOCK_H
#define BLOCK_H

#include "lib/link/link.h"
#include "protocol/packet.h"

// Sends `packet` with `size` bytes of data, and replaces it by an answer of `answer_size`.
const char *block_exchange(struct link *link, struct packet *packet, size_t size,
                           size_t answer_size);

// Any amount of memory. Several blocks are in flight at once, so a port's delay is paid only once.
const char *block_read(struct link *link, uint32_t address, void *bytes, size_t count);
const char *block_write(struct link *link, uint32_t address, const void *bytes, size_t count);

#endif
