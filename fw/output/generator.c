#include "output/generator.h"

#include "core/feature.h"
#include "core/hardware.h"
#include "output/register_set.h"

enum {
    WORDS_IN_SET = REGISTER_SET_INDEX(GENERATOR_CHROMA_GAIN) + 1,
    FLOOR_MV = 70, // below any legal black, and well above where a monitor slices sync

    // Of black to white, for 1/16 of a BT.601 code, times 2^28.
    LUMA_SHARE = (int32_t)(0x1p28 / (16 * 219) + 0.5),
    U_SHARE = (int32_t)(0x1p28 * 0.492111 * 1.772 / (16 * 224) + 0.5),
    V_SHARE = (int32_t)(0x1p28 * 0.877283 * 1.402 / (16 * 224) + 0.5),
};

static int32_t turns_of(int32_t tenths_of_a_degree)
{
    return rounded(tenths_of_a_degree * 65536, 3600);
}

int32_t generator_burst_phase(const struct knobs *knobs)
{
    return turns_of(knobs->burst_phase);
}

static int32_t level_or(int32_t mv, int32_t standard_level)
{
    return mv == SETTING_WORD ? standard_level : LEVEL_OF_MV(mv);
}

static uint32_t control_of(const struct output_plan *plan)
{
    const struct standard *standard = plan->standard;
    uint32_t lines = plan->progressive_lines ? plan->progressive_lines : standard->lines;
    // After losing its reference the output keeps the phases that it had, and so is not tied.
    bool tied = plan->timing == TIMING_CRYSTAL && standard->colour_frames;

    return FIELD_PUT(GENERATOR_CONTROL_TIMING,
                     plan->timing <= TIMING_B ? plan->timing : TIMING_CRYSTAL) |
           FIELD_PUT(GENERATOR_CONTROL_VBI, plan->vbi) |
           FIELD_PUT(GENERATOR_CONTROL_DIRECT, plan->direct) |
           FIELD_PUT(GENERATOR_CONTROL_FIELD_1_B, plan->fields_from_b) |
           FIELD_PUT(GENERATOR_CONTROL_FIELD_2_B, plan->fields_from_b >> 1) |
           FIELD_PUT(GENERATOR_CONTROL_IS_525, standard->lines == 525) |
           FIELD_PUT(GENERATOR_CONTROL_PROGRESSIVE, plan->progressive_lines != 0) |
           FIELD_PUT(GENERATOR_CONTROL_PAL, standard->pal) |
           FIELD_PUT(GENERATOR_CONTROL_COLOUR, plan->colour && !standard->secam) |
           FIELD_PUT(GENERATOR_CONTROL_PORCH, standard->secam) |
           FIELD_PUT(GENERATOR_CONTROL_TIED, tied) | FIELD_PUT(GENERATOR_CONTROL_LAST_LINE, lines);
}

void generator_program(const struct output_plan *plan, const struct knobs *knobs, bool all)
{
    static uint32_t written[WORDS_IN_SET];

    const struct standard *standard = plan->standard;
    int32_t span = standard->white - standard->black;
    int32_t floor_mv = FLOOR_MV - (knobs->setup < 0 ? knobs->setup : 0);
    // Through the store, a later sync is an earlier picture.
    int32_t h_phase = plan->live ? rounded(knobs->h_phase * 27, 100) : 0;
    // Against the input that times the output: the picture's own, or the genlock's reference.
    int32_t lead = turns_of(plan->direct ? knobs->burst_phase : knobs->genlock_phase);
    int32_t delay = plan->direct ? 256 * h_phase : rounded(knobs->genlock_delay * 27 * 256, 1000);

    const uint32_t wanted[WORDS_IN_SET] = {
        [REGISTER_SET_INDEX(GENERATOR_CONTROL)] = control_of(plan),
        [REGISTER_SET_INDEX(GENERATOR_STEP)] = standard->subcarrier_step,
        [REGISTER_SET_INDEX(GENERATOR_AMPLITUDE)] =
            FIELD_PUT(GENERATOR_AMPLITUDE_SYNC, level_or(knobs->sync, standard->sync)) |
            FIELD_PUT(GENERATOR_AMPLITUDE_BURST, (level_or(knobs->burst, standard->burst) + 1) / 2),
        [REGISTER_SET_INDEX(GENERATOR_PLACE)] =
            FIELD_PUT(GENERATOR_PLACE_BURST_START, standard->burst_start) |
            FIELD_PUT(GENERATOR_PLACE_BURST_END, standard->burst_end) |
            FIELD_PUT(GENERATOR_PLACE_FIRST_PIXEL, standard->first_pixel - h_phase),
        [REGISTER_SET_INDEX(GENERATOR_PHASE)] =
            FIELD_PUT(GENERATOR_PHASE_BURST, lead) | FIELD_PUT(GENERATOR_PHASE_H, delay),
        [REGISTER_SET_INDEX(GENERATOR_DARK)] =
            FIELD_PUT(GENERATOR_DARK_BLACK, standard->black) |
            FIELD_PUT(GENERATOR_DARK_FLOOR, LEVEL_OF_MV(floor_mv)),
        [REGISTER_SET_INDEX(GENERATOR_LUMA_GAIN)] = (uint32_t)rounded(span * LUMA_SHARE, 65536),
        [REGISTER_SET_INDEX(GENERATOR_CHROMA_GAIN)] =
            FIELD_PUT(GENERATOR_CHROMA_GAIN_U, rounded(span * U_SHARE, 65536)) |
            FIELD_PUT(GENERATOR_CHROMA_GAIN_V, rounded(span * V_SHARE, 65536)),
    };
    register_set_write(REG_OUTPUT_HOLD, wanted, written, WORDS_IN_SET, all);
}

uint32_t output_direct_delay(void)
{
    return reg_read(REG_OUTPUT_DIRECT_DELAY);
}
