// What the frame store reports of live video: its delay, and the frames and pixels that it lost.
#include "core/feature.h"
#include "core/hardware.h"
#include "core/reply.h"
#include "decode/decode.h"
#include "output/generator.h"
#include "route/route.h"
#include "store/frames.h"

enum counter { DROPPED, REPEATED, OVERRUNS, COUNTER_COUNT };

static const uint32_t counter_registers[COUNTER_COUNT] = {REG_STORE_DROPPED, REG_STORE_REPEATED,
                                                          REG_STORE_LOST_LINES};
static uint32_t when_cleared[COUNTER_COUNT];

static const char *get_counter(int which)
{
    int64_t count = (uint32_t)(reg_read(counter_registers[which]) - when_cleared[which]);
    reply_number(NULL, which == OVERRUNS ? count * NATIVE_WIDTH : count, 0, NULL);
    return NULL;
}

static void clear(void)
{
    for (int i = 0; i < COUNTER_COUNT; i++)
        when_cleared[i] = reg_read(counter_registers[i]);
}

// The reader chooses a frame one line ahead of line 6 or 10, and row 0 leaves on line 23.
static uint32_t stored_delay_clocks(uint32_t age)
{
    const struct standard *standard = route_plan()->standard;
    uint32_t lines_to_go = 23 - (standard->lines == 525 ? 9 : 5);
    return decode_delay(route_plan()->left) + age * FRAME_TIME_CLOCKS +
           lines_to_go * standard->line_clocks;
}

static const char *get_delay(int which)
{
    (void)which;
    uint32_t delay = reg_read(REG_STORE_DELAY);
    const struct output_plan *output = &route_plan()->output;
    bool stored = output->live && delay & STORE_DELAY_VALID;
    if (!output->direct && !stored) {
        reply_null(NULL);
        return NULL;
    }
    uint32_t clocks = output->direct ? output_direct_delay()
                                     : stored_delay_clocks(FIELD_GET(STORE_DELAY_AGE, delay));
    enum { CLOCKS_A_US = SAMPLE_HZ / 1000000 };
    reply_number(NULL, (clocks * 10 + CLOCKS_A_US / 2) / CLOCKS_A_US, 4, "ms");
    return NULL;
}

FEATURE(playout) = {
    .stage = STAGE_STORE,
    .readings =
        (const struct reading[]){
            {"status.delay_ms", "How long a picture takes from the input to the composite output",
             get_delay, 0},
            {"status.dropped", "Frames left out to match the output's rate", get_counter, DROPPED},
            {"status.repeated", "Frames shown twice to match the output's rate", get_counter,
             REPEATED},
            {"status.overruns", "Pixels lost because memory was late", get_counter, OVERRUNS},
            {0},
        },
    .clear = clear,
};
