// The converters, through a cable from the output to an input.
//
// The DAC steps through every code, and the ADC should follow in a straight line, whatever the gain
// and offset between them. A swap of two pins is found by trying each pair for the one that makes
// the line straight again.
#include <stdlib.h>

#include "core/hardware.h"
#include "input/input.h"
#include "line/recorder.h"
#include "protocol/reason.h"
#include "selftest/checks.h"

enum { DAC_CODES = 1024, SETTLING_READS = 6 }; // which take about 3 us

// Sets of pins are as in `probe.wired`: the ADC's in the low half, and the DAC's in the high.
enum { DAC_SHIFT = 16, ADC_PINS = PIN_PROBE_WIRED_ADC };

static int16_t *const heard = recorder_buffer; // the ADC's pins, for each state of the DAC's
_Static_assert(RECORDER_LINE_WORDS >= (int)DAC_CODES, "the buffer holds a ramp");

static uint32_t coding;
static uint32_t dac_step; // from one code to the next: more than 1 if the DAC is narrow

static uint32_t lowest_of(uint32_t pins)
{
    return pins & -pins;
}

static uint32_t exchange(enum input_id input, uint32_t dac_pins)
{
    reg_write(REG_PROBE_CONTROL, PIN_PROBE_CONTROL_WATCH | PIN_PROBE_CONTROL_DRIVE |
                                     FIELD_PUT(PIN_PROBE_CONTROL_DAC, dac_pins));
    for (int i = 1; i < SETTLING_READS; i++)
        (void)reg_read(REG_PROBE_ADC);
    uint32_t both = reg_read(REG_PROBE_ADC);
    return input == INPUT_A ? FIELD_GET(PIN_PROBE_ADC_A, both) : FIELD_GET(PIN_PROBE_ADC_B, both);
}

// Whether some pin of the ADC follows an irregular series of the lowest and the highest code. No
// other signal would, and no single fault hides it.
static bool is_cabled(enum input_id input)
{
    uint32_t following = ADC_PINS, opposing = ADC_PINS;
    for (uint32_t series = 0x9E3779B9; series; series >>= 1) {
        uint32_t high = -(series & 1),
                 differing = exchange(input, high ^ coding >> DAC_SHIFT) ^ high;
        following &= ~differing;
        opposing &= differing;
    }
    return following | opposing;
}

// Returns the ADC's pins that moved.
static uint32_t record_ramp(enum input_id input)
{
    uint32_t ever_high = 0, ever_low = 0;
    for (uint32_t code = 0; code < DAC_CODES; code += dac_step) {
        uint32_t dac_pins = code ^ coding >> DAC_SHIFT, pins = exchange(input, dac_pins);
        heard[dac_pins] = (int16_t)pins;
        ever_high |= pins;
        ever_low |= ~pins;
    }
    return ever_high & ever_low;
}

static uint32_t swap(uint32_t pins, uint32_t pair)
{
    return (pins & pair) && (~pins & pair) ? pins ^ pair : pins;
}

// What the ADC made of `code`, once the pair of pins in `swapped`, if any, has been put right.
static int level(uint32_t code, uint32_t swapped)
{
    uint32_t pins = (uint32_t)heard[swap(code ^ coding >> DAC_SHIFT, swapped >> DAC_SHIFT)];
    return (int)((swap(pins, swapped & ADC_PINS) ^ coding) & ADC_PINS);
}

// The sum of the squares of the ramp's bends. It stops counting at `enough`.
static int roughness(uint32_t swapped, int enough)
{
    int sum = 0, last = level(dac_step, swapped), slope = last - level(0, swapped);
    for (uint32_t code = 2 * dac_step; code < DAC_CODES && sum < enough; code += dac_step) {
        int bend = level(code, swapped) - last - slope;
        slope += bend;
        last += slope;
        sum += bend * bend;
    }
    return sum;
}

