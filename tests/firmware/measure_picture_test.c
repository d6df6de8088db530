// The figures of `measure` that need no test lines, and those of the three levels of chroma, on a
// signal whose every part the test chooses.
// Links: fw/measure/measure.c fw/core/commands_settings.c
#include <complex.h>

#include "measure_rig.h"
#include "support/test_signals.h"

enum { LONGEST_LINE = 1728 };

// Zeros give nominal timing, and a grey picture.
struct scene {
    const struct standard *standard;
    double sch_deg, slip_hz, porch_us, rise_ns, burst_us, cycles, hum_mv;
    bool no_burst;

    int bars;                    // how many, if any
    double bar_us;               // the width of each
    double top, height;          // of the bars, in parts of the picture
    double saturation;           // 0.75 or 1
    const double *sizes, *leads; // of each colour: as a ratio, and in degrees
    bool grey_bars;
};

static const double colours[8][3] = {{1, 1, 1}, {1, 1, 0}, {0, 1, 1}, {0, 1, 0},
                                     {1, 0, 1}, {1, 0, 0}, {0, 0, 1}, {0, 0, 0}};

// Gaussian edges, with that time from 10 to 90 %.
static double gate(double us, double from, double to, double rise_us)
{
    double scale = rise_us / 2.563 * M_SQRT2;
    return (erf((us - from) / scale) - erf((us - to) / scale)) / 2;
}

static double subcarrier_hz(const struct standard *standard)
{
    return 27e6 * standard->subcarrier_turns / standard->subcarrier_clocks;
}

// As a part of the span from black to white.
static double bar_luma(const struct scene *scene, int bar)
{
    const double *rgb = colours[bar];
    return (bar ? scene->saturation : 1) * (0.299 * rgb[0] + 0.587 * rgb[1] + 0.114 * rgb[2]);
}

static double complex bar_chroma(const struct scene *scene, int bar)
{
    if (bar == 0 || bar == 7 || scene->grey_bars)
        return 0;
    double luma = bar_luma(scene, bar), blue = scene->saturation * colours[bar][2],
           red = scene->saturation * colours[bar][0];
    double complex chroma = 0.492111 * (blue - luma) + 0.877283 * I * (red - luma);
    return scene->sizes
               ? chroma * scene->sizes[bar - 1] * cexp(I * scene->leads[bar - 1] * M_PI / 180)
               : chroma;
}

enum content { EMPTY, GREY, BARS, CONTENTS };

// In volts; chroma is U + jV.
struct line_shape {
    float luma[LONGEST_LINE];
    float complex chroma[LONGEST_LINE];
};

static void shape_line(const struct scene *scene, enum content content, struct line_shape *shape)
{
    const struct standard *standard = scene->standard;
    double line_us = standard->line_clocks / 27.0,
           rise_us = scene->rise_ns ? scene->rise_ns / 1e3 : 0.2;
    double burst_us = scene->burst_us ? scene->burst_us : standard->burst_start / 27.0;
    double burst_end =
        burst_us + (scene->cycles ? scene->cycles : 9) * 1e6 / subcarrier_hz(standard);
    double black = mv(standard->black) / 1e3, span = mv(standard->white) / 1e3 - black;
    double complex burst = mv(standard->burst) / 2e3 * cexp(I * M_PI * (standard->pal ? 0.75 : 1));

    for (int i = 0; i < standard->line_clocks; i++) {
        double us = i / 27.0, luma = content == GREY ? 0.6 : 0;
        double complex chroma = 0;
        for (int bar = 0; content == BARS && bar < scene->bars; bar++) {
            double from =
                (standard->first_pixel + 720) / 27.0 + (bar - scene->bars / 2.0) * scene->bar_us;
            luma += bar_luma(scene, bar) * gate(us, from, from + scene->bar_us, 0.2);
            chroma += bar_chroma(scene, bar) * gate(us, from, from + scene->bar_us, 0.3);
        }
        double porch_us = scene->porch_us ? scene->porch_us : 1.5;
        double active = (content != EMPTY) *
                        gate(us, fmax(9.3, standard->first_pixel / 27.0), line_us - porch_us, 0.2);
        double sync = gate(us, 0, 4.7, rise_us) + gate(us, line_us, line_us + 4.7, rise_us);
        shape->luma[i] = (float)(active * (black + span * luma) - sync * mv(standard->sync) / 1e3);
        shape->chroma[i] = (float complex)(
            active * span * chroma + !scene->no_burst * burst * gate(us, burst_us, burst_end, 0.3));
    }
}

