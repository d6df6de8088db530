// Links: fw/decode/decode.c fw/decode/comb.c
#include "rtl/decoder_frames.h"
#include "rtl/decoder_rig.h"
#include "rtl/decoder_timing.h"

// Over the middle of the judged lines, in codes.
static struct spread {
    double luma_rms, most_chroma;
} spread(void)
{
    double sum = 0, squares = 0, count = 0, most = 0;
    for (int line = FIRST; line <= LAST; line++)
        for (int x = 60; x < WIDTH - 60; x++, count++) {
            sum += seen[line].luma[x] / 16.0;
            squares += pow(seen[line].luma[x] / 16.0, 2);
            most = fmax(most, abs(seen[line].chroma[x]) / 16.0);
        }
    return (struct spread){sqrt(fmax(0, squares / count - pow(sum / count, 2))), most};
}

#include "rtl/decoder_secam.h"

// Grey stripes at the subcarrier's frequency, whose rms is GRATING_RMS codes.
#define GRATING_RMS (0.3 * 219 * M_SQRT1_2)
static struct image grating(const struct standard *standard, double turns_a_row)
{
    struct image image = image_flat(WIDTH, standard->rows, 0, 0, 0);
    double turns_a_pixel = 2.0 * standard->subcarrier_turns / standard->subcarrier_clocks;
    for (int y = 0; y < image.height; y++)
        for (int x = 0; x < WIDTH; x++)
            for (int i = 0; i < 3; i++)
                image_pixel(image, x, y)[i] =
                    (float)(0.5 + 0.3 * sin(2 * M_PI * (turns_a_pixel * x + turns_a_row * y)));
    return image;
}

TEST(bars_are_true_in_every_system)
{
    for (int id = 0; id < STANDARD_BURST_COUNT; id++) {
        rig_play(short_play(&standards[id], NULL));
        assert_between(bars_error(), 0, 3);
    }
}

static void assert_line(const struct standard *standard, int line)
{
    bool is_625 = standard->lines == 625;
    int second = is_625 ? 313 : 263, within = line > second + 1 ? line - second : line;
    bool raw = within >= (is_625 ? 6 : 10) && within < 23;
    bool row = within >= 23 && within < 23 + standard->rows / 2;
    assert_int_not_equal(seen[line].times, 0);
    assert_int_equal(seen[line].raw, raw);
    assert_int_equal(seen[line].pixels, raw || row ? WIDTH : 0);
    assert_int_equal(seen[line].field_2, line > standard->lines / 2);
    assert_near(seen[line].delay, decode_delay(INPUT_A), 2);
}

TEST(a_frame_comes_whole_in_order_and_sharp)
{
    static const struct {
        const struct standard *standard;
        double luma_db, rgb_db;
    } cases[] = {{PAL, 42.3, 35.7}, {NTSC, 41.8, 35.3}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const struct standard *standard = cases[i].standard;
        struct image sent = image_scene(WIDTH, standard->rows, 1);
        rig_play((struct play){.encoding = {.standard = standard, .frames = 1, .pictures = &sent}});
        assert_int_equal(out_of_order, 0);
        assert_int_equal(crowded_pixels, 0);
        for (int line = 1; line <= standard->lines; line++)
            assert_line(standard, line);

        struct image got = rig_picture(standard);
        assert_between(image_luma_psnr(got, sent), cases[i].luma_db, 99);
        assert_between(image_rgb_psnr(got, sent), cases[i].rgb_db, 99);
        image_free(got);
        image_free(sent);
    }
}

TEST(the_mean_of_unseparated_frames_has_no_crosstalk_even_with_noisy_sync)
{
    for (const struct standard *standard = PAL; standard <= NTSC; standard++) {
        struct image sent = image_scene(WIDTH, standard->rows, 2);
        rig_play((struct play){.encoding = {.standard = standard,
                                            .frames = standard->colour_frames,
                                            .pictures = &sent},
                               .unseparated = true,
                               .edge_noise = 0.3});
        struct image got = rig_picture(standard);
        assert_true(seen[100].unseparated);
        assert_between(image_luma_psnr(got, sent), 65, 99);
        assert_between(image_rgb_psnr(got, sent), 42, 99);
        assert_int_equal(slips_at_the_end, slips_after_a_field);
        image_free(got);
        image_free(sent);
    }
}

TEST(the_comb_keeps_upright_stripes_at_the_subcarrier_grey)
{
    for (int id = 0; id < STANDARD_BURST_COUNT; id++) {
        if (!standards[id].colour_frames)
            continue;
        struct image sent = grating(&standards[id], 0);
        rig_play(short_play(&standards[id], &sent));
        assert_near(spread().luma_rms / GRATING_RMS, 1, 0.03);
        assert_between(spread().most_chroma, 0, 3);
        image_free(sent);
    }
}

// A plain notch, 0.5 to 1 MHz either side of the subcarrier, on the judged lines.
static float notched[3][LAST + 1][WIDTH];
static struct standard untied;

