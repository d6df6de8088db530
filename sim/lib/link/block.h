// One exchange of packets with the firmware (fw/protocol/packet.h), repeated until it is undamaged.
#ifndef BLOCK_H
#define BLOCK_H

#include "lib/link/link.h"
#include "protocol/packet.h"

// Sends `packet` with `size` bytes of data, and replaces it by an answer of `answer_size`.
const char *block_exchange(struct link *link, struct packet *packet, size_t size,
                           size_t answer_size);

#endif
