// The SDRAM's clock, data lines and address lines.
#include "core/hardware.h"
#include "selftest/checks.h"

// An offset in the SDRAM is {row, bank, column, byte}. A row takes every address line.
enum { FIRST_BANK_BIT = 10, FIRST_ROW_BIT = 12 };

#define STUCK "stuck, open or shorted"

static volatile uint32_t *word_at(uint32_t offset)
{
    return (volatile uint32_t *)sdram_pointer(SDRAM_BASE + offset);
}

static volatile uint32_t spare[2] IN_SDRAM __attribute__((aligned(8))); // one burst of the chip

// That this runs proves the 27 MHz clock. Only the 108 MHz one can turn the data pins round.
struct finding check_clocks(void)
{
    reg_write(REG_PROBE_CONTROL, PIN_PROBE_CONTROL_WATCH);
    spare[0] = 0;
    (void)spare[0]; // which waits for the write
    uint32_t seen = reg_read(REG_PROBE_FAST_CLOCK);
    reg_write(REG_PROBE_CONTROL, 0);
    return seen == (PIN_PROBE_FAST_CLOCK_DROVE | PIN_PROBE_FAST_CLOCK_RELEASED)
               ? SOUND
               : FAULT("the PLL gives no 108 MHz clk_fast");
}

// Each line in turn is unlike all the others, in both senses. The last levels that are written
// are never the first to be read, which an open line would remember.
static uint32_t bad_data_lines(void)
{
    uint32_t bad = 0;
    for (uint32_t line = 1; line <= UINT16_MAX; line <<= 1) {
        uint32_t word = line | ~line << 16;
        spare[0] = word;
        spare[1] = ~word;
        bad |= (spare[1] ^ ~word) | (spare[0] ^ word);
    }
    return (bad | bad >> 16) & UINT16_MAX;
}

// The bits of an offset that can be turned over and still reach the word at `offset`. That word
// is put back, and no other is written.
static uint32_t ignored_address_bits(uint32_t offset)
{
    uint32_t ignored = SDRAM_BYTES - (1 << FIRST_BANK_BIT), state = interrupts_off();
    uint32_t kept = *word_at(offset), word = kept;
    for (int pass = 0; pass < 2; pass++) { // the second writes what was kept
        *word_at(offset) = word = ~word;
        for (uint32_t bit = 1 << FIRST_BANK_BIT; bit < SDRAM_BYTES; bit <<= 1)
            if (*word_at(offset ^ bit) != word)
                ignored &= ~bit;
    }
    interrupts_restore(state);
    return ignored;
}

struct finding check_sdram(void)
{
    uint32_t data = bad_data_lines();
    if (data == UINT16_MAX)
        return FAULT("no data comes back; check sdram_clk, the command pins, and sdram_a[0 to 10]");
    if (data == 0x00ff || data == 0xff00)
        return pins_at_fault("sdram_dqm", data & 1 ? 1 : 2, STUCK);
    if (data)
        return pins_at_fault("sdram_dq", data, STUCK);

    // Of two lines that are shorted, either the low or the high one may win.
    uint32_t ignored = ignored_address_bits(0) | ignored_address_bits(SDRAM_BYTES - 4);
    if (ignored >> FIRST_ROW_BIT)
        return pins_at_fault("sdram_a", ignored >> FIRST_ROW_BIT, STUCK);
    return ignored ? pins_at_fault("sdram_ba", ignored >> FIRST_BANK_BIT, STUCK) : SOUND;
}
