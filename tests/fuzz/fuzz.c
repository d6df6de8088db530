#include "fuzz/fuzz.h"

#include <string.h>
#include <zlib.h>

const struct fuzz_entry fuzz_targets[] = {
    {"picture", fuzz_picture},
    {"capture", fuzz_capture},
    {"sidecar", fuzz_sidecar},
    {"database", fuzz_database},
    {"elf", fuzz_elf},
    {"script", fuzz_script},
    {"reply", fuzz_reply},
    {"console", fuzz_console},
    {"packet", fuzz_packet},
    {"preset", fuzz_preset},
    {0},
};

void fuzz_broken(const char *promise, const char *file, int line)
{
    fprintf(stderr, "%s:%d: this does not hold: %s\n", file, line, promise);
    abort();
}

size_t fuzz_frame_packet(uint8_t line[FUZZ_PACKET_SIZE], const uint8_t *data, size_t size)
{
    uint8_t bytes[sizeof(struct packet)];
    size = size < sizeof bytes - PACKET_CRC ? size : sizeof bytes - PACKET_CRC;
    uint32_t crc = (uint32_t)crc32(0, data, (uInt)size);
    memcpy(mempcpy(bytes, data, size), &crc, sizeof crc);

    size_t length = 0;
    line[length++] = PACKET_FLAG;
    for (size_t i = 0; i < size + PACKET_CRC; i++) {
        if (packet_escapes(bytes[i]))
            line[length++] = PACKET_ESCAPE;
        line[length++] = packet_escapes(bytes[i]) ? bytes[i] ^ PACKET_FLIP : bytes[i];
    }
    line[length++] = PACKET_FLAG;
    return length;
}