// One colour sequence. It has no field sync, which the fake input does without.
static void play(struct scene scene)
{
    const struct standard *standard = scene.standard;
    static struct line_shape shapes[CONTENTS];
    for (enum content content = EMPTY; content < CONTENTS; content++)
        shape_line(&scene, content, &shapes[content]);

    int frames = standard->colour_frames ? standard->colour_frames : 2;
    struct composite signal = composite_silence(frames * frame_clocks(standard));
    double turn = 2 * M_PI * (subcarrier_hz(standard) + scene.slip_hz) / 27e6;
    float complex carrier[LONGEST_LINE];
    for (int i = 0; i < standard->line_clocks; i++)
        carrier[i] = (float complex)cexp(I * turn * i);

    for (long count = 0; count < (long)frames * standard->lines; count++) {
        int line = (int)(count % standard->lines) + 1, field_2 = (standard->lines + 1) / 2;
        double down = (line - (line > field_2 ? field_2 : 0) - 23) / (standard->rows / 2.0);
        bool has_bars = scene.bars && down >= scene.top && down < scene.top + scene.height;
        const struct line_shape *shape = &shapes[down < 0 ? EMPTY : has_bars ? BARS : GREY];
        long start = count * standard->line_clocks;
        float hum =
            (float)(scene.hum_mv / 2e3 * sin(4 * M_PI * count / standard->lines + scene.hum_mv));
        float complex phase = (float complex)cexp(I * (turn * start + scene.sch_deg * M_PI / 180));
        for (int i = 0; i < standard->line_clocks; i++) {
            float complex chroma =
                standard->pal && count % 2 ? conjf(shape->chroma[i]) : shape->chroma[i];
            signal.volts[start + i] =
                shape->luma[i] + hum + (chroma ? cimagf(chroma * phase * carrier[i]) : 0);
        }
    }
    fake_play(signal, standard);
}

#define SYSTEM(name) (&standards[STANDARD_##name])

TEST(blanking_is_timed_at_half_height_and_sch_is_found_in_every_tied_system)
{
    const struct scene scenes[] = {
        {PAL, .sch_deg = 35, .porch_us = 1.8, .rise_ns = 280, .burst_us = 5.75, .cycles = 8,
         .hum_mv = 30},
        {PAL, .sch_deg = -85, .porch_us = 1.2, .rise_ns = 150, .burst_us = 5.4, .cycles = 11,
         .hum_mv = 3},
        {NTSC, .sch_deg = -50, .porch_us = 2.4, .rise_ns = 120, .burst_us = 5.2, .cycles = 8,
         .hum_mv = 12},
        {NTSC, .sch_deg = 88, .porch_us = 1.5, .rise_ns = 350, .burst_us = 5.6, .cycles = 10,
         .hum_mv = 50},
        {SYSTEM(PAL_N), .sch_deg = 10, .porch_us = 1.65, .rise_ns = 200, .burst_us = 5.6,
         .cycles = 9},
        {SYSTEM(PAL_M), .sch_deg = -20, .porch_us = 1.5, .rise_ns = 140, .burst_us = 5.8,
         .cycles = 9},
    };
    for (const struct scene *scene = scenes; scene < scenes + COUNT(scenes); scene++) {
        play(*scene);
        fake.speed = 1 + (double)(scene - scenes) * 23e-6;
        measure();
        check("sch_deg", scene->sch_deg, 1);
        check("front_porch_us", scene->porch_us, 0.02);
        check("sync_rise_ns", scene->rise_ns, 5);
        check("burst_start_us", scene->burst_us, 0.02);
        check("burst_cycles", scene->cycles, 0.1);
        check("hum_mv", scene->hum_mv, 1);
        assert_true(is_null("bars_luma_mv") && is_null("bars_line"));
    }
}

TEST(a_subcarrier_that_is_not_tied_to_the_lines_has_no_sch)
{
    const struct scene scenes[] = {
        {PAL, .slip_hz = 6.25}, {NTSC, .slip_hz = 15 * 29.97}, {.standard = SYSTEM(PAL_60)}};
    for (size_t i = 0; i < COUNT(scenes); i++) {
        play(scenes[i]);
        measure();
        assert_true(is_null("sch_deg"));
        check("burst_cycles", 9, 0.1);
    }
}

static void check_bars(const struct scene *scene)
{
    const struct standard *standard = scene->standard;
    assert_int_equal(json_array_size(json_object_get(figures, "bars_luma_mv")), scene->bars);
    for (int bar = 0; bar < scene->bars; bar++)
        check_item("bars_luma_mv", bar,
                   mv(standard->black) +
                       mv(standard->white - standard->black) * bar_luma(scene, bar),
                   0.6);
    for (int i = 0; i < 6 && !scene->no_burst; i++) {
        check_item("bars_chroma_pct", i, scene->saturation / 0.0075 * scene->sizes[i], 0.4);
        check_item("bars_phase_deg", i, scene->leads[i], 0.3);
    }
}