// The pair on one converter whose swap brings the roughness furthest below `best`, or 0.
static uint32_t find_swap(uint32_t wired, int best)
{
    uint32_t found = 0;
    for (uint32_t ones = wired; ones; ones &= ones - 1)
        for (uint32_t others = ones & (ones - 1); others; others &= others - 1) {
            uint32_t pair = lowest_of(ones) | lowest_of(others);
            int rough = pair & ADC_PINS && pair >> DAC_SHIFT ? best : roughness(pair, best);
            if (rough < best) {
                best = rough;
                found = pair;
            }
        }
    return found;
}

// The DAC's pins that move the ADC by less than half of their share of `span`. Those that are worth
// less than a step of the ADC cannot be judged.
static uint32_t find_stuck_dac_pins(int span, int adc_step)
{
    uint32_t stuck = 0;
    for (uint32_t pin = dac_step; pin < DAC_CODES; pin <<= 1) {
        int share = span * (int)pin / DAC_CODES, excess = 0;
        for (uint32_t code = 0; code < DAC_CODES; code += dac_step)
            excess += code & pin ? 2 * level(code, 0) : -2 * level(code, 0) - share;
        if (excess < 0 && share >= adc_step)
            stuck |= pin;
    }
    return stuck;
}

static struct finding judge_ramp(const char *adc, uint32_t wired, uint32_t moved)
{
    // Every pin below one that moves must move too. Those above may be beyond the ramp's reach.
    uint32_t beyond = 1;
    while (beyond <= moved)
        beyond <<= 1;
    if (wired & ~moved & (beyond - 1))
        return pins_at_fault(adc, wired & ~moved & (beyond - 1), "stuck or open");

    // Room for noise of 4 codes rms, which makes bends of 10, and for coarse converters' steps.
    int adc_step = (int)lowest_of(wired), steps = DAC_CODES / (int)dac_step;
    int limit = steps * (100 + adc_step * adc_step + 8 * (int)(dac_step * dac_step));
    int rough = roughness(0, 2 * limit);
    // Beside a stuck pin a swap can take off a quarter, so a true one must take off a third.
    uint32_t pair = find_swap(wired, rough / 3 * 2 < limit ? rough / 3 * 2 : limit);
    if (pair)
        return pair & ADC_PINS ? pins_at_fault(adc, pair, "swapped")
                               : pins_at_fault("dac", pair >> DAC_SHIFT, "swapped");

    // A ramp that breaks has wrapped in the ADC, unless the DAC began again at its half-way code.
    bool began_again = abs(level(DAC_CODES / 2, 0) - level(0, 0)) < (int)beyond / 32;
    if (rough > limit && wired & ADC_PINS & beyond && !began_again)
        return pins_at_fault(adc, beyond, "stuck or open");

    int span = level(DAC_CODES - dac_step, 0) - level(0, 0);
    uint32_t stuck = find_stuck_dac_pins(span, adc_step);
    if (stuck)
        return pins_at_fault("dac", stuck, "stuck or open");
    if (rough > limit)
        return FAULT("the ramp is rough: noise, several bad pins, or the wrong ADC_FALLING_EDGE");
    return span < 0 ? FAULT("upside down: change ADC_INVERTED or DAC_INVERTED") : SOUND;
}

static struct finding check_loop(enum input_id input, const char *adc)
{
    if (!input_fitted(input))
        return ABSENT(NO_INPUT_B);
    uint32_t wired = reg_read(REG_PROBE_WIRED);
    coding = reg_read(REG_PROBE_CODING);
    dac_step = lowest_of(wired >> DAC_SHIFT);

    recorder_claim();
    uint32_t moved = is_cabled(input) ? record_ramp(input) : 0;
    reg_write(REG_PROBE_CONTROL, 0);
    struct finding finding =
        moved ? judge_ramp(adc, wired, moved)
              : ABSENT(
                    reason("the output does not arrive; check the cable, dac_clk and %s_clk", adc));
    recorder_release();
    return finding;
}

struct finding check_loop_a(void)
{
    return check_loop(INPUT_A, "adc_a");
}

struct finding check_loop_b(void)
{
    return check_loop(INPUT_B, "adc_b");
}
