// `selftest` on the whole board, with faults in its models. rtl/pin_probe_test.c has every fault of
// the converters, and the clock's.
#include "board/converters.h"
#include "board/flash_chip.h"
#include "board/sdram_chip.h"
#include "lib/instrument.h"
#include "lib/libbackporch.h"
#include "support/product.h"
#include "support/test.h"

static const struct wire_fault SOUND = {0};
static struct backporch *board;

static void power_up(const char *const *options)
{
    char error[256];
    backporch_close(board);
    if (!(board = backporch_open(options, error, sizeof error)))
        fail_msg("%s", error);
}

static void expect(const char *command, const char *part_of_reply)
{
    assert_contains(backporch_command(board, command), part_of_reply);
}

TEST(a_bare_board_passes_in_under_a_second_and_keeps_slots_and_settings)
{
    shell("{ echo P5 64 64 255; head -c 4096 \"$BACKPORCH_ROOT/docs/gallery.png\"; } > in.pgm");
    product_run("", "load 0 in.pgm; set proc.gain 90; selftest; get proc.gain; save 0 out.pgm");
    assert_string_equal(product_string(2, "clocks"), "ok");
    assert_string_equal(product_string(2, "sdram"), "ok");
    assert_string_equal(product_string(2, "flash"), "ok");
    assert_string_equal(product_string(2, "ddc"), "skipped");
    assert_string_equal(product_string(2, "i2s"), "skipped");
    assert_string_equal(product_string(2, "loop_a"), "skipped");
    assert_between(product_time(2) - product_time(1), 0, 1);
    assert_int_equal(product_number(3, NULL), 90);
    assert_int_equal(shell("cmp <(tail -c 4096 in.pgm) <(tail -c 4096 out.pgm)").status, 0);
}

TEST(a_part_that_is_asked_for_must_exist_and_answer)
{
    power_up(NULL);
    expect("selftest loop_b", "check the cable, dac_clk and adc_b_clk");
    expect("selftest kettle", "there is no part 'kettle'");
}

static void expect_sdram(struct wire_fault data, struct wire_fault address, const char *pins)
{
    sdram_chip_break(board_sdram_chip(board->board), data, address);
    expect("selftest sdram", pins);
}

TEST(every_data_and_address_line_of_the_sdram_is_named)
{
    static uint8_t before[SDRAM_CHIP_BYTES];
    char pins[32];
    power_up(NULL);
    for (int line = 0; line < 16; line++) {
        struct wire_fault low = {.stuck_low = 1U << line}, high = {.stuck_high = 1U << line};
        snprintf(pins, sizeof pins, "sdram_dq[%d] ", line);
        expect_sdram(line % 2 ? low : high, SOUND, pins);
        snprintf(pins, sizeof pins, line < 13 ? "sdram_a[%d] " : "sdram_ba[%d] ", line % 13);
        if (line < 15)
            expect_sdram(SOUND, line % 2 ? low : high, pins);
    }
    expect_sdram((struct wire_fault){.shorted_low = 0x0180}, SOUND, "sdram_dq[7,8] ");
    expect_sdram((struct wire_fault){.stuck_high = 0xff00}, SOUND, "sdram_dqm[1] ");
    expect_sdram((struct wire_fault){.stuck_high = 0xffff}, SOUND, "sdram_clk");
    expect_sdram(SOUND, (struct wire_fault){.shorted_low = 0x0018}, "sdram_a[3,4] ");
    expect_sdram(SOUND, (struct wire_fault){.shorted_high = 0x1800}, "sdram_a[11,12] ");

    // All that it leaves behind is in its own variables, which it has written before.
    expect_sdram(SOUND, SOUND, "\"sdram\": \"ok\"");
    memcpy(before, board_sdram(board->board), sizeof before);
    expect("selftest sdram", "\"sdram\": \"ok\"");
    assert_true(memcmp(before, board_sdram(board->board), sizeof before) == 0);
}

