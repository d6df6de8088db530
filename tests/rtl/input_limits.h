// Part of video_input_test.c: how much of each fault the input stands, as docs/input.md has it.
// With LIMITS= set, the limit of each fault whose name holds that text is found by bisection.

// The bars at another speed, subcarrier and all.
static struct composite faster(struct composite bars, double percent)
{
    struct composite signal = composite_silence((size_t)((double)bars.count * 0.94));
    for (size_t n = 0; n < signal.count; n++) {
        double at = (double)n * (1 + percent / 100), part = at - floor(at);
        const float *pair = bars.volts + (size_t)at;
        signal.volts[n] = (float)((1 - part) * pair[0] + part * pair[1]);
    }
    composite_free(bars);
    return signal;
}

static struct composite off_by_ppm(struct composite bars, double ppm)
{
    return faster(bars, ppm / 1e4);
}

static struct composite noisy(struct composite bars, double snr_db)
{
    return composite_add_noise(bars, snr_db, 1);
}

static struct composite scaled(struct composite bars, double percent)
{
    return composite_scale(bars, percent / 100, 0);
}

static struct composite crushed(struct composite bars, double percent)
{
    for (size_t n = 0; n < bars.count; n++)
        if (bars.volts[n] < 0)
            bars.volts[n] *= (float)percent / 100;
    return bars;
}

static struct composite humming(struct composite bars, double volts_peak_to_peak)
{
    // At a quarter of the level, so that the converter's range is not the limit.
    return composite_scale(rig_add_hum(bars, volts_peak_to_peak / 2), 0.25, 0);
}

static struct composite head_switching(struct composite bars, double us)
{
    size_t step = (size_t)(us * US), field = frame_clocks(PAL) / 2;
    for (size_t at = field - (size_t)13 * 864; at + field < bars.count; at += 2 * field)
        memmove(bars.volts + at + step, bars.volts + at, (field - step) * sizeof *bars.volts);
    return bars;
}

static struct composite dropping_out(struct composite bars, double lines)
{
    rig_fill(bars, 700.5 * 1728, lines * 1728, 0);
    return bars;
}

static const struct limit {
    const char *fault;
    struct composite (*apply)(struct composite bars, double amount);
    double holds, hopeless;
    bool of_colour; // rather than of lock
} limits[] = {
    {"SNR, dB", noisy, 20, 4, false},
    {"SNR for colour, dB", noisy, 20, 4, true},
    {"Least level, %", scaled, 20, 2, false},
    {"Greatest level, %", scaled, 200, 3200, false},
    {"Sync height, %", crushed, 40, 2, false},
    {"Hum, V peak to peak", humming, 1, 9, false},
    {"Coupling time constant, ms", rig_couple, 2, 0.01, false},
    {"Line rate high, %", faster, 2, 6, false},
    {"Line rate low, %", faster, -2, -6, false},
    {"Subcarrier, ppm", off_by_ppm, 200, 1200, true},
    {"Head switch, us", head_switching, 10, 18, false},
    {"Dropout, lines", dropping_out, 10, 42, false},
};

// PAL bars must lock within 0.1 s and stay locked to their end. Colour must stay on, with its
// phase within 20 degrees rms.
static bool stands(const struct limit *limit, double amount, double frames)
{
    rig_start(limit->apply(rig_bars(PAL, frames), amount));
    if (input_wait_lock(INPUT_A, 100))
        return false;
    rig_play();
    double stretch = limit->apply == off_by_ppm ? 1 / (1 + amount / 1e6) : 1;
    struct verdict verdict = rig_judge((struct truth){PAL, .stretch = stretch});
    bool has_colour = !verdict.colourless && verdict.rms_phase < 20;
    return rig_status()->standard == PAL && !rig_status()->breaks &&
           (has_colour || !limit->of_colour);
}

TEST(lock_holds_well_inside_the_measured_limits)
{
    const char *only = getenv("LIMITS");
    for (const struct limit *limit = limits; limit < limits + COUNT(limits); limit++) {
        double holds = limit->holds, lost = limit->hopeless;
        if (only && !strstr(limit->fault, only))
            continue;
        if (!stands(limit, holds, 1.6))
            fail_msg("%s: lost at %g", limit->fault, holds);
        for (int step = 0; only && step < 6; step++) {
            double amount = (holds + lost) / 2;
            *(stands(limit, amount, 4) ? &holds : &lost) = amount;
        }
        if (only)
            printf("# | %s | %.3g | %.3g |\n", limit->fault, holds, lost);
    }
}
