// Keeps each decoder's registers in step with the plan and its input: standard, chroma gain and
// hue.
#include "decode/decode.h"

#include <stdlib.h>

#include "core/feature.h"
#include "core/hardware.h"
#include "decode/colour_matrix.h"
#include "route/route.h"

// A line is decoded when the next has ended and two more have passed through the comb.
enum { DELAY_LINES = 3, DELAY_CLOCKS = 675 };
enum { FRAME_COMB_CLOCKS = 62 };

enum { BURST_FRACTION = 4 }; // bits

enum { CONTROL, LUMA, CB, CR, ADVANCE, REGISTER_COUNT };
static const uint8_t offsets[REGISTER_COUNT] = {DECODER_CONTROL, DECODER_LUMA, DECODER_CB,
                                                DECODER_CR, DECODER_ADVANCE};

static struct decoder {
    int32_t mean_burst, burst; // with BURST_FRACTION: smoothed, and as the gain has it
    int32_t burst_phase;       // that the registers were worked out for
    struct colour_matrix matrix;
    uint32_t written[REGISTER_COUNT];
} decoders[INPUT_COUNT];

static uint32_t page(enum input_id input)
{
    return input == INPUT_A ? PAGE_DECODER_A : PAGE_DECODER_B;
}

// The gain jumps with a step in the burst, and ignores its noise, which would make colours flicker.
static void follow_burst(struct decoder *decoder, const volatile struct input_status *status)
{
    if (!status->colour || status->secam)
        return;
    int32_t burst = status->burst * (1 << BURST_FRACTION), change = burst - decoder->mean_burst;
    decoder->mean_burst += !status->locked || abs(change) > burst / 16 ? change : change / 4;
    if (abs(decoder->mean_burst - decoder->burst) > decoder->burst / 256)
        decoder->burst = decoder->mean_burst;
}

// u0.24 turns a line.
static uint32_t advance(const struct standard *standard)
{
    return (standard->subcarrier_step * standard->line_clocks + 128) >> 8;
}

static uint32_t mode_of(const struct channel_plan *channel)
{
    return FIELD_PUT(DECODER_CONTROL_ENABLE, channel->runs) |
           FIELD_PUT(DECODER_CONTROL_UNSEPARATED, channel->unseparated);
}

// Writes what has changed, or everything.
static void update(enum input_id input, bool everything)
{
    struct decoder *decoder = &decoders[input];
    const volatile struct input_status *status = input_status(input);
    const struct standard *standard = status->standard;
    if (!input_fitted(input))
        return;

    const struct plan *plan = route_plan();
    decoder->burst_phase = plan->burst_phase;
    struct colour_matrix matrix =
        status->secam
            ? colour_matrix_secam(status->colour ? plan->saturation : 0)
            : colour_matrix(standard, decoder->burst >> BURST_FRACTION, plan->burst_phase);
    const uint32_t values[REGISTER_COUNT] = {
        [CONTROL] = mode_of(&plan->channels[input]) |
                    FIELD_PUT(DECODER_CONTROL_PAL, standard->pal) |
                    FIELD_PUT(DECODER_CONTROL_TRAP, status->secam),
        [LUMA] = FIELD_PUT(DECODER_LUMA_GAIN, matrix.luma_gain) |
                 FIELD_PUT(DECODER_LUMA_OFFSET, matrix.luma_offset),
        [CB] = FIELD_PUT(DECODER_CB_FROM_U, matrix.cb_from_u) |
               FIELD_PUT(DECODER_CB_FROM_V, matrix.cb_from_v),
        [CR] = FIELD_PUT(DECODER_CR_FROM_U, matrix.cr_from_u) |
               FIELD_PUT(DECODER_CR_FROM_V, matrix.cr_from_v),
        [ADVANCE] = advance(standard),
    };
    decoder->matrix = matrix;
    for (int i = 0; i < REGISTER_COUNT; i++) {
        if (everything || values[i] != decoder->written[i])
            reg_write(page(input) + offsets[i], values[i]);
        decoder->written[i] = values[i];
    }
}

unsigned decode_colour_frames(enum input_id input)
{
    const volatile struct input_status *status = input_status(input);
    return status->colour && status->interlaced ? status->standard->colour_frames : 0;
}

uint32_t decode_slips(enum input_id input)
{
    return input_fitted(input) ? reg_read(page(input) + DECODER_SLIPS) : 0;
}

struct colour_matrix decode_matrix(enum input_id input)
{
    return decoders[input].matrix;
}

uint32_t decode_delay(enum input_id input)
{
    uint32_t comb = reg_read(REG_FRAME_COMB_CONTROL);
    bool combed =
        comb & FRAME_COMB_CONTROL_ENABLE && FIELD_GET(FRAME_COMB_CONTROL_INPUT_B, comb) == input;
    return (DELAY_LINES * input_status(input)->period >> 16) + DELAY_CLOCKS +
           (combed ? FRAME_COMB_CLOCKS : 0);
}

static void restore(void)
{
    for (enum input_id input = INPUT_A; input < INPUT_COUNT; input++)
        update(input, true);
}

static bool plan_has_news(const struct plan *plan, enum input_id input)
{
    const struct decoder *decoder = &decoders[input];
    uint32_t mode =
        decoder->written[CONTROL] & (DECODER_CONTROL_ENABLE | DECODER_CONTROL_UNSEPARATED);
    return mode != mode_of(&plan->channels[input]) || decoder->burst_phase != plan->burst_phase;
}

static void follow(uint32_t events)
{
    const struct plan *plan = route_plan();
    for (enum input_id input = INPUT_A; input < INPUT_COUNT; input++) {
        bool field_ended = events & (EVENT_INPUT_A << input);
        if (field_ended)
            follow_burst(&decoders[input], input_status(input));
        if ((field_ended && plan->channels[input].runs) || plan_has_news(plan, input))
            update(input, false);
    }
}

FEATURE(decode) = {
    .stage = STAGE_DECODE,
    .start = restore,
    .events = EVENT_PLAN | EVENT_INPUT_A | EVENT_INPUT_B,
    .interrupt = follow,
    .defaults = restore,
};
