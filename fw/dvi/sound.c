#include "dvi/sound.h"

#include <stdlib.h>

#include "core/feature.h"
#include "core/wait.h"
#include "dvi/dvi.h"

enum { SAMPLES_A_MS = 48, RING_WORDS = 16384, LONGEST_MS = 200 };
enum { TOLERANCE = 10 * SAMPLES_A_MS - 8 }; // 10 ms, less the sound's own way and the meter's error
enum { LISTENING_MS = 4 };

static IN_SDRAM uint64_t ring[RING_WORDS];
static int32_t delay_ms;
static int32_t lag; // samples, as last written

static void set_lag(int32_t samples)
{
    reg_write(REG_SOUND_LAG, (uint32_t)(lag = samples));
}

static void apply(void)
{
    reg_write(REG_SOUND_PROBE, 0);
    reg_write(REG_SOUND_RING, (uint32_t)((uintptr_t)ring - SDRAM_BASE) / sizeof *ring);
    set_lag(delay_ms == SETTING_WORD ? lag : delay_ms * SAMPLES_A_MS);
}

// Each step repeats or leaves out some sound, so there is none while the lips are near enough.
static void follow_picture(uint32_t events)
{
    (void)events;
    if (!HAS_HDMI || !dvi_is_hdmi() || delay_ms != SETTING_WORD)
        return;
    int32_t picture = (int32_t)(dvi_delay_clocks() * SAMPLES_A_MS / (SAMPLE_HZ / 1000));
    if (picture && picture <= LONGEST_MS * SAMPLES_A_MS && abs(picture - lag) > TOLERANCE)
        set_lag(picture);
}

enum sound_result sound_probe(void)
{
    // The first bits are from before the clocks ran.
    reg_write(REG_SOUND_PROBE, 1);
    (void)wait_ms(1);
    (void)reg_read(REG_SOUND_SEEN);
    (void)wait_ms(LISTENING_MS);
    uint32_t seen = reg_read(REG_SOUND_SEEN);
    reg_write(REG_SOUND_PROBE, 0);
    return !(seen & SOUND_SEEN_ONE) ? SOUND_SILENT
           : seen & SOUND_SEEN_ZERO ? SOUND_OK
                                    : SOUND_STUCK;
}

FEATURE(sound) = {
    .stage = STAGE_OUTPUT,
    .settings =
        (const struct setting[]){
            {"audio.delay", "How late HDMI's sound is; auto keeps it with the picture", &delay_ms,
             SETTING_WORD, WORDS("auto"), .unit = "ms", .max = LONGEST_MS, .apply = apply,
             .refuse = hdmi_refuse},
            {0},
        },
    .events = EVENT_INPUT_A,
    .interrupt = follow_picture,
};
