// The real fw/input running against the Verilated video_input, on a signal. It supplies the
// firmware's way to the hardware, so include it in one file of a program only. The signal plays
// on while the firmware reaches for a register, and a log keeps what was told of each line.
#ifndef INPUT_RIG_H
#define INPUT_RIG_H

#include "core/feature.h"
#include "dut.h"
#include "input/input.h"
#include "support/composite.h"
#include "support/fake_hardware.h"
#include "support/test.h"

enum { MS = SAMPLE_HZ / 1000, MOST_LOGGED = 16384 };
enum { LOOK_AT = 1000, BLACK_AT = 1640, WHITE_AT = 380 }; // clocks into a line of bars

// Times are in clocks of the signal.
struct line_log {
    double flywheel, zero_h; // its 0H, as predicted and as measured
    int line, told;          // `told` counts the times that `zero_h` was
    bool locked, field_2, present, v_negated;
    long looked; // the clock of `phase`
    double phase;
    double black_mv, white_mv;
};

static struct {
    struct dut *dut;
    struct composite signal;
    bool loop, hung; // the signal; the firmware
    long clock;
    uint32_t events;
    int lines;
    struct line_log log[MOST_LOGGED];
} rig;

static void rig_note(void)
{
    const struct dut *dut = rig.dut;
    if (dut->line_start && rig.lines < MOST_LOGGED)
        rig.log[rig.lines++] = (struct line_log){
            .flywheel = (double)rig.clock - dut->fraction / 256.0, .line = dut->line};
    struct line_log *log = &rig.log[rig.lines ? rig.lines - 1 : 0];
    if (dut->zero_h_valid) {
        log->zero_h = (double)rig.clock - dut->zero_h_age / 256.0;
        log->told += dut->zero_h_line == log->line;
    }
    if (dut->h == LOOK_AT) {
        log->locked = dut->locked;
        log->field_2 = dut->field_2;
        log->present = dut->present;
        log->v_negated = dut->v_negated;
        log->looked = rig.clock;
        log->phase = dut->phase / 65536.0;
    }
    if (dut->h >= BLACK_AT && dut->h < BLACK_AT + 30)
        log->black_mv += sign_extend(dut->video, 14) * 700.0 / 4096 / 30;
    if (dut->h >= WHITE_AT && dut->h < WHITE_AT + 30)
        log->white_mv += sign_extend(dut->video, 14) * 700.0 / 4096 / 30;
}

static void rig_clock(void)
{
    size_t at = rig.loop ? (size_t)rig.clock % rig.signal.count : (size_t)rig.clock;
    long code = at < rig.signal.count ? lrintf(rig.signal.volts[at] * 2048) : 0;
    rig.dut->adc = (uint16_t)(code < -2048 ? -2048 : code > 2047 ? 2047 : code);
    dut_tick(rig.dut);
    rig.clock++;
    rig_note();
    rig.events |= (rig.dut->irq ? EVENT_INPUT_A : 0) | (rig.clock % MS ? 0 : EVENT_TICK);
}

static uint32_t rig_access(bool write, uint32_t address, uint32_t value)
{
    rig.dut->bus = dut_request(write, address, value);
    rig_clock();
    value = (uint32_t)rig.dut->reply;
    rig.dut->bus = 0;
    for (int i = 0; i < 100; i++) // about what the CPU takes between two accesses
        rig_clock();
    return value;
}

static bool rig_owns(uint32_t address)
{
    return (address & ~0xFFFu) == PAGE_INPUT_A;
}

uint32_t reg_read(uint32_t address)
{
    if (address == REG_SYSTEM_MS)
        return (uint32_t)(rig.clock / MS);
    return rig_owns(address) ? rig_access(false, address, 0) : *fake_register(address);
}

void reg_write(uint32_t address, uint32_t value)
{
    if (rig_owns(address))
        rig_access(true, address, value);
    else
        *fake_register(address) = value;
}

void cpu_sleep(void)
{
    while (!rig.events)
        rig_clock();
    uint32_t events = rig.events;
    rig.events = 0;
    if (!rig.hung)
        features_interrupt(events);
}

// Resets chip and firmware. The rig keeps the signal, and frees it at the next start.
static void rig_start(struct composite signal)
{
    static uint32_t seed;
    if (rig.dut) {
        dut_close(rig.dut);
        composite_free(rig.signal);
    }
    memset(&rig, 0, sizeof rig);
    rig.signal = signal;
    rig.dut = dut_open(++seed);
    dut_reset(rig.dut);
    features_start();
}

static void rig_run_to(long clock)
{
    while (rig.clock < clock)
        cpu_sleep();
}

static inline void rig_run_ms(long ms)
{
    rig_run_to(rig.clock + ms * MS);
}

// To just short of the signal's end.
static inline void rig_play(void)
{
    rig_run_to((long)rig.signal.count - 2L * MS);
}

#endif