static void apply_notches(struct composite signal)
{
    double turn = 2 * M_PI * untied.subcarrier_turns / untied.subcarrier_clocks;
    for (int width = 0; width < 3; width++) {
        double taps[41], sum = 0, cut = 2 * M_PI * (0.5 + 0.25 * width) / 27;
        for (int t = -20; t <= 20; t++)
            sum += taps[t + 20] = (t ? sin(cut * t) / t : cut) * (0.54 + 0.46 * cos(M_PI * t / 20));
        for (int line = FIRST; line <= LAST; line++)
            for (int x = 0; x < WIDTH; x++) {
                float *at =
                    &signal.volts[(line - 1) * untied.line_clocks + untied.first_pixel + 2 * x];
                double luma = *at;
                for (int t = -20; t <= 20; t++)
                    luma -= 2 * at[t] * taps[t + 20] / sum * cos(turn * t);
                notched[width][line][x] =
                    (float)((luma * 4096 / 0.7 - untied.black) / (untied.white - untied.black));
            }
    }
}

// Of the decoder's luma, or of a notch's.
static double squared_error(struct image sent, float (*notch)[WIDTH])
{
    double sum = 0;
    for (int line = FIRST; line <= LAST; line++)
        for (int x = 30; x < WIDTH - 30; x++) {
            const float *rgb = image_pixel(sent, x, 2 * (line - 23));
            double luma = notch ? notch[line][x] : (seen[line].luma[x] / 16.0 - 16) / 219;
            sum += pow(luma - 0.299 * rgb[0] - 0.587 * rgb[1] - 0.114 * rgb[2], 2);
        }
    return sum;
}

// A console's 227 1/3 cycles a line, and whole numbers, where a comb can cancel nothing.
TEST(with_an_untied_subcarrier_the_comb_is_no_worse_than_a_notch)
{
    static const struct {
        enum standard_id id;
        uint32_t thirds; // of a cycle in a line
    } cases[] = {{STANDARD_NTSC, 682}, {STANDARD_NTSC, 684}, {STANDARD_PAL, 852}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        untied = standards[cases[i].id];
        untied.subcarrier_turns = cases[i].thirds;
        untied.subcarrier_clocks = 3 * untied.line_clocks;
        untied.subcarrier_step = (uint32_t)(0x1p32 * cases[i].thirds / untied.subcarrier_clocks);
        struct image sent = image_scene(WIDTH, untied.rows, 3);
        struct play play = short_play(&untied, &sent);
        play.alter = apply_notches;
        rig_play(play);
        for (int width = 0; width < 3; width++)
            assert_between(squared_error(sent, NULL) / squared_error(sent, notched[width]), 0, 1);
        image_free(sent);
    }
}

// Yellow on grey, in stripes one to four lines high: their luma is nearly the same.
TEST(level_colour_edges_have_no_hanging_dots)
{
    for (const struct standard *standard = PAL; standard <= NTSC; standard++) {
        struct image sent = image_flat(WIDTH, standard->rows, 0.6f, 0.6f, 0.6f);
        static const int yellow[] = {31, 36, 37, 42, 43, 44, 50, 51, 52, 53};
        for (size_t i = 0; i < COUNT(yellow); i++)
            for (int x = 0; x < WIDTH; x++)
                memcpy(image_pixel(sent, x, 2 * (yellow[i] - 23)), image_bar_colours[1],
                       sizeof image_bar_colours[1]);
        rig_play(short_play(standard, &sent));
        for (int line = FIRST; line <= LAST; line++)
            for (int x = 60; x < WIDTH - 60; x++)
                assert_near(seen[line].luma[x] / 16.0, seen[line].luma[60] / 16.0, 3);
        image_free(sent);
    }
}

TEST(without_a_burst_luma_is_not_filtered)
{
    struct image sent = grating(PAL, 1 / 8.0);
    struct play play = short_play(PAL, &sent);
    play.encoding.no_colour = true;
    rig_play(play);
    assert_near(spread().luma_rms / GRATING_RMS, 1, 0.01);
    assert_between(spread().most_chroma, 0, 0);
    image_free(sent);
}

// Each line has one frequency, from SECAM's lowest to its highest.
static void add_secam_carriers(struct composite signal)
{
    for (size_t n = 0; n < signal.count; n++) {
        size_t which = n / 1728 % 8;
        double hz = 3.9e6 + 0.856e6 / 7 * (double)which;
        signal.volts[n] += (float)(0.1 * sin(2 * M_PI * hz / 27e6 * (double)(n % 1728)));
    }
}

TEST(undecoded_secam_is_grey_and_its_carriers_are_trapped)
{
    struct image sent = image_flat(WIDTH, PAL->rows, 0.5f, 0.5f, 0.5f);
    struct play play = short_play(SECAM, &sent);
    play.encoding.no_colour = true;
    play.alter = add_secam_carriers;
    rig_play(play);
    assert_between(spread().luma_rms, 0, 1.5); // the carriers have 22
    assert_between(spread().most_chroma, 0, 0);
    image_free(sent);
}

