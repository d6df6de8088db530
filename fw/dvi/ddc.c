#include "dvi/ddc.h"

#include "core/hardware.h"

enum { HALF_BIT_CLOCKS = 90 };         // the instructions around each wait make it over 5 µs
enum { LONGEST_STRETCH_READS = 1000 }; // about a millisecond
enum { FREEING_CLOCKS = 10 };          // a device lets go of the data wire within a byte

static uint32_t pulled_sda; // or 0; between calls the clock is high
static bool stuck;

// Inline, because calling a function would take as long as the wait itself.
static inline __attribute__((always_inline)) void wait_half_bit(void)
{
    uint32_t began = reg_read(REG_STORE_NOW), waited = 0;
    for (int i = 0; i < HALF_BIT_CLOCKS && waited < HALF_BIT_CLOCKS; i++)
        waited = (reg_read(REG_STORE_NOW) - began) & STORE_NOW_VALUE;
}

// Sends so many bits, the highest first, and returns those that were on the wire. A 1 listens.
static uint32_t exchange(uint32_t sent, int count)
{
    uint32_t heard = 0, sda = pulled_sda;
    while (!stuck && count--) {
        reg_write(REG_DDC_PULL, DDC_PULL_SCL | sda);
        sda = sent >> count & 1 ? 0 : DDC_PULL_SDA;
        reg_write(REG_DDC_PULL, DDC_PULL_SCL | sda);
        wait_half_bit();
        reg_write(REG_DDC_PULL, sda);
        for (int i = 0; !(reg_read(REG_DDC_HIGH) & DDC_HIGH_SCL) && !stuck; i++)
            stuck = i == LONGEST_STRETCH_READS;
        wait_half_bit();
        heard = heard << 1 | FIELD_GET(DDC_HIGH_SDA, reg_read(REG_DDC_HIGH));
    }
    pulled_sda = sda;
    return stuck ? UINT32_MAX : heard;
}

// While the clock is high, a fall is a start and a rise a stop. Returns the wire's level.
static bool move_sda(uint32_t sda)
{
    reg_write(REG_DDC_PULL, pulled_sda = sda);
    wait_half_bit();
    return reg_read(REG_DDC_HIGH) & DDC_HIGH_SDA;
}

// Returns whether it was acknowledged.
static bool send(uint8_t byte)
{
    return !(exchange(byte << 1 | 1, 9) & 1);
}

bool ddc_start(uint8_t address, uint8_t data)
{
    for (int i = 1; !exchange(1, 1); i++)
        stuck = i == FREEING_CLOCKS;
    move_sda(DDC_PULL_SDA);
    return send(address) && (address & 1 || send(data));
}

uint8_t ddc_read(bool last)
{
    return (uint8_t)(exchange(UINT8_MAX << 1 | last, 9) >> 1);
}

void ddc_restore(void)
{
    reg_write(REG_DDC_PULL, pulled_sda);
}

bool ddc_stop(void)
{
    exchange(0, 1);
    bool free = move_sda(0) && !stuck;
    stuck = false;
    return free;
}
