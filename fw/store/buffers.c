#include "store/buffers.h"

enum { HOLD_BITS = 6, HOLD_VALID = 1 << 5 };

static uint8_t holds[POOL_BUFFERS];
static uint32_t held; // a bit for each buffer with a hold

static void lend_all_but(uint32_t kept)
{
    reg_write(REG_STORE_LENT, ~kept & ((1U << POOL_BUFFERS) - 1));
}

static uint32_t buffers_in(uint32_t list)
{
    uint32_t buffers = 0;
    for (; list; list >>= HOLD_BITS)
        if (list & HOLD_VALID)
            buffers |= 1U << (list % HOLD_VALID);
    return buffers;
}

static void count_hold(uint32_t address, int change)
{
    uint32_t number = BUFFER_NUMBER(address);
    if (number >= POOL_BUFFERS)
        return;
    uint32_t state = interrupts_off();
    holds[number] = (uint8_t)(holds[number] + change);
    held = holds[number] ? held | 1U << number : held & ~(1U << number);
    lend_all_but(held);
    interrupts_restore(state);
}

void buffer_hold(uint32_t address)
{
    count_hold(address, 1);
}

void buffer_release(uint32_t address)
{
    count_hold(address, -1);
}

uint32_t buffer_take(void)
{
    uint32_t state = interrupts_off();
    // With nothing lent, buffers only move from writers to readers, the order they are read in.
    lend_all_but(~0U);
    uint32_t used = held | buffers_in(reg_read(REG_STORE_HOLDS_A));
    used |= buffers_in(reg_read(REG_STORE_HOLDS_B));
    used |= buffers_in(reg_read(REG_STORE_HOLDS_READ));

    uint32_t address = NO_BUFFER;
    for (int number = 0; number < POOL_BUFFERS && address == NO_BUFFER; number++)
        if (!(used >> number & 1))
            address = BUFFER_ADDRESS(number);
    buffer_hold(address);
    lend_all_but(held);
    interrupts_restore(state);
    return address;
}

bool buffer_is_on_screen(uint32_t address)
{
    return address != NO_BUFFER &&
           buffers_in(reg_read(REG_STORE_HOLDS_READ)) >> BUFFER_NUMBER(address) & 1;
}

void buffers_restore(void)
{
    lend_all_but(held);
}
