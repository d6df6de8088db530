#include "store/frames.h"

#include "core/feature.h"
#include "route/route.h"
#include "store/buffers.h"

static const uint32_t control_registers[INPUT_COUNT] = {REG_STORE_WRITE_A, REG_STORE_WRITE_B};
static uint32_t controls[INPUT_COUNT]; // as last written

static uint32_t control_of(const struct channel_plan *channel)
{
    return FIELD_PUT(STORE_WRITE_A_ENABLE, channel->runs) |
           FIELD_PUT(STORE_WRITE_A_DOUBLING, channel->doubling) |
           FIELD_PUT(STORE_WRITE_A_EVERY_FIELD, channel->every_field) |
           FIELD_PUT(STORE_WRITE_A_STILL, channel->still) |
           FIELD_PUT(STORE_WRITE_A_UNSEPARATED, channel->unseparated) |
           FIELD_PUT(STORE_WRITE_A_KEEP_RAW, channel->keeps_raw);
}

static void follow_plan(uint32_t events)
{
    (void)events;
    for (enum input_id input = INPUT_A; input < INPUT_COUNT; input++) {
        uint32_t control = control_of(&route_plan()->channels[input]);
        if (control != controls[input])
            reg_write(control_registers[input], control);
        controls[input] = control;
    }
}

// Writes the registers afresh, since a script may have changed them. The live frames are given up.
static void restore(void)
{
    buffers_restore();
    for (enum input_id input = INPUT_A; input < INPUT_COUNT; input++) {
        reg_write(control_registers[input], 0);
        controls[input] = 0;
    }
    follow_plan(EVENT_PLAN);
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
    if (word) {
        *picture = picture_native(address, PICTURE_COLOUR, standard);
        picture->deep = word & FRAME_DEEP;
    }
    return word;
}

uint32_t frame_of_picture(const struct picture *picture)
{
    return BUFFER_NUMBER(picture->address) | FRAME_VALID | (picture->deep ? FRAME_DEEP : 0) |
           (picture->standard->lines == 525 ? FRAME_IS_525 : 0);
}

FEATURE(frames) = {
    .stage = STAGE_STORE,
    .start = restore,
    .defaults = restore,
    .events = EVENT_PLAN,
    .interrupt = follow_plan,
};