TEST(every_wire_of_the_flash_is_named)
{
    static const char *const names[] = {"flash_cs_n", "clock", "flash_mosi", "flash_miso"};
    power_up(NULL);
    for (unsigned i = 0; i < 2 * COUNT(names); i++) {
        uint32_t wire = 1U << i / 2;
        flash_chip_break(board_flash_chip(board->board),
                         i % 2 ? (struct wire_fault){.stuck_low = wire}
                               : (struct wire_fault){.stuck_high = wire});
        expect("selftest flash", names[i / 2]);
    }
}

// A header, a version, no extension, and the checksum.
static void write_edid(const char *path, uint8_t damage)
{
    uint8_t edid[128] = {0, 255, 255, 255, 255, 255, 255, 0, [18] = 1, 3, [127] = 2};
    edid[60] ^= damage;
    FILE *file = fopen(path, "wb");
    fwrite(edid, 1, sizeof edid, file);
    fclose(file);
}

TEST(the_monitors_wires_and_the_sound_converters_are_named)
{
    write_edid("sound.edid", 0);
    shell("ffmpeg -v error -y -f lavfi -i sine=d=1:r=48000 tone.wav");
    power_up((const char *[]){"--edid", "sound.edid", "--audio", "tone.wav", NULL});
    expect("selftest", "\"ddc\": \"ok\", \"i2s\": \"ok\"");
    *board_hdmi_faults(board->board) = (struct hdmi_faults){.sda_low = true, .i2s_high = true};
    expect("selftest", "ddc: ddc_scl or ddc_sda stuck low. i2s: i2s_data stuck high");
    *board_hdmi_faults(board->board) = (struct hdmi_faults){.scl_low = true};
    expect("selftest ddc", "ddc_scl or ddc_sda stuck low");

    write_edid("damaged.edid", 4);
    power_up((const char *[]){"--edid", "damaged.edid", NULL});
    expect("selftest ddc", "EDID is damaged");
    expect("selftest i2s", "i2s_data stays low");
}

// From the output to both inputs, with the faults of the DAC and of each ADC on the way.
static struct cable {
    struct wire_fault dac, adc[2];
    int16_t samples[8];
} cable;

static bool carry(void *context)
{
    (void)context;
    int16_t in[2][COUNT(cable.samples)];
    for (size_t n = 0; n < COUNT(cable.samples); n++) {
        uint32_t sent = (uint32_t)lround(cable.samples[n] / 32768.0 * 512 / 0.7 + 330);
        uint16_t code = adc_code((float)dac_volts((uint16_t)wires_carry(&cable.dac, sent)));
        for (int i = 0; i < 2; i++)
            in[i][n] = (int16_t)(16 * ((int)wires_carry(&cable.adc[i], code) - 2048));
    }
    return backporch_clock(board, in[0], in[1], cable.samples, COUNT(cable.samples));
}

TEST(a_cable_proves_the_converters_and_every_failure_is_told)
{
    power_up(NULL);
    backporch_drive(board, carry, NULL);
    cable = (struct cable){0};
    expect("selftest loop_b", "\"loop_b\": \"ok\"");
    cable.dac.swapped = 0x021;
    expect("selftest loop_a", "dac[0,5] swapped");

    cable = (struct cable){.adc = {{.swapped = 0x804}, {.stuck_low = 0x010}}};
    expect("selftest", "loop_a: adc_a[2,11] swapped. loop_b: adc_b[4] stuck or open");
}

RUN_TESTS(cmocka_unit_test(a_bare_board_passes_in_under_a_second_and_keeps_slots_and_settings),
          cmocka_unit_test(a_part_that_is_asked_for_must_exist_and_answer),
          cmocka_unit_test(every_data_and_address_line_of_the_sdram_is_named),
          cmocka_unit_test(every_wire_of_the_flash_is_named),
          cmocka_unit_test(the_monitors_wires_and_the_sound_converters_are_named),
          cmocka_unit_test(a_cable_proves_the_converters_and_every_failure_is_told))
