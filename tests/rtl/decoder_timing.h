// The cases of decoder_test.c that try its retiming.
#ifndef DECODER_TIMING_H
#define DECODER_TIMING_H

#include "rtl/decoder_rig.h"

static double slow(double clock)
{
    return clock * 0.02;
}

static double fast(double clock)
{
    return clock * -0.02;
}

// Wow, and a head switch near the end of line 41.
static double switch_clocks;
static double tape(double clock)
{
    bool switched = clock > 41 * 1728 - 50 + fmin(switch_clocks, 0);
    return 6 * sin(clock / 9000) + 0.5 * sin(clock / 2100) + switch_clocks * switched;
}

// Where the edge of `step_picture` lies, from the area under the luma.
static double edge_pixels(int line)
{
    const int *luma = seen[line].luma;
    double sum = 0;
    for (int x = 620; x < 640; x++)
        sum += (double)(luma[x] - luma[660]) / (luma[590] - luma[660]);
    return 620 + sum;
}

static struct image step_picture(const struct standard *standard)
{
    struct image image = image_flat(WIDTH, standard->rows, 0.1f, 0.1f, 0.1f);
    for (int y = 0; y < image.height; y++)
        for (int x = 0; x < 630; x++)
            for (int i = 0; i < 3; i++)
                image_pixel(image, x, y)[i] = 0.9f;
    return image;
}

TEST(a_line_rate_two_percent_off_moves_neither_edges_nor_hue)
{
    for (int i = 0; i < 4; i++) {
        const struct standard *standard = i / 2 ? NTSC : PAL;
        struct image step = step_picture(standard);
        struct play play = short_play(standard, NULL);
        play.encoding.delay = i % 2 ? slow : fast;
        play.period = standard->line_clocks / (i % 2 ? 0.98 : 1.02);
        rig_play(play);
        assert_between(bars_error(), 0, 4.5);
        assert_int_equal(out_of_order + crowded_pixels, 0);

        play.encoding.pictures = &step;
        play.encoding.no_colour = true;
        rig_play(play);
        for (int line = FIRST; line <= LAST; line++)
            assert_near(edge_pixels(line), 630, 0.02);
        image_free(step);
    }
}

TEST(a_tape_keeps_its_edges_upright_through_wow_and_a_head_switch)
{
    struct image step = step_picture(PAL);
    for (int sign = -1; sign <= 1; sign += 2) {
        switch_clocks = sign * 270;
        struct play play = short_play(PAL, &step);
        play.encoding.delay = tape;
        rig_play(play);
        assert_int_equal(out_of_order + crowded_pixels, 0);
        for (int line = FIRST; line <= LAST; line++) {
            assert_int_equal(seen[line].pixels, WIDTH);
            if (line != 41 || sign > 0) // the early switch cuts its edge off
                assert_near(edge_pixels(line), 630, line == 41 ? 1 : 0.1);
        }
    }
    image_free(step);
}

TEST(a_missing_edge_is_reported_and_does_not_stretch_the_line_before)
{
    struct image step = step_picture(PAL);
    struct play play = short_play(PAL, &step);
    play.missing_edge = 40;
    rig_play(play);
    for (int line = FIRST; line <= LAST; line++)
        assert_int_equal(seen[line].found, line != 40);
    assert_near(edge_pixels(39), 630, 0.1);
    image_free(step);
}

static double wow(double clock)
{
    return 50 * sin(clock / 360000);
}

TEST(a_subcarrier_that_wanders_against_the_lines_is_counted)
{
    rig_play((struct play){.encoding = {.standard = NTSC, .frames = 1, .delay = wow}});
    assert_between(slips_at_the_end - slips_after_a_field, 2, 20);
    assert_between(bars_error(), 0, 3);
}

static double test_tones(double clock)
{
    return 0.3 + 0.2 * sin(clock * 2 * M_PI * 5.8 / 27) + 0.1 * sin(clock * 2 * M_PI * 4.4 / 27);
}

static void put_test_tones(struct composite signal)
{
    for (size_t n = 0; n < signal.count; n++)
        signal.volts[n] = (float)test_tones((double)n);
}

TEST(blanking_lines_are_retimed_and_nothing_else)
{
    struct play play = short_play(PAL, NULL);
    play.encoding.delay = slow;
    play.period = 1728 / 0.98;
    play.alter = put_test_tones;
    rig_play(play);
    for (int line = 6; line <= 22; line++)
        for (int i = 0; i < 2 * WIDTH; i++) {
            double clock = ((line - 1) * 1728 + PAL->first_pixel + i) / 0.98;
            int level = (i % 2 ? seen[line].chroma : seen[line].luma)[i / 2];
            assert_near(level * 700.0 / 4096, 1000 * test_tones(clock), 3.5);
        }
}

static double harmonic_turns;
static void add_harmonic(struct composite signal)
{
    for (size_t n = 0; n < signal.count; n++)
        signal.volts[n] += (float)(0.1 * sin(2 * M_PI * harmonic_turns * (double)n));
}

TEST(the_third_harmonic_of_a_square_subcarrier_does_not_fold_into_the_picture)
{
    for (const struct standard *standard = PAL; standard <= NTSC; standard++) {
        struct play play = short_play(standard, NULL);
        harmonic_turns = 3.0 * standard->subcarrier_turns / standard->subcarrier_clocks;
        play.alter = add_harmonic;
        rig_play(play);
        assert_between(bars_error(), 0, 3);
    }
}

static void overload(struct composite signal)
{
    for (size_t n = 0; n < signal.count; n++)
        signal.volts[n] = n / 37 % 2 ? 1.399f : -1.399f;
}

TEST(overshoot_at_the_rails_saturates_instead_of_wrapping)
{
    struct play play = short_play(PAL, NULL);
    play.encoding.delay = slow;
    play.period = 1728 / 0.98;
    play.alter = overload;
    rig_play(play);
    for (int x = 0; x < WIDTH; x++) {
        double place = fmod((16 * 1728 + PAL->first_pixel + 2 * x) / 0.98 + 0.5, 74);
        if (fabs(fmod(place, 37) - 18.5) < 17.9)
            assert_between(seen[17].luma[x] * (place < 37 ? -1 : 1), 6000, 8192);
    }
}

static void change_mode_in_the_picture(int line)
{
    if (line == 40)
        dut_write(dut, REG_DECODER_A_CONTROL, DECODER_CONTROL_UNSEPARATED);
}

TEST(a_change_of_mode_waits_for_the_end_of_the_field)
{
    rig_play((struct play){.encoding = {.standard = NTSC, .frames = 1},
                           .lines = 300,
                           .each_line = change_mode_in_the_picture});
    assert_int_equal(seen[262].pixels, WIDTH);
    assert_false(seen[262].unseparated);
    assert_int_equal(seen[273].times, 0);
}

#endif
