// The line recorder's registers and a locked input, playing a signal in a loop. It defines
// functions, so a test includes it once.
#ifndef FAKE_RECORDER_H
#define FAKE_RECORDER_H

#include "core/feature.h"
#include "input/input.h"
#include "line/recorder.h"
#include "route/route.h"
#include "support/composite.h"
#include "support/fake_hardware.h"
#include "support/test.h"

static struct {
    struct composite signal, noise;
    struct input_status status;
    double speed; // of the signal against the clock
    int64_t now;  // clocks
    int32_t words[RECORDER_WORDS];
    uint32_t written, read;
    bool clipped;
    int recordings, break_at; // lock is lost during that recording
} fake;

// The noise is a loop whose length has nothing in common with a frame's.
static inline void fake_noise(double snr_db, unsigned seed)
{
    composite_free(fake.noise);
    fake.noise = composite_add_noise(composite_silence(100003), snr_db, seed);
}

// The input's own estimates are left at the standard's, so that any error has to be measured.
static inline void fake_play(struct composite signal, const struct standard *standard)
{
    composite_free(fake.signal);
    fake.signal = signal;
    fake.speed = 1;
    fake.now = fake.recordings = fake.break_at = 0;
    fake.status = (struct input_status){.locked = true,
                                        .colour = true,
                                        .interlaced = true,
                                        .standard = standard,
                                        .lines = standard->lines,
                                        .period = (uint32_t)standard->line_clocks << 16,
                                        .subcarrier_step = standard->subcarrier_step};
    fake_noise(66, 1);
    features_start();
}

static int32_t fake_sample(int64_t clock)
{
    double at = fmod((double)clock * fake.speed, (double)fake.signal.count);
    double volts = composite_at(fake.signal, at) + fake.noise.volts[clock % fake.noise.count];
    fake.clipped |= fabs(volts) >= 1;
    return (int32_t)fmin(2047, fmax(-2048, round(volts * 2048)));
}

static int64_t fake_lines_passed(void)
{
    return (int64_t)((double)fake.now * fake.speed / fake.status.standard->line_clocks);
}

static void fake_record(int first, uint32_t windows)
{
    uint32_t window = *fake_register(REG_LINE_WINDOW), pattern = *fake_register(REG_LINE_PATTERN);
    int64_t line = fake_lines_passed() + 2;
    fake.written = fake.read = fake.clipped = 0;
    fake.status.breaks += ++fake.recordings == fake.break_at;
    while (windows && line % fake.status.lines + 1 != first)
        line++;
    for (int place = 0; windows; place++, line++) {
        if (!(pattern >> place % 32 & 1))
            continue;
        fake.now = (int64_t)ceil((double)line * fake.status.standard->line_clocks / fake.speed) +
                   FIELD_GET(LINE_SELECTOR_WINDOW_START, window) - RECORDER_LEAD;
        fake.words[fake.written++] = sign_extend((uint64_t)fake.now, RECORDER_TIME_BITS);
        for (uint32_t i = 0; i < FIELD_GET(LINE_SELECTOR_WINDOW_WORDS, window); i++) {
            int32_t sum = 0;
            for (uint32_t k = 0; k < FIELD_GET(LINE_SELECTOR_WINDOW_BIN, window); k++)
                sum += fake_sample(fake.now++);
            assert_true(fake.written < RECORDER_WORDS);
            fake.words[fake.written++] = sum;
        }
        windows--;
    }
}

void reg_write(uint32_t address, uint32_t value)
{
    *fake_register(address) = value;
    if (address == REG_LINE_RECORD)
        fake_record((int)FIELD_GET(LINE_SELECTOR_RECORD_FIRST, value),
                    FIELD_GET(LINE_SELECTOR_RECORD_WINDOWS, value));
}

uint32_t reg_read(uint32_t address)
{
    switch (address) {
    case REG_SYSTEM_MS:
        return (uint32_t)(fake.now / (SAMPLE_HZ / 1000));
    case REG_LINE_SCAN:
        return (uint32_t)(fake_lines_passed() % fake.status.lines + 1);
    case REG_LINE_PROGRESS:
        return fake.written | FIELD_PUT(LINE_SELECTOR_PROGRESS_CLIPPED, fake.clipped);
    case REG_LINE_DATA:
        assert_true(fake.read < fake.written);
        return (uint32_t)fake.words[fake.read++];
    default:
        return *fake_register(address);
    }
}

void cpu_sleep(void)
{
    fake.now += SAMPLE_HZ / 1000;
}

const volatile struct input_status *input_status(enum input_id input)
{
    (void)input;
    return &fake.status;
}

enum input_id input_selected(void)
{
    return INPUT_A;
}

bool input_inverted(void)
{
    return false;
}

const char *input_wait_lock(enum input_id input, uint32_t timeout_ms)
{
    (void)input, (void)timeout_ms;
    return fake.status.locked ? NULL : "no lock";
}

const struct plan *route_plan(void)
{
    static struct plan plan;
    struct signal signal = {fake.status.standard, .locked = fake.status.locked};
    plan_make(&plan, &wishes, &(struct inputs){.signals = {signal, signal}});
    return &plan;
}

#endif
