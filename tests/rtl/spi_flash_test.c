// The firmware's flash driver, through the SPI master, against the model of the chip.
#include "board/flash_chip.h"
#include "core/wait.h"
#include "dut.h"
#include "flash/flash.h"
#include "support/fake_hardware.h"
#include "support/test.h"

static struct dut *dut;
static struct flash_chip *chip;
static bool fitted;
static long clocks;

static void tick(void)
{
    static struct pins pins;
    dut_tick(dut);
    pins.flash_cs_n = dut->flash_cs_n;
    pins.flash_clk = dut->flash_clk;
    pins.flash_mosi = dut->flash_mosi;
    flash_chip_clock(chip, &pins);
    dut->flash_miso = !fitted || pins.flash_miso;
    clocks++;
}

static uint32_t bus_access(bool write, uint32_t address, uint32_t value)
{
    dut->bus = dut_request(write, address, value);
    tick();
    dut->bus = 0;
    return (uint32_t)dut->reply;
}

uint32_t reg_read(uint32_t address)
{
    return address == REG_SYSTEM_MS ? (uint32_t)(clocks / 27000) : bus_access(false, address, 0);
}

void reg_write(uint32_t address, uint32_t value)
{
    bus_access(true, address, value);
}

void cpu_sleep(void)
{
    for (int i = 0; i < 27000; i++)
        tick();
}

static uint8_t *power_up(uint32_t seed)
{
    if (dut) {
        dut_close(dut);
        flash_chip_close(chip);
    }
    dut = dut_open(seed);
    chip = flash_chip_open();
    fitted = true;
    dut_reset(dut);
    return flash_chip_bytes(chip);
}

TEST(a_read_gives_the_bytes_at_its_address)
{
    uint8_t *bytes = power_up(1), read[256];
    for (int i = 0; i < 256; i++)
        bytes[0x3e12f0 + i] = (uint8_t)(i * 37 + 1);
    flash_read(0x3e12f0, read, sizeof read);
    assert_memory_equal(read, bytes + 0x3e12f0, sizeof read);
    assert_true(dut->flash_cs_n);
}

TEST(a_program_across_pages_changes_its_own_bytes_alone)
{
    uint8_t *bytes = power_up(2), data[600];
    for (size_t i = 0; i < sizeof data; i++)
        data[i] = (uint8_t)(i % 251);
    assert_true(flash_program(0x1000f0, data, sizeof data));
    assert_memory_equal(bytes + 0x1000f0, data, sizeof data);
    assert_int_equal(bytes[0x100000] & bytes[0x1000ef] & bytes[0x1000f0 + sizeof data], 0xff);
    assert_int_equal(flash_chip_writes(chip), 4);
}

TEST(an_erase_sets_one_sector_and_is_waited_for)
{
    uint8_t *bytes = power_up(3), edge[2];
    memset(bytes, 0, 0x3000);
    assert_true(flash_erase(0x1000));
    flash_read(0x0fff, edge, sizeof edge); // a chip that is still busy would not answer
    assert_int_equal(edge[0] << 8 | edge[1], 0x00ff);
    assert_int_equal(bytes[0x1fff] << 8 | bytes[0x2000], 0xff00);
}

TEST(a_missing_chip_fails_after_a_second)
{
    power_up(4);
    fitted = false;
    uint32_t start = time_ms();
    assert_false(flash_erase(0));
    assert_between(time_ms() - start, 1000, 1010);
}

RUN_TESTS(cmocka_unit_test(a_read_gives_the_bytes_at_its_address),
          cmocka_unit_test(a_program_across_pages_changes_its_own_bytes_alone),
          cmocka_unit_test(an_erase_sets_one_sector_and_is_waited_for),
          cmocka_unit_test(a_missing_chip_fails_after_a_second))
