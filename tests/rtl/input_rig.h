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
enum { LOOK_AT = 1000, BLACK_AT = 1590, WHITE_AT = 380 }; // clocks into a line of bars

// Times are in clocks of the signal.
struct line_log {
    double flywheel, zero_h; // its 0H, as predicted and as measured
    int line, told;          // `told` counts the times that `zero_h` was
    bool found, torn, locked, field_2, present, v_negated;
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
        log->found = dut->zero_h_found;
        log->torn = dut->zero_h_torn;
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

static inline const volatile struct input_status *rig_status(void)
{
    return input_status(INPUT_A);
}

// Where a signal from `composite_encode` really has its lines and its subcarrier.
struct truth {
    const struct standard *standard;
    double origin;  // the clock at which the encoder's sample 0 plays
    double stretch; // of the whole signal; 0 means 1
    double (*delay)(double clock);
    int progressive_lines;
    long from, to; // the clocks to judge; `to` of 0 means all
};

// How the locked lines compare with it. Levels and colour are judged on picture lines of bars.
struct verdict {
    int lines, misnumbered, wrong_switch, colourless;
    double worst_flywheel, worst_zero_h, rms_zero_h; // clocks
    double worst_phase, rms_phase;                   // degrees
    double worst_black_mv, white_mv, worst_white_mv; // from nominal
};

static void rig_judge_picture(const struct truth *truth, const struct line_log *log, long count,
                              struct verdict *verdict)
{
    const struct standard *standard = truth->standard;
    double clock = ((double)log->looked - truth->origin) / truth->stretch;
    double phase = clock * standard->subcarrier_turns / standard->subcarrier_clocks;
    double degrees = 360 * remainder(log->phase - phase, 1);
    double white_mv = log->white_mv - standard->white * 700.0 / 4096;
    double black_mv = log->black_mv - standard->black * 700.0 / 4096;
    verdict->colourless += !log->present;
    verdict->wrong_switch += log->v_negated != (standard->pal && count % 2);
    verdict->worst_phase = fmax(verdict->worst_phase, fabs(degrees));
    verdict->rms_phase += degrees * degrees;
    verdict->worst_black_mv = fmax(verdict->worst_black_mv, fabs(black_mv));
    verdict->worst_white_mv = fmax(verdict->worst_white_mv, fabs(white_mv));
    verdict->white_mv += white_mv;
}

static struct verdict rig_judge(struct truth truth)
{
    const struct standard *standard = truth.standard;
    int lines = truth.progressive_lines ? truth.progressive_lines : standard->lines, pictures = 0;
    truth.stretch = truth.stretch ? truth.stretch : 1;
    struct verdict verdict = {0};
    for (const struct line_log *log = rig.log; log < rig.log + rig.lines - 1; log++) {
        if (!log->locked || log->looked < truth.from || (truth.to && log->looked > truth.to))
            continue;
        double clock = (log->zero_h - truth.origin) / truth.stretch;
        clock -= truth.delay ? truth.delay(clock) : 0;
        long count = lround(clock / standard->line_clocks);
        double error = (clock - (double)count * standard->line_clocks) * truth.stretch;
        int line = (int)(count % lines) + 1, row = (line - 1) % (standard->lines / 2 + 1);
        bool field_2 = line > standard->lines / 2;

        verdict.lines++;
        verdict.misnumbered += log->line != line || log->told != 1 ||
                               (!truth.progressive_lines && log->field_2 != field_2);
        verdict.worst_zero_h = fmax(verdict.worst_zero_h, fabs(error));
        verdict.rms_zero_h += error * error;
        verdict.worst_flywheel =
            fmax(verdict.worst_flywheel, fabs(log->flywheel - log->zero_h + error));
        if (row >= 24 && row < standard->rows / 2 + 10) {
            rig_judge_picture(&truth, log, count, &verdict);
            pictures++;
        }
    }
    verdict.rms_zero_h = sqrt(verdict.rms_zero_h / verdict.lines);
    verdict.rms_phase = sqrt(verdict.rms_phase / pictures);
    verdict.white_mv /= pictures;
    if (getenv("VERDICTS"))
        printf("# %s: %d lines, %d misnumbered, %d wrong switch, %d colourless; flywheel %.2f, 0H "
               "%.3f (rms %.3f) clocks; phase %.2f (rms %.2f); black %.1f, white %.1f (worst %.1f) "
               "mV\n",
               standard->name, verdict.lines, verdict.misnumbered, verdict.wrong_switch,
               verdict.colourless, verdict.worst_flywheel, verdict.worst_zero_h, verdict.rms_zero_h,
               verdict.worst_phase, verdict.rms_phase, verdict.worst_black_mv, verdict.white_mv,
               verdict.worst_white_mv);
    return verdict;
}

// Plays a signal, which must lock within 0.1 s as the right system and stay locked, with every
// line rightly numbered.
static struct verdict rig_holds(struct composite signal, struct truth truth)
{
    rig_start(signal);
    const char *error = input_wait_lock(INPUT_A, 100);
    assert_string_equal(error ? error : "locked", "locked");
    rig_play();
    struct verdict verdict = rig_judge(truth);
    assert_string_equal(rig_status()->standard->name, truth.standard->name);
    assert_int_equal(rig_status()->breaks, 0);
    assert_between(verdict.lines, 200, MOST_LOGGED);
    assert_int_equal(verdict.misnumbered, 0);
    assert_int_equal(verdict.colourless, 0);
    return verdict;
}

// Bars, kept from one call to the next, because encoding costs more than simulating.
static struct composite rig_bars(const struct standard *standard, double frames)
{
    static struct composite kept[STANDARD_COUNT];
    struct composite *bars = &kept[standard - standards];
    struct composite copy = composite_silence((size_t)(frames * (double)frame_clocks(standard)));
    if (bars->count < copy.count) {
        composite_free(*bars);
        *bars = composite_encode((struct encoding){standard, .frames = (int)ceil(frames)});
    }
    memcpy(copy.volts, bars->volts, copy.count * sizeof *copy.volts);
    return copy;
}

static inline struct composite rig_add_hum(struct composite signal, double peak_volts)
{
    for (size_t n = 0; n < signal.count; n++)
        signal.volts[n] +=
            (float)peak_volts * sinf((float)(2 * M_PI * 50.3 / SAMPLE_HZ * (double)n));
    return signal;
}

// Through a coupling capacitor.
static inline struct composite rig_couple(struct composite signal, double tau_ms)
{
    double mean = 0;
    for (size_t n = 0; n < signal.count; n++) {
        mean += (signal.volts[n] - mean) / (tau_ms * MS);
        signal.volts[n] -= (float)mean;
    }
    return signal;
}

static inline void rig_fill(struct composite signal, double first, double count, double volts)
{
    for (size_t n = (size_t)first; n < (size_t)(first + count) && n < signal.count; n++)
        signal.volts[n] = (float)volts;
}

#endif
