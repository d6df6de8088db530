#include "dvi/edid.h"

#include <string.h>

#include "core/change.h"
#include "core/feature.h"
#include "core/wait.h"
#include "dvi/ddc.h"
#include "dvi/dvi.h"

enum { SEGMENT_ADDRESS = 0x60, EDID_ADDRESS = 0xA0, TO_READ = 1 };
enum { BLOCK_BYTES = 128, MOST_BLOCKS = 4, EXTENSIONS_AT = 126 };
enum { CTA_TAG = 2, CTA_END_AT = 2, CTA_FLAGS_AT = 3, CTA_DATA_AT = 4, CTA_422 = 0x10 };
enum { VENDOR_TAG = 3 };
enum { PERIOD_MS = 1000, BYTES_AT_FIRST = 32, BYTES_LATER = 2 }; // in each poll

static unsigned monitor;
static bool has_read, retrying;
static uint32_t due_ms;

// The reading that is under way.
static struct {
    bool busy;
    unsigned block, extensions, length, found;
    enum ddc_result result;
    uint8_t bytes[BLOCK_BYTES];
} reading;

unsigned edid_monitor(void)
{
    return monitor;
}

// A CTA-861 block holds data blocks, each with a tag and its length in its first byte.
static unsigned abilities(const uint8_t *block)
{
    static const uint8_t hdmi_vendor[] = {0x03, 0x0C, 0x00};
    unsigned end = block[0] == CTA_TAG && block[CTA_END_AT] < BLOCK_BYTES ? block[CTA_END_AT] : 0;
    for (unsigned at = CTA_DATA_AT, length; at < end; at += 1 + length) {
        length = block[at] & 31;
        if (block[at] >> 5 == VENDOR_TAG && length >= sizeof hdmi_vendor && at + length < end &&
            memcmp(block + at + 1, hdmi_vendor, sizeof hdmi_vendor) == 0)
            return block[CTA_FLAGS_AT] & CTA_422 ? MONITOR_HDMI | MONITOR_422 : MONITOR_HDMI;
    }
    return 0;
}

static enum ddc_result take_block(void)
{
    static const uint8_t header[] = {0, 255, 255, 255, 255, 255, 255, 0};
    uint8_t sum = 0;
    for (int i = 0; i < BLOCK_BYTES; i++)
        sum += reading.bytes[i];
    if (sum || (!reading.block && memcmp(reading.bytes, header, sizeof header) != 0))
        return DDC_DAMAGED;
    if (reading.block)
        reading.found = abilities(reading.bytes);
    else
        reading.extensions = reading.bytes[EXTENSIONS_AT];
    return DDC_OK;
}

// Blocks 2 and 3 lie in a second segment, which stays chosen until the stop.
static bool ask_for_block(void)
{
    if (reading.block >= 2)
        ddc_start(SEGMENT_ADDRESS, 1);
    return ddc_start(EDID_ADDRESS, (uint8_t)(reading.block * BLOCK_BYTES)) &&
           ddc_start(EDID_ADDRESS | TO_READ, 0);
}

static void begin(void)
{
    memset(&reading, 0, sizeof reading);
    reading.busy = true;
}

static void read_some(int count)
{
    bool answered = reading.length || ask_for_block();
    while (answered && count-- && reading.length < BLOCK_BYTES) {
        reading.bytes[reading.length] = ddc_read(reading.length == BLOCK_BYTES - 1);
        reading.length++;
    }
    if (answered && reading.length < BLOCK_BYTES)
        return;

    reading.result = !ddc_stop() ? DDC_STUCK : answered ? take_block() : DDC_NO_ANSWER;
    reading.length = 0;
    reading.block++;
    reading.busy = reading.result == DDC_OK && !reading.found &&
                   reading.block <= reading.extensions && reading.block < MOST_BLOCKS;
}

enum ddc_result edid_probe(void)
{
    for (begin(); reading.busy;)
        read_some(BLOCK_BYTES);
    return reading.result;
}

static void poll(void)
{
    if (!reading.busy) {
        if ((has_read && (int32_t)(time_ms() - due_ms) < 0) || !hdmi_fitted())
            return;
        due_ms = time_ms() + PERIOD_MS;
        begin();
    }
    read_some(has_read ? BYTES_LATER : BYTES_AT_FIRST);
    if (reading.busy)
        return;

    // One spoilt reading must not break a link that works.
    has_read = true;
    retrying = monitor && reading.result != DDC_OK && !retrying;
    if (retrying) {
        begin();
    } else if (monitor != reading.found) {
        change_begin();
        monitor = reading.found;
        change_commit();
    }
}

FEATURE(edid) = {.stage = STAGE_OUTPUT, .poll = HAS_HDMI ? poll : NULL, .defaults = ddc_restore};
