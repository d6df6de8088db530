#include "dvi/ddc.h"

#include "core/hardware.h"

enum { HALF_BIT_CLOCKS = 80 };         // the calls around each wait make it over 5 µs
enum { LONGEST_STRETCH_READS = 1000 }; // about a millisecond
enum { FREEING_CLOCKS = 10 };          // a device lets go of the data wire within a byte

static uint32_t pulled;
static bool stuck;

static void pull(uint32_t wires)
{
    reg_write(REG_DDC_PULL, pulled = wires);
}

// Returns the level of the data wire at its end.
static bool wait_half_bit(void)
{
    uint32_t began = reg_read(REG_STORE_NOW), waited = 0;
    for (int i = 0; i < HALF_BIT_CLOCKS && waited < HALF_BIT_CLOCKS; i++)
        waited = (reg_read(REG_STORE_NOW) - began) & STORE_NOW_VALUE;
    return reg_read(REG_DDC_HIGH) & DDC_HIGH_SDA;
}

// Sends a bit, or with a 1 listens for one. The clock is left high.
static bool exchange_bit(bool bit)
{
    if (stuck)
        return true;
    pull(pulled | DDC_PULL_SCL);
    pull(bit ? DDC_PULL_SCL : DDC_PULL_SCL | DDC_PULL_SDA);
    wait_half_bit();
    pull(pulled & DDC_PULL_SDA);
    for (int i = 0; !stuck && !(reg_read(REG_DDC_HIGH) & DDC_HIGH_SCL); i++)
        stuck = i == LONGEST_STRETCH_READS;
    return wait_half_bit();
}

// Eight bits and the acknowledgement, each way.
static uint32_t exchange_byte(uint32_t byte, bool acknowledge)
{
    uint32_t sent = byte << 1 | !acknowledge, heard = 0;
    for (int i = 8; i >= 0; i--)
        heard = heard << 1 | exchange_bit(sent >> i & 1);
    return heard;
}

bool ddc_start(uint8_t address, uint8_t data)
{
    for (int i = 1; !exchange_bit(true); i++)
        stuck |= i == FREEING_CLOCKS;
    pull(DDC_PULL_SDA);
    wait_half_bit();

    bool answered = !(exchange_byte(address, false) & 1);
    if (answered && !(address & 1))
        exchange_byte(data, false);
    return answered;
}

uint8_t ddc_read(bool last)
{
    return (uint8_t)(exchange_byte(UINT8_MAX, !last) >> 1);
}

bool ddc_stop(void)
{
    exchange_bit(false);
    pull(0);
    bool free = wait_half_bit() && !stuck;
    stuck = false;
    return free;
}