static void turn_chroma_after_the_burst(struct composite signal)
{
    struct encoding encoding = {.standard = PAL, .frames = 1, .progressive_lines = SHORT + 8};
    encoding.no_colour = true;
    struct composite grey = composite_encode(encoding), chroma = composite_silence(signal.count);
    for (size_t n = 0; n < signal.count; n++)
        chroma.volts[n] = signal.volts[n] - grey.volts[n];
    double late = 25.0 / 360 * PAL->subcarrier_clocks / PAL->subcarrier_turns;
    for (size_t n = 0; n < signal.count; n++)
        signal.volts[n] = grey.volts[n] + (float)composite_at(chroma, (double)n - late);
    composite_free(grey);
    composite_free(chroma);
}

TEST(a_pal_phase_error_only_pales_the_colour)
{
    struct play play = short_play(PAL, NULL);
    play.alter = turn_chroma_after_the_burst;
    rig_play(play);
    double kept = cos(25 * M_PI / 180), grey = 0.299 * 0.75;
    for (int line = 23; line <= LAST; line++)
        for (int x = 480; x < 510 && (line == 23 || line >= FIRST); x++) {
            float red[3];
            rig_rgb(line, x, red);
            assert_near(255 * red[0], 255 * (grey + kept * (0.75 - grey)), 3);
            assert_near(255 * red[1], 255 * (grey - kept * grey), 3);
            assert_near(255 * red[2], 255 * (grey - kept * grey), 3);
        }
}

static double red_angle(void)
{
    const int *red = &seen[FIRST].chroma[494];
    return atan2(red[1] * 1.402 * 0.877283, red[0] * 1.772 * 0.492111) * 180 / M_PI;
}

TEST(the_notch_takes_upright_stripes_for_colour)
{
    struct image sent = grating(NTSC, 0);
    play_with(short_play(NTSC, &sent), "notch", 0);
    assert_between(spread().luma_rms, 0, GRATING_RMS / 20);
    play_with(short_play(PAL, NULL), "notch", 0);
    assert_between(bars_error(), 0, 3);
    image_free(sent);
}

TEST(a_leading_burst_turns_the_ntsc_hue_back)
{
    struct play play = short_play(NTSC, NULL);
    play.burst_phase_deg = 40;
    rig_play(play);
    assert_near(red_angle(), 103.5 - 40, 0.7);
}

RUN_TESTS(
    cmocka_unit_test(bars_are_true_in_every_system),
    cmocka_unit_test(a_frame_comes_whole_in_order_and_sharp),
    cmocka_unit_test(the_mean_of_unseparated_frames_has_no_crosstalk_even_with_noisy_sync),
    cmocka_unit_test(the_comb_keeps_upright_stripes_at_the_subcarrier_grey),
    cmocka_unit_test(with_an_untied_subcarrier_the_comb_is_no_worse_than_a_notch),
    cmocka_unit_test(level_colour_edges_have_no_hanging_dots),
    cmocka_unit_test(without_a_burst_luma_is_not_filtered),
    cmocka_unit_test(undecoded_secam_is_grey_and_its_carriers_are_trapped),
    cmocka_unit_test(secam_bars_are_true_from_the_first_row),
    cmocka_unit_test(a_patch_of_secam_keeps_its_colour_and_its_place),
    cmocka_unit_test(secam_s_trap_leaves_luma_to_3_mhz_and_a_missing_carrier_leaves_grey),
    cmocka_unit_test(a_pal_phase_error_only_pales_the_colour),
    cmocka_unit_test(a_leading_burst_turns_the_ntsc_hue_back),
    cmocka_unit_test(a_line_rate_two_percent_off_moves_neither_edges_nor_hue),
    cmocka_unit_test(a_tape_keeps_its_edges_upright_through_wow_and_a_head_switch),
    cmocka_unit_test(a_missing_edge_is_reported_and_does_not_stretch_the_line_before),
    cmocka_unit_test(a_subcarrier_that_wanders_against_the_lines_is_counted),
    cmocka_unit_test(blanking_lines_are_retimed_and_nothing_else),
    cmocka_unit_test(the_third_harmonic_of_a_square_subcarrier_does_not_fold_into_the_picture),
    cmocka_unit_test(overshoot_at_the_rails_saturates_instead_of_wrapping),
    cmocka_unit_test(the_frame_comb_clears_a_still_of_crosstalk),
    cmocka_unit_test(the_frame_comb_follows_the_hue_control),
    cmocka_unit_test(the_frame_comb_leaves_no_ghost_after_a_cut),
    cmocka_unit_test(the_frame_comb_does_no_harm_where_the_subcarrier_is_untied),
    cmocka_unit_test(the_frame_comb_passes_what_it_has_no_earlier_frame_for),
    cmocka_unit_test(denoise_quietens_a_still_at_any_level_of_noise),
    cmocka_unit_test(denoise_leaves_no_trail_of_a_faint_change_on_a_clean_signal),
    cmocka_unit_test(the_notch_takes_upright_stripes_for_colour),
    cmocka_unit_test(a_change_of_mode_waits_for_the_end_of_the_field))
