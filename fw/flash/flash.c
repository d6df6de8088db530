#include "flash/flash.h"

#include "core/hardware.h"
#include "core/wait.h"

enum { PROGRAM = 2, READ = 3, STATUS = 5, WRITE_ENABLE = 6, ERASE = 0x20, IDENTITY = 0x9f };
enum { STATUS_BUSY = 1, PAGE_BYTES = 256 };
enum { PATIENCE_MS = 1000 }; // an erase may take 400 ms

static uint8_t exchange(uint8_t byte)
{
    uint32_t status;
    reg_write(REG_FLASH_SEND, byte);
    do
        status = reg_read(REG_FLASH_STATUS);
    while (status & FLASH_STATUS_BUSY);
    return (uint8_t)status;
}

static void end(void)
{
    reg_write(REG_FLASH_SELECT, 0);
}

static void begin(uint8_t command)
{
    end(); // in case `reg` has left the chip selected
    reg_write(REG_FLASH_SELECT, 1);
    exchange(command);
}

static void begin_at(uint8_t command, uint32_t address)
{
    begin(command);
    for (int shift = 16; shift >= 0; shift -= 8)
        exchange((uint8_t)(address >> shift));
}

static bool finish(void)
{
    uint32_t start = time_ms();
    for (;;) {
        begin(STATUS);
        bool busy = exchange(0) & STATUS_BUSY;
        end();
        if (!busy || time_ms() - start > PATIENCE_MS)
            return !busy;
        wait_event();
    }
}

uint32_t flash_identity(void)
{
    uint32_t identity = 0;
    begin(IDENTITY);
    for (int i = 0; i < 3; i++)
        identity = identity << 8 | exchange(0);
    end();
    return identity;
}

void flash_read(uint32_t address, void *data, size_t size)
{
    begin_at(READ, address);
    for (uint8_t *byte = data; size; size--)
        *byte++ = exchange(0);
    end();
}

bool flash_erase(uint32_t sector_address)
{
    begin(WRITE_ENABLE);
    begin_at(ERASE, sector_address);
    return finish();
}

bool flash_program(uint32_t address, const void *data, size_t size)
{
    const uint8_t *byte = data;
    while (size) {
        begin(WRITE_ENABLE);
        begin_at(PROGRAM, address);
        do
            exchange(*byte++);
        while (--size && ++address % PAGE_BYTES);
        if (!finish())
            return false;
    }
    return true;
}
