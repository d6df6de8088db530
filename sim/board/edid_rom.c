#include "board/edid_rom.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include "util/failure.h"

enum { SEGMENT_BYTES = 256, MOST_BYTES = 128 * SEGMENT_BYTES };
enum { WRITE_SEGMENT = 0x60, WRITE_OFFSET = 0xA0, READ_DATA = 0xA1 };
enum state { IDLE, ADDRESS, SEGMENT, OFFSET, SENDING };

struct edid_rom {
    uint8_t bytes[MOST_BYTES + 1];
    size_t size;
    enum state state;
    int clocks; // of this byte, with its acknowledgement
    uint8_t heard, sending, segment, offset;
    bool scl, sda, pulls;
};

const char *edid_rom_open(struct edid_rom **opened, const char *path)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return failure_of_file(path);
    struct edid_rom *rom = calloc(1, sizeof *rom);
    const char *why = rom ? NULL : OUT_OF_MEMORY;
    if (rom) {
        rom->scl = rom->sda = true;
        rom->size = fread(rom->bytes, 1, sizeof rom->bytes, file);
        if (ferror(file))
            why = failure_of_file(path);
        else if (rom->size > MOST_BYTES)
            why = failure("%s: an EDID has at most %d bytes", path, MOST_BYTES);
    }
    fclose(file);
    if (why)
        free(rom);
    else
        *opened = rom;
    return why;
}

void edid_rom_close(struct edid_rom *rom)
{
    free(rom);
}

// Returns whether it acknowledges the byte.
static bool take_byte(struct edid_rom *rom)
{
    enum state state = rom->state;
    if (state == SENDING)
        return false;
    rom->state = IDLE;
    if (state == SEGMENT)
        rom->segment = rom->heard;
    else if (state == OFFSET)
        rom->offset = rom->heard;
    else if (rom->heard == WRITE_SEGMENT || rom->heard == WRITE_OFFSET)
        rom->state = rom->heard == WRITE_SEGMENT ? SEGMENT : OFFSET;
    else if (rom->heard == READ_DATA)
        rom->state = SENDING;
    else
        return false;
    return true;
}

static void clock_falls(struct edid_rom *rom)
{
    if (rom->clocks == 8) {
        rom->pulls = take_byte(rom);
        return;
    }
    if (rom->clocks == 9) {
        rom->clocks = 0;
        if (rom->state == SENDING && rom->heard & 1) // not acknowledged
            rom->state = IDLE;
        if (rom->state == SENDING) {
            size_t at = (size_t)rom->segment * SEGMENT_BYTES + rom->offset++;
            rom->sending = at < rom->size ? rom->bytes[at] : UINT8_MAX;
        }
    }
    rom->pulls = rom->state == SENDING && !(rom->sending << rom->clocks & 0x80);
}

bool edid_rom_sense(struct edid_rom *rom, bool scl, bool sda)
{
    if (scl && rom->scl && sda != rom->sda) { // a stop if it rises, else a start
        rom->state = sda ? IDLE : ADDRESS;
        rom->segment = sda ? 0 : rom->segment;
        rom->clocks = 0;
    } else if (scl && !rom->scl && rom->state != IDLE) {
        rom->heard = (uint8_t)(rom->heard << 1 | sda);
        rom->clocks++;
    } else if (!scl && rom->scl) {
        rom->pulls = false;
        if (rom->state != IDLE)
            clock_falls(rom);
    }
    rom->scl = scl;
    rom->sda = sda;
    return rom->pulls;
}
