#include "preset/record.h"

#include <assert.h>
#include <string.h>

#include "core/crc32.h"
#include "flash/flash.h"

// A record has two sectors, and a new copy goes into the one that is not in use.
enum { COPIES = 2, NO_COPY = -1 };

#define MAGIC 0x54535042U // "BPST"
#define ERASED 0xffffffffU

struct header {
    uint32_t magic;
    uint16_t format, length;
    uint32_t sequence;
    uint32_t crc;      // of the members above, then the text
    uint32_t finished; // cleared once all else is written and checked
    uint32_t replaced; // cleared once the other copy is finished
};
static_assert(sizeof(struct header) == 24, "the layout in flash is fixed");

static uint32_t copy_address(int number, int copy)
{
    return RECORD_BASE + (uint32_t)(COPIES * number + copy) * FLASH_SECTOR_BYTES;
}

static uint32_t header_crc(const struct header *header)
{
    return crc32_update(0, header, offsetof(struct header, crc));
}

// Reads a copy's text through its checksum. It is kept in `text`, if there is one and it fits.
static bool is_intact(uint32_t address, const struct header *header, char *text)
{
    if (header->magic != MAGIC || header->length > FLASH_SECTOR_BYTES - sizeof *header)
        return false;

    bool keep = text && header->length <= RECORD_MAX_LENGTH;
    uint32_t crc = header_crc(header);
    char scratch[64];
    for (size_t done = 0; done < header->length; done += sizeof scratch) {
        size_t size = header->length - done;
        if (size > sizeof scratch)
            size = sizeof scratch;
        char *piece = keep ? text + done : scratch;
        flash_read(address + sizeof *header + done, piece, size);
        crc = crc32_update(crc, piece, size);
    }
    if (keep)
        text[header->length] = '\0';
    return crc == header->crc;
}

// The copy in use is the later of those that are finished, intact and not replaced.
static int find_copy(int number, struct header headers[COPIES], char *text)
{
    for (int copy = 0; copy < COPIES; copy++)
        flash_read(copy_address(number, copy), &headers[copy], sizeof headers[copy]);

    int later = (int32_t)(headers[1].sequence - headers[0].sequence) > 0;
    for (int tried = 0; tried < COPIES; tried++) {
        int copy = later ^ tried;
        if (headers[copy].finished != ERASED && headers[copy].replaced != 0 &&
            is_intact(copy_address(number, copy), &headers[copy], text))
            return copy;
    }
    return NO_COPY;
}

enum record_state record_read(int number, char text[RECORD_MAX_LENGTH + 1])
{
    struct header headers[COPIES];
    int copy = find_copy(number, headers, text);

    if (copy == NO_COPY)
        return (headers[0].finished & headers[1].finished) == ERASED ? RECORD_EMPTY
                                                                     : RECORD_DAMAGED;
    if (headers[copy].format > RECORD_FORMAT || headers[copy].length > RECORD_MAX_LENGTH)
        return RECORD_TOO_NEW;
    return RECORD_GOOD;
}

static bool clear_word(uint32_t address)
{
    const uint32_t zero = 0;
    return flash_program(address, &zero, sizeof zero);
}

const char *record_write(int number, const char *text)
{
    static const char silent[] = "the flash chip does not answer";

    struct header headers[COPIES];
    int old = find_copy(number, headers, NULL);
    // With no copy in use, the one that was replaced goes first: a cut erase could revive it.
    int copy = old == NO_COPY ? headers[1].replaced == 0 : !old;
    uint32_t address = copy_address(number, copy);

    struct header header = {
        .magic = MAGIC,
        .format = RECORD_FORMAT,
        .length = (uint16_t)strlen(text),
        .sequence = headers[!copy].sequence + 1,
        .finished = ERASED,
        .replaced = ERASED,
    };
    header.crc = crc32_update(header_crc(&header), text, header.length);

    if (!flash_erase(address) || !flash_program(address, &header, sizeof header) ||
        !flash_program(address + sizeof header, text, header.length))
        return silent;

    flash_read(address, &headers[copy], sizeof header);
    if (memcmp(&headers[copy], &header, sizeof header) != 0 || !is_intact(address, &header, NULL))
        return "the flash chip did not take the data; it may be write-protected or worn out";

    if (!clear_word(address + offsetof(struct header, finished)))
        return silent;

    // The new copy already wins. This keeps the old from standing in if it is damaged later.
    if (old != NO_COPY)
        clear_word(copy_address(number, old) + offsetof(struct header, replaced));
    return NULL;
}
