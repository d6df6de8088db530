// A model of the frame store's writers, which give a frame every 40 ms, for the real firmware above
// them. It defines functions, so a test includes it once.
#ifndef FAKE_STORE_H
#define FAKE_STORE_H

#include "core/feature.h"
#include "core/wait.h"
#include "fake_engine.h"
#include "fake_inputs.h"
#include "store/frames.h"
#include "store/slots.h"

enum { FRAME_MS = 40, ROW_0_MS = 2, ENGINE_MS = 16, CLOCKS_A_MS = SAMPLE_HZ / 1000 };

static struct {
    bool frames_break, slipping;
    uint32_t broken_ms;                // the frame that ends then is not whole
    uint32_t stored_with[INPUT_COUNT]; // the writer's control, for its last frame
} fake;

// The frame's first byte is the time at which it began, in frames.
static void publish(enum input_id input, uint32_t ms)
{
    uint32_t control = *fake_register(REG_STORE_WRITE_A + 4 * input);
    if (!(control & STORE_WRITE_A_ENABLE) || !inputs[input].locked || fake.frames_break ||
        ms == fake.broken_ms || (control & STORE_WRITE_A_STILL && ms % (4 * FRAME_MS)))
        return;
    uint32_t *word = fake_register(REG_STORE_FRAME_A + 4 * input), buffer = POOL_BUFFERS - 1;
    uint32_t lent = *fake_register(REG_STORE_LENT);
    for (int i = 0; i < INPUT_COUNT; i++)
        lent &= ~(1U << (*fake_register(REG_STORE_FRAME_A + 4 * i) & FRAME_BUFFER));
    assert_int_not_equal(lent, 0);
    while (!(lent >> buffer & 1))
        buffer--;
    *sdram_pointer(BUFFER_ADDRESS(buffer)) = (uint8_t)(ms / FRAME_MS - 1);
    *word = buffer | FRAME_VALID | FRAME_DEEP |
            (inputs[input].standard->lines == 525 ? FRAME_IS_525 : 0) |
            FIELD_PUT(FRAME_NUMBER, FIELD_GET(FRAME_NUMBER, *word) + 1) |
            FIELD_PUT(FRAME_BEGAN, (ms - FRAME_MS + ROW_0_MS) * CLOCKS_A_MS / FRAME_TIME_CLOCKS);
    *fake_register(REG_STORE_HOLDS_A + 4 * input) = buffer | FRAME_VALID;
    fake.stored_with[input] = control;
}

static void pass_a_millisecond(void)
{
    uint32_t ms = ++*fake_register(REG_SYSTEM_MS);
    *fake_register(REG_SYSTEM_CLOCKS) = 0;
    *fake_register(REG_STORE_NOW) = ms * CLOCKS_A_MS & 0xFFFFFF;
    *fake_register(REG_DECODER_A_SLIPS) = fake.slipping ? ms / 20 : 0;
    for (enum input_id input = INPUT_A; input < INPUT_COUNT && ms % FRAME_MS == 0; input++)
        publish(input, ms);
    fake_interrupt(EVENT_TICK | (ms % FRAME_MS ? 0 : EVENT_STORE) |
                   (ms == engine.until_ms ? EVENT_ENGINE : 0));
}

void cpu_sleep(void)
{
    pass_a_millisecond();
}

static void begin(void)
{
    memset(&fake, 0, sizeof fake);
    engine.job_ms = ENGINE_MS;
    engine.mixes = 0;
    inputs[INPUT_A] = inputs[INPUT_B] = locked(&standards[STANDARD_PAL], true);
    *fake_register(REG_SYSTEM_OPTIONS) = SYSTEM_OPTIONS_INPUT_B;
    features_defaults();
    wait_ms(2 * FRAME_MS);
}

#define assert_reply(command, part) assert_contains(fake_command(command), part)
#define assert_done(command) assert_string_equal(fake_command(command), "")

static inline int first_byte(int slot)
{
    struct picture stored;
    assert_null(slot_get(slot, &stored));
    return *sdram_pointer(stored.address);
}

static inline int buffers_lent(void)
{
    return __builtin_popcount(*fake_register(REG_STORE_LENT));
}

#endif
