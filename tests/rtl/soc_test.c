// Tiny programs, which report by writing to the SDRAM.
#include "core/hardware.h"
#include "dut.h"
#include "support/test.h"

enum { ZERO, VALUE, SP, REGISTERS, SDRAM, OTHER }; // the CPU's registers, by use
enum { MS = 27000 };

#define LUI(rd, address) ((address) | (rd) << 7 | 0x37)
#define LI(rd, value) ((value) << 20 | (rd) << 7 | 0x13)
#define LW(rd, base, offset) ((offset) << 20 | (base) << 15 | 2 << 12 | (rd) << 7 | 0x03)
#define STORE(size, rs, base, offset)                                                              \
    ((offset) / 32 << 25 | (rs) << 20 | (base) << 15 | (size) << 12 | (offset) % 32 << 7 | 0x23)
#define SW(rs, base, offset) STORE(2, rs, base, offset)
#define SB(rs, base, offset) STORE(0, rs, base, offset)
#define REPORT(offset) LW(VALUE, REGISTERS, offset), SW(VALUE, SDRAM, 0)
#define HANG 0x0000006F
#define EBREAK 0x00100073

static struct dut *dut;

#define START(...)                                                                                 \
    do {                                                                                           \
        const uint32_t program[] = {LUI(REGISTERS, PAGE_SYSTEM), LUI(SDRAM, SDRAM_BASE),           \
                                    __VA_ARGS__, HANG};                                            \
        start(program, COUNT(program));                                                            \
    } while (0)

static void start(const uint32_t *program, size_t words)
{
    if (dut)
        dut_close(dut);
    dut = dut_open(1);
    dut_reset(dut);
    dut->reset = dut->load = true;
    for (dut->load_word = 0; dut->load_word < words; dut->load_word++) {
        dut->load_data = program[dut->load_word];
        dut_tick(dut);
    }
    dut->reset = dut->load = false;
}

static uint32_t next_report(int within_clocks)
{
    for (uint16_t before = dut->sdram_writes; dut->sdram_writes == before; dut_tick(dut))
        assert_true(within_clocks-- > 0);
    return dut->sdram_word;
}

TEST(memory_registers_and_sdram_each_keep_a_word)
{
    START(LI(OTHER, 0x123), SW(OTHER, ZERO, 0x400), LI(OTHER, 0x45), SB(OTHER, ZERO, 0x402),
          LW(OTHER, ZERO, 0x400), SW(OTHER, SDRAM, 0), LW(VALUE, SDRAM, 0),
          SW(VALUE, REGISTERS, SYSTEM_SCRATCH), REPORT(SYSTEM_SCRATCH), REPORT(SYSTEM_FAULT));
    assert_int_equal(next_report(200), 0x450123);
    assert_int_equal(next_report(200), 0x450123);
    assert_int_equal(next_report(200), 0);
}

TEST(an_unmapped_access_reads_zero_and_is_reported_once)
{
    static const uint32_t addresses[] = {RAM_BYTES, 0x1003F000, 0x10040000, 0x42000000, 0xFFFFF000};
    for (size_t i = 0; i < COUNT(addresses); i++) {
        START(LUI(OTHER, addresses[i]), LW(VALUE, OTHER, 8), SW(VALUE, SDRAM, 0),
              REPORT(SYSTEM_FAULT), REPORT(SYSTEM_FAULT));
        assert_int_equal(next_report(200), 0);
        assert_int_equal(next_report(200), addresses[i] + 8 + SYSTEM_FAULT_SEEN);
        assert_int_equal(next_report(200), 0);
    }
}

TEST(a_byte_written_to_a_register_is_a_fault_and_changes_nothing)
{
    START(LI(OTHER, 7), SB(OTHER, REGISTERS, SYSTEM_SCRATCH), REPORT(SYSTEM_SCRATCH),
          REPORT(SYSTEM_FAULT));
    assert_int_equal(next_report(200), 0);
    assert_int_equal(next_report(200), REG_SYSTEM_SCRATCH + SYSTEM_FAULT_SEEN);
}

TEST(a_starved_watchdog_restarts_the_cpu_but_not_the_time)
{
    START(REPORT(SYSTEM_RESTART), REPORT(SYSTEM_MS), LI(OTHER, 3),
          SW(OTHER, REGISTERS, SYSTEM_WATCHDOG));
    assert_int_equal(next_report(200), 0);
    assert_int_equal(next_report(200), 0);
    assert_int_equal(next_report(7 * MS), 1);
    assert_int_equal(next_report(200), 6);
}

TEST(a_trap_restarts_the_cpu_and_keeps_the_place)
{
    START(REPORT(SYSTEM_RESTART), REPORT(SYSTEM_RESTART_ADDRESS), EBREAK);
    next_report(200);
    next_report(200);
    assert_int_equal(next_report(3 * MS), 2);
    assert_int_equal(next_report(200), 6 * 4);
}

TEST(a_write_below_the_end_of_the_code_is_a_fault_and_changes_nothing)
{
    START(LI(OTHER, 0x400), SW(OTHER, ZERO, 0x3FC), SW(OTHER, REGISTERS, SYSTEM_CODE_END),
          SB(ZERO, ZERO, 0x3FD), SW(OTHER, ZERO, 0x400), REPORT(SYSTEM_FAULT),
          REPORT(SYSTEM_FAULT_ADDRESS), LW(VALUE, ZERO, 0x3FC), SW(VALUE, SDRAM, 0),
          LW(VALUE, ZERO, 0x400), SW(VALUE, SDRAM, 0));
    assert_int_equal(next_report(200), 0x3FC + SYSTEM_FAULT_SEEN);
    assert_int_equal(next_report(200), 5 * 4);
    assert_int_equal(next_report(200), 0x400);
    assert_int_equal(next_report(200), 0x400);
}

TEST(a_stack_pointer_below_its_limit_restarts_the_cpu_before_the_next_store)
{
    static const uint32_t too_low[] = {0x3FF, 0xFF0}; // the second is -16
    for (size_t i = 0; i < COUNT(too_low); i++) {
        START(REPORT(SYSTEM_OVERFLOWED), LI(OTHER, 0x400), SW(OTHER, REGISTERS, SYSTEM_STACK_LIMIT),
              LI(SP, 0x400), SW(SP, SDRAM, 0), LI(SP, too_low[i]), SW(SP, SDRAM, 0));
        assert_int_equal(next_report(200), 0);
        assert_int_equal(next_report(200), 0x400);
        assert_int_equal(next_report(3 * MS), 1);
    }
}

RUN_TESTS(cmocka_unit_test(memory_registers_and_sdram_each_keep_a_word),
          cmocka_unit_test(an_unmapped_access_reads_zero_and_is_reported_once),
          cmocka_unit_test(a_byte_written_to_a_register_is_a_fault_and_changes_nothing),
          cmocka_unit_test(a_starved_watchdog_restarts_the_cpu_but_not_the_time),
          cmocka_unit_test(a_trap_restarts_the_cpu_and_keeps_the_place),
          cmocka_unit_test(a_write_below_the_end_of_the_code_is_a_fault_and_changes_nothing),
          cmocka_unit_test(a_stack_pointer_below_its_limit_restarts_the_cpu_before_the_next_store))
