// The whole firmware, on a chip that has only its clock, serial line and memories. Whatever it is
// sent, it must go on answering.
#include <string.h>

#include "core/console.h"
#include "core/feature.h"
#include "flash/flash.h"
#include "fuzz/fuzz.h"
#include "preset/record.h"
#include "support/fake_hardware.h"

enum { CLOCKS_A_MS = SAMPLE_HZ / 1000, CLOCKS_A_READ = 1000, PATIENCE_MS = 5 };

static uint8_t flash[2 * RECORD_COUNT * FLASH_SECTOR_BYTES];
static const uint8_t *next, *end; // on the serial line
static uint64_t clocks, last_byte_clocks;

uint32_t reg_read(uint32_t address)
{
    clocks += CLOCKS_A_READ;
    switch (address) {
    case REG_SYSTEM_MS:
        return (uint32_t)(clocks / CLOCKS_A_MS);
    case REG_SYSTEM_CLOCKS:
        return clocks % CLOCKS_A_MS;
    case REG_SYSTEM_OPTIONS:
        return UINT32_MAX;
    case REG_UART_RECEIVE:
        last_byte_clocks = clocks;
        return next < end ? *next++ | UART_RECEIVE_VALID : 0;
    case REG_UART_ABORTED: // a command that waits is soon given up
        return clocks - last_byte_clocks > PATIENCE_MS * CLOCKS_A_MS;
    default:
        return 0;
    }
}

void reg_write(uint32_t address, uint32_t value)
{
    (void)address, (void)value;
}

void cpu_sleep(void)
{
    clocks += CLOCKS_A_MS;
    fake_interrupt(EVENT_TICK | EVENT_ENGINE);
}

uint8_t *sdram_pointer(uint32_t address)
{
    static _Alignas(8) uint8_t sdram[SDRAM_BYTES];
    fuzz_require(address - SDRAM_BASE <= SDRAM_BYTES);
    return sdram + (address - SDRAM_BASE);
}

uint32_t flash_identity(void)
{
    return 0xef4018; // a W25Q128
}

void flash_read(uint32_t address, void *data, size_t size)
{
    memcpy(data, flash + (address - RECORD_BASE), size);
}

bool flash_erase(uint32_t sector_address)
{
    memset(flash + (sector_address - RECORD_BASE), 0xff, FLASH_SECTOR_BYTES);
    return true;
}

bool flash_program(uint32_t address, const void *data, size_t size)
{
    for (size_t i = 0; i < size; i++)
        flash[address - RECORD_BASE + i] &= ((const uint8_t *)data)[i];
    return true;
}

static void send(const void *bytes, size_t size)
{
    next = bytes;
    end = next + size;
    console_serve();
}

static void send_text(const char *text)
{
    send(text, strlen(text));
}

// Slots and counters outlast an input; settings and presets do not.
static void begin(void)
{
    static bool started;
    memset(flash, 0xff, sizeof flash);
    fake_listen();
    if (!started)
        features_start();
    started = true;
    features_defaults();
}

static void require_answer(void)
{
    fake_heard();
    fake_listen();
    send_text("\003\001version\r");
    fuzz_require(strstr(fake_heard(), "={\"firmware\""));
}

void fuzz_console(const uint8_t *data, size_t size)
{
    begin();
    send(data, size);
    require_answer();
}

// The input is packets without their CRCs, each after a byte that gives its length in fours.
void fuzz_packet(const uint8_t *data, size_t size)
{
    begin();
    while (size--) {
        size_t length = 4 * (size_t)*data++;
        length = length < size ? length : size;
        uint8_t line[FUZZ_PACKET_SIZE + 8] = "\001block\r";
        size_t command = strlen((const char *)line);
        send(line, command + fuzz_frame_packet(line + command, data, length));
        data += length;
        size -= length;
    }
    require_answer();
}

// As the flash's own bytes, and as the text of a sound record.
void fuzz_preset(const uint8_t *data, size_t size)
{
    char text[RECORD_MAX_LENGTH + 1] = "";
    begin();
    memcpy(text, data, size < RECORD_MAX_LENGTH ? size : RECORD_MAX_LENGTH);
    memcpy(flash, text, RECORD_MAX_LENGTH);
    fuzz_require(!record_write(1, text));
    send_text("preset load 0\r");
    send_text("preset load 1\r");
    send_text("preset save 0\r");
    fuzz_require(record_read(0, text) == RECORD_GOOD);
    require_answer();
}
