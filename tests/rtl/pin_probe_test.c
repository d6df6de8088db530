// `pin_probe` under the firmware's own checks, with every single fault of a converter's wiring.
#include "board/converters.h"
#include "board/wires.h"
#include "dut.h"
#include "line/recorder.h"
#include "selftest/checks.h"
#include "support/test.h"

#define NOMINAL_GAIN 2.8 // codes of the ADC for one of the DAC

static struct dut *dut;
static uint64_t seed;

// What lies between the DAC's pins and input A's. Input B has only noise.
static struct loop {
    struct wire_fault dac, adc;
    double gain, offset, noise; // in the ADC's codes
    bool narrow, fast_clock;
} loop;

static uint32_t adc_pins(double level)
{
    int shift = loop.narrow ? 4 : 0;
    int code = (int)fmin(fmax(level + loop.noise * random_normal(&seed), 0), 4095) >> shift;
    return (uint32_t)converter_recode(code, 12 - shift, loop.narrow, loop.narrow) << shift;
}

static void tick(void)
{
    for (int quarter = 0; quarter < (loop.fast_clock ? 4 : 1); quarter++) {
        dut->clk = dut->clk_fast = 0;
        dut_eval(dut);
        dut->clk = quarter == 0;
        dut->clk_fast = loop.fast_clock;
        dut_eval(dut);
    }
}

static uint32_t bus_cycle(uint64_t request)
{
    dut->bus = request;
    tick();
    uint32_t data = (uint32_t)dut->reply;
    dut->bus = 0;
    tick();
    return data;
}

uint32_t reg_read(uint32_t address)
{
    if (address == REG_SYSTEM_OPTIONS)
        return SYSTEM_OPTIONS_INPUT_B;
    return bus_cycle(dut_request(false, address, 0));
}

// The CPU's one write to the SDRAM follows a write to the probe, and so stands here.
void reg_write(uint32_t address, uint32_t value)
{
    bus_cycle(dut_request(true, address, value));
    int shift = loop.narrow ? 2 : 0, pins = (int)wires_carry(&loop.dac, (uint32_t)dut->dac);
    int code = converter_recode(pins >> shift, 10 - shift, loop.narrow, loop.narrow) << shift;
    dut->adc_a = wires_carry(&loop.adc, adc_pins(loop.offset + loop.gain * (code - 330)));
    dut->adc_b = adc_pins(2048);
    for (int i = 0; loop.fast_clock && i < 4; i++) {
        dut->write = i == 1;
        tick();
    }
}

uint8_t *sdram_pointer(uint32_t address)
{
    fail_msg("0x%x is not for these checks", address);
    return NULL;
}

int16_t recorder_buffer[RECORDER_LINE_WORDS];

void recorder_claim(void)
{
}

void recorder_release(void)
{
}

static void power_up(struct loop wiring)
{
    if (dut)
        dut_close(dut);
    dut = dut_open((uint32_t)(seed = 7));
    loop = wiring;
    dut->narrow = loop.narrow;
    dut_reset(dut);
}

static const char *verdict(void)
{
    struct finding finding = check_loop_a();
    return finding.absent ? "absent" : finding.why ? finding.why : "sound";
}

TEST(a_sound_loop_passes_at_any_gain_and_offset_and_gives_the_pins_back)
{
    for (int narrow = 0; narrow < 2; narrow++) {
        power_up((struct loop){.narrow = narrow});
        for (int i = 0; i < 100; i++) {
            loop.gain = 0.5 + 3.5 * random_uniform(&seed);
            loop.offset = 1600 + 900 * random_uniform(&seed);
            loop.noise = i % 4;
            assert_string_equal(verdict(), "sound");
        }
        dut->video = 0x2a4;
        dut_eval(dut);
        assert_int_equal(dut->dac, 0x2a4);
    }
}

static void expect_named(struct wire_fault *wires, struct wire_fault fault, const char *claim)
{
    *wires = fault;
    loop.offset = 1800 + 250 * random_uniform(&seed); // as the coupling leaves it
    assert_string_equal(verdict(), claim);
    *wires = (struct wire_fault){0};
}

// Of the pins from `first` up to `end`. Swaps below `first_swap` are lost in the noise.
static void break_each(struct wire_fault *wires, const char *bus, int first, int first_swap,
                       int end)
{
    char claim[64];
    for (int pin = first; pin < end; pin++) {
        snprintf(claim, sizeof claim, "%s[%d] stuck or open", bus, pin);
        expect_named(wires, (struct wire_fault){.stuck_low = 1U << pin}, claim);
        expect_named(wires, (struct wire_fault){.stuck_high = 1U << pin}, claim);
        for (int other = first; other < pin && pin >= first_swap; other++) {
            snprintf(claim, sizeof claim, "%s[%d,%d] swapped", bus, other, pin);
            expect_named(wires, (struct wire_fault){.swapped = 1U << pin | 1U << other}, claim);
        }
    }
}

TEST(every_stuck_pin_and_every_swapped_pair_is_named)
{
    power_up((struct loop){.gain = NOMINAL_GAIN});
    break_each(&loop.adc, "adc_a", 0, 0, 12);
    break_each(&loop.dac, "dac", 0, 0, 10);
}

// The lowest pin of this DAC is worth less than a step of this ADC.
TEST(so_they_are_on_narrow_converters_of_another_coding)
{
    power_up((struct loop){.gain = NOMINAL_GAIN, .narrow = true});
    break_each(&loop.adc, "adc_a", 4, 4, 12);
    break_each(&loop.dac, "dac", 3, 5, 10);
}

TEST(noise_of_one_millivolt_hides_only_swaps_among_the_lowest_pins)
{
    power_up((struct loop){.gain = NOMINAL_GAIN, .noise = 2});
    break_each(&loop.adc, "adc_a", 0, 3, 12);
    break_each(&loop.dac, "dac", 0, 2, 10);
}

TEST(a_loop_that_is_open_upside_down_or_noisy_is_told_apart)
{
    power_up((struct loop){.gain = 0, .offset = 2048, .noise = 300});
    assert_string_equal(verdict(), "absent");
    assert_contains(check_loop_b().why, "adc_b_clk");
    loop = (struct loop){.gain = -NOMINAL_GAIN, .offset = 2048};
    assert_contains(verdict(), "upside down");
    loop = (struct loop){.gain = NOMINAL_GAIN, .offset = 2048, .noise = 8};
    assert_contains(verdict(), "rough");
}

TEST(a_fast_clock_that_stops_is_named)
{
    power_up((struct loop){.fast_clock = true});
    assert_null(check_clocks().why);
    loop.fast_clock = false;
    assert_contains(check_clocks().why, "108 MHz");
}

RUN_TESTS(cmocka_unit_test(a_sound_loop_passes_at_any_gain_and_offset_and_gives_the_pins_back),
          cmocka_unit_test(every_stuck_pin_and_every_swapped_pair_is_named),
          cmocka_unit_test(so_they_are_on_narrow_converters_of_another_coding),
          cmocka_unit_test(noise_of_one_millivolt_hides_only_swaps_among_the_lowest_pins),
          cmocka_unit_test(a_loop_that_is_open_upside_down_or_noisy_is_told_apart),
          cmocka_unit_test(a_fast_clock_that_stops_is_named))
