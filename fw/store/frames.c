#include "store/frames.h"

#include "decode/decode.h"
#include "output/proc.h"
#include "stereo/stereo.h"
#include "store/buffers.h"

static const uint32_t control_registers[INPUT_COUNT] = {REG_STORE_WRITE_A, REG_STORE_WRITE_B};
static enum frames_use uses[INPUT_COUNT];
static uint32_t controls[INPUT_COUNT];

static uint32_t control_for(enum input_id input)
{
    bool shown = stereo_needs_both() || input == input_selected();
    if (!shown && uses[input] == FRAMES_UNUSED)
        return 0;

    uint32_t control = STORE_WRITE_A_ENABLE;
    if (uses[input] != FRAMES_UNUSED)
        control |= STORE_WRITE_A_DOUBLING;
    if (uses[input] >= FRAMES_MEAN)
        control |= STORE_WRITE_A_STILL;
    if (uses[input] == FRAMES_MEAN_UNSEPARATED)
        control |= STORE_WRITE_A_UNSEPARATED;

    // A sum takes the share of memory's time that the other input's raw lines would.
    bool summing = uses[INPUT_A] >= FRAMES_MEAN || uses[INPUT_B] >= FRAMES_MEAN;
    if (shown && !summing && !stereo_mixes() && proc_path_is_tbc() && proc_vbi() == PROC_VBI_PASS)
        control |= STORE_WRITE_A_KEEP_RAW;
    return control;
}

static void set_control(enum input_id input, uint32_t control)
{
    controls[input] = control;
    reg_write(control_registers[input], control);
    decode_enable(input, control & STORE_WRITE_A_ENABLE);
    decode_unseparated(input, control & STORE_WRITE_A_UNSEPARATED);
}

void frames_update(void)
{
    uint32_t state = interrupts_off();
    for (enum input_id input = INPUT_A; input < INPUT_COUNT; input++) {
        uint32_t control = control_for(input);
        if (control != controls[input])
            set_control(input, control);
    }
    interrupts_restore(state);
}

void frames_restore(void)
{
    for (enum input_id input = INPUT_A; input < INPUT_COUNT; input++) {
        reg_write(control_registers[input], 0);
        set_control(input, control_for(input));
    }
}

void frames_use(enum input_id input, enum frames_use use)
{
    uses[input] = use;
    frames_update();
}

uint32_t frame_newest(enum input_id input)
{
    return reg_read(input == INPUT_A ? REG_STORE_FRAME_A : REG_STORE_FRAME_B);
}

uint32_t frame_age_clocks(uint32_t word)
{
    uint32_t now = reg_read(REG_STORE_NOW) / FRAME_TIME_CLOCKS;
    return (uint16_t)(now - FIELD_GET(FRAME_BEGAN, word)) * (uint32_t)FRAME_TIME_CLOCKS;
}

uint32_t frame_hold_newest(enum input_id input, struct picture *picture)
{
    uint32_t state = interrupts_off();
    uint32_t word = frame_newest(input), address = BUFFER_ADDRESS(word & FRAME_BUFFER);
    const struct standard *standard = input_status(input)->standard;
    // No writer can take this buffer in the meantime: it is busy with another for a whole frame.
    if (word & FRAME_VALID && (bool)(word & FRAME_IS_525) == (standard->lines == 525))
        buffer_hold(address);
    else
        word = 0;
    interrupts_restore(state);
    if (word)
        *picture = picture_native(address, PICTURE_COLOUR, standard);
    return word;
}

uint32_t frame_of_picture(const struct picture *picture)
{
    return BUFFER_NUMBER(picture->address) | FRAME_VALID |
           (picture->standard->lines == 525 ? FRAME_IS_525 : 0);
}
