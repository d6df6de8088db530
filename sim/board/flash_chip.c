#include "board/flash_chip.h"

#include <stdlib.h>
#include <string.h>

enum command {
    IGNORED = 0x00,
    PROGRAM = 0x02,
    READ = 0x03,
    WRITE_DISABLE = 0x04,
    STATUS = 0x05,
    WRITE_ENABLE = 0x06,
    ERASE = 0x20,
    IDENTITY = 0x9f,
};

enum { PAGE_BYTES = 256, SECTOR_BYTES = 4096, HEADER_BYTES = 4 };
enum { STATUS_BUSY = 1, STATUS_WRITABLE = 2 };

// 0.4 ms is typical of a real part. Its erase takes 45 ms, which would only slow the simulation.
enum { PROGRAM_CLOCKS = 27 * 400, ERASE_CLOCKS = 27 * 5000 };

struct flash_chip {
    struct wire_fault wiring;
    bool selected, clock_high, miso_low, writable;
    uint32_t busy_clocks, writes;
    uint32_t bits; // received since the chip was selected
    uint32_t address;
    uint8_t command, received, sending;
    uint8_t page[PAGE_BYTES];
    uint8_t bytes[FLASH_CHIP_BYTES];
};

struct flash_chip *flash_chip_open(void)
{
    struct flash_chip *chip = calloc(1, sizeof *chip);
    if (chip)
        memset(chip->bytes, 0xff, sizeof chip->bytes);
    return chip;
}

void flash_chip_close(struct flash_chip *chip)
{
    free(chip);
}

// Takes byte `index` of a command, and returns the one to send during the next.
static uint8_t exchange(struct flash_chip *chip, uint32_t index, uint8_t byte)
{
    static const uint8_t identity[] = {0xef, 0x40, 0x16}; // a W25Q32

    if (index == 0) {
        chip->command = chip->busy_clocks && byte != STATUS ? IGNORED : byte;
        memset(chip->page, 0xff, sizeof chip->page);
    } else if (index < HEADER_BYTES) {
        chip->address = (chip->address << 8 | byte) % FLASH_CHIP_BYTES;
    } else {
        chip->page[(chip->address + index - HEADER_BYTES) % PAGE_BYTES] = byte;
    }

    if (chip->command == STATUS && chip->busy_clocks)
        return STATUS_BUSY | STATUS_WRITABLE;
    if (chip->command == STATUS)
        return chip->writable ? STATUS_WRITABLE : 0;
    if (chip->command == IDENTITY && index < sizeof identity)
        return identity[index];
    if (chip->command == READ && index + 1 >= HEADER_BYTES)
        return chip->bytes[(chip->address + index + 1 - HEADER_BYTES) % FLASH_CHIP_BYTES];
    return 0xff;
}

static void begin_write(struct flash_chip *chip, uint32_t clocks)
{
    chip->busy_clocks = clocks;
    chip->writable = false;
    chip->writes++;
}

// A command that changes anything does so when the chip is released after a whole byte.
static void execute(struct flash_chip *chip)
{
    uint32_t count = chip->bits % 8 ? 0 : chip->bits / 8;

    if (count == 1 && (chip->command == WRITE_ENABLE || chip->command == WRITE_DISABLE)) {
        chip->writable = chip->command == WRITE_ENABLE;
    } else if (chip->writable && chip->command == ERASE && count == HEADER_BYTES) {
        memset(chip->bytes + (chip->address & ~(SECTOR_BYTES - 1U)), 0xff, SECTOR_BYTES);
        begin_write(chip, ERASE_CLOCKS);
    } else if (chip->writable && chip->command == PROGRAM && count > HEADER_BYTES) {
        uint8_t *page = chip->bytes + (chip->address & ~(PAGE_BYTES - 1U));
        for (int i = 0; i < PAGE_BYTES; i++)
            page[i] &= chip->page[i];
        begin_write(chip, PROGRAM_CLOCKS);
    }
}

static void follow_wires(struct flash_chip *chip, uint32_t wires)
{
    if (wires & FLASH_WIRE_CS_N) {
        if (chip->selected)
            execute(chip);
        chip->selected = false;
        chip->miso_low = false;
        return;
    }

    bool clock_high = wires & FLASH_WIRE_CLK;
    if (!chip->selected) {
        chip->selected = true;
        chip->bits = 0;
        chip->sending = 0xff;
    } else if (clock_high && !chip->clock_high) {
        chip->received = (uint8_t)(chip->received << 1 | (wires & FLASH_WIRE_MOSI ? 1 : 0));
        if (++chip->bits % 8 == 0)
            chip->sending = exchange(chip, chip->bits / 8 - 1, chip->received);
    } else if (!clock_high && chip->clock_high) {
        chip->miso_low = !(chip->sending >> (7 - chip->bits % 8) & 1);
    }
    chip->clock_high = clock_high;
}

void flash_chip_clock(struct flash_chip *chip, struct pins *pins)
{
    if (chip->busy_clocks)
        chip->busy_clocks--;

    uint32_t sent = (pins->flash_cs_n || pins->reset ? FLASH_WIRE_CS_N : 0) |
                    (pins->flash_clk ? FLASH_WIRE_CLK : 0) |
                    (pins->flash_mosi ? FLASH_WIRE_MOSI : 0);
    follow_wires(chip, wires_carry(&chip->wiring, sent));
    pins->flash_miso =
        wires_carry(&chip->wiring, chip->miso_low ? 0 : FLASH_WIRE_MISO) & FLASH_WIRE_MISO;
}

void flash_chip_break(struct flash_chip *chip, struct wire_fault fault)
{
    chip->wiring = fault;
}

bool flash_chip_rests(const struct flash_chip *chip)
{
    return !chip->selected && !chip->busy_clocks;
}

uint8_t *flash_chip_bytes(struct flash_chip *chip)
{
    return chip->bytes;
}

uint32_t flash_chip_writes(const struct flash_chip *chip)
{
    return chip->writes;
}
