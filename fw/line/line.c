#include "line/line.h"

#include "core/feature.h"
#include "core/hardware.h"
#include "core/reply.h"
#include "core/wait.h"
#include "input/input.h"
#include "line/recorder.h"
#include "route/route.h"

enum { SOURCE_INPUT, SOURCE_OUTPUT };

enum {
    ADC_CODE_NV = 488281,  // 2048 to the volt
    DAC_CODE_NV = 1367188, // 512 to 700 mV
    LIVE_LOCK_MS = 150,    // longer than a clean signal takes to lock
    OUTPUT_SETTLE_MS = 80, // for a picture or a new setting to pass through the frame store
};

static int32_t number, source_choice;

int line_number(void)
{
    return number;
}

void line_source(struct source *source)
{
    uint32_t state = interrupts_off();
    const volatile struct input_status *input = input_status(input_selected());
    bool is_output = source_choice == SOURCE_OUTPUT;
    bool timed_by_input = input->locked && (!is_output || route_plan()->output.direct);
    // SECAM's test lines are PAL's.
    const struct standard *standard =
        standard_encoded(is_output ? route_plan()->output.standard : input->standard);

    *source = (struct source){
        .standard = standard,
        .is_output = is_output,
        .ready = is_output || input->locked,
        .secam = timed_by_input && input->secam,
        .lines = timed_by_input && !input->interlaced ? input->lines : standard->lines,
        .period = timed_by_input ? input->period : (uint32_t)standard->line_clocks << 16,
        .subcarrier_step = timed_by_input && input->colour && !input->secam
                               ? input->subcarrier_step
                               : standard->subcarrier_step,
        .code_nv = is_output ? DAC_CODE_NV : ADC_CODE_NV,
        .breaks = timed_by_input ? input->breaks : 0,
    };
    interrupts_restore(state);
}

// The output runs with no input, so one that does not lock is no failure.
static const char *wait_output(void)
{
    const char *failure = NULL;
    uint32_t start = time_ms();
    while (!failure && route_plan()->output.live && !input_status(input_selected())->locked &&
           time_ms() - start < LIVE_LOCK_MS)
        failure = wait_event();
    return failure ? failure : wait_ms(OUTPUT_SETTLE_MS);
}

const char *line_wait_source(struct source *source)
{
    const char *failure = source_choice == SOURCE_OUTPUT
                              ? wait_output()
                              : input_wait_lock(input_selected(), INPUT_LOCK_MS);
    line_source(source);
    return failure;
}

static void apply_number(void)
{
    reg_write(REG_LINE_TRIGGER, (uint32_t)number);
}

static const char *refuse_number(int32_t value)
{
    const volatile struct input_status *input = input_status(input_selected());
    if (input->locked && value > input->standard->lines)
        return reason("line.number is 1 to %d on this signal", input->standard->lines);
    return NULL;
}

static const struct setting settings[] = {
    {"line.number", "The line for the trigger pin, waveform and vectors", &number, .initial = 17,
     .min = 1, .max = 625, .apply = apply_number, .refuse = refuse_number},
    {"measure.source", "What measure, waveform and vectors look at", &source_choice,
     .initial = SOURCE_INPUT, .words = WORDS("input", "output")},
    {0},
};

FEATURE(line) = {
    .stage = STAGE_TOOLS,
    .settings = settings,
    .defaults = recorder_reset,
};