TEST(bars_of_each_layout_are_found_in_any_quarter_and_each_reads_its_own_error)
{
    static const double sizes[] = {0.8, 0.88, 0.95, 1.04, 1.05, 0.9},
                        leads[] = {6, -4, 9, 0, -7, 3},
                        turned[] = {-170, 179.5, -179.5, 175, 170, -175};
    struct scene scenes[] = {
        {PAL, .bars = 8, .bar_us = 6.5, .top = 0, .saturation = 0.75, .leads = leads},
        {NTSC, .bars = 8, .bar_us = 6.67, .top = 0.75, .saturation = 1, .leads = turned},
        {NTSC, .bars = 7, .bar_us = 7.5, .top = 0.3, .saturation = 0.75, .leads = leads},
        {PAL, .bars = 7, .bar_us = 10.16, .top = 0.75, .saturation = 0.75, .leads = turned,
         .porch_us = 0.85},
        {SYSTEM(PAL_M), .bars = 8, .bar_us = 6.6, .top = 0.5, .saturation = 0.75, .leads = leads},
    };
    for (struct scene *scene = scenes; scene < scenes + COUNT(scenes); scene++) {
        scene->height = 0.25;
        scene->sizes = sizes;
        scene->sch_deg = 40;
        play(*scene);
        measure();
        check_bars(scene);
        check("sch_deg", scene->sch_deg, 1);
    }
}

TEST(grey_bars_count_only_in_a_signal_without_colour_and_a_black_edge_has_no_front_porch)
{
    struct scene scene = {PAL,         .bars = 8,          .bar_us = 6.5,
                          .height = 1, .saturation = 0.75, .grey_bars = true};
    play(scene);
    measure();
    assert_true(is_null("bars_luma_mv") && is_null("front_porch_us"));

    scene.no_burst = true;
    play(scene);
    measure();
    check_bars(&scene);
    assert_true(is_null("bars_chroma_pct") && is_null("bars_phase_deg") && is_null("sch_deg") &&
                is_null("burst_start_us") && is_null("burst_cycles"));
}

TEST(weighting_gains_7_4_db_on_flat_noise_and_12_2_on_triangular)
{
    play((struct scene){.standard = NTSC});
    for (int i = 0; i < 6; i++) {
        double db = 30 + 6 * i, energy = 0;
        fake_noise(db, (unsigned)i);
        float *noise = fake.noise.volts;
        for (size_t n = 0; n < fake.noise.count; n++) {
            noise[n] -= i % 2 && n + 1 < fake.noise.count ? noise[n + 1] : 0;
            energy += noise[n] * noise[n];
        }
        measure();
        check("snr_weighted_db",
              20 * log10(5.0 / 7 / sqrt(energy / fake.noise.count)) + (i % 2 ? 12.2 : 7.4), 0.7);
    }
}

// Scales the chroma between two times on one line, and lifts its luma.
static void bend_chroma(int line, double from_us, double to_us, double gain, double lift)
{
    const struct standard *standard = fake.status.standard;
    double white = mv(standard->white) / 1e3;
    for (size_t frame = 0; frame < fake.signal.count; frame += frame_clocks(standard)) {
        float *volts = fake.signal.volts + frame + (size_t)(line - 1) * standard->line_clocks;
        for (int i = US(from_us); i < US(to_us); i++)
            volts[i] = (float)((volts[i] - white / 2) * gain + white * (0.5 + lift));
    }
}

TEST(three_levels_of_chroma_give_their_nonlinearity_and_intermodulation)
{
    static const double faults[][2] = {{-6, -2.5}, {4, 3}, {0, 0}, {-15, 0.5}};
    for (size_t i = 0; i < COUNT(faults); i++) {
        const struct standard *standard = i % 2 ? NTSC : PAL;
        int line = i % 2 ? 280 : 331;
        play((struct scene){.standard = standard});
        test_signal_draw(fake.signal, standard, line, line);
        if (i < 2)
            test_signal_draw(fake.signal, standard, 17, 17);
        bend_chroma(line, i % 2 ? 53.6 : 22, i % 2 ? 59.6 : 28, 1 + faults[i][0] / 100,
                    faults[i][1] / 100);
        measure();
        check("chroma_nonlinearity_pct", fabs(faults[i][0]), 0.3);
        check("intermod_pct", faults[i][1], 0.1);
    }

    play((struct scene){.standard = PAL});
    test_signal_draw(fake.signal, PAL, 331, 331);
    bend_chroma(331, 14, 18, 5, 0);
    bend_chroma(331, 18, 22, 5.0 / 3, 0);
    measure();
    assert_true(is_null("chroma_nonlinearity_pct") && is_null("intermod_pct"));
}

RUN_TESTS(
    cmocka_unit_test(blanking_is_timed_at_half_height_and_sch_is_found_in_every_tied_system),
    cmocka_unit_test(a_subcarrier_that_is_not_tied_to_the_lines_has_no_sch),
    cmocka_unit_test(bars_of_each_layout_are_found_in_any_quarter_and_each_reads_its_own_error),
    cmocka_unit_test(
        grey_bars_count_only_in_a_signal_without_colour_and_a_black_edge_has_no_front_porch),
    cmocka_unit_test(weighting_gains_7_4_db_on_flat_noise_and_12_2_on_triangular),
    cmocka_unit_test(three_levels_of_chroma_give_their_nonlinearity_and_intermodulation))
