// The frame comb and noise reduction. To be quick, a frame here is one field of 65 lines, after
// which the subcarrier and PAL's switch have turned much as they do in a whole frame.
#ifndef DECODER_FRAMES_H
#define DECODER_FRAMES_H

#include "core/settings.h"
#include "rtl/decoder_rig.h"

enum { FRAME_LINES = 65, SETTLED = 7 }; // frames

static void keep_only_the_last_frame(int line)
{
    if (line == 9)
        memset(seen, 0, sizeof seen);
}

static struct play frames_of(const struct standard *standard, const struct image *pictures,
                             int count, int frames)
{
    return (struct play){.encoding = {.standard = standard,
                                      .frames = frames,
                                      .pictures = pictures,
                                      .picture_count = count,
                                      .progressive_lines = FRAME_LINES},
                         .each_line = keep_only_the_last_frame,
                         .frame_comb = true};
}

static void play_with(struct play play, const char *comb, int denoise_pct)
{
    assert_null(setting_set_text(setting_find("decode.comb"), comb));
    *fake_register(REG_SYSTEM_BLOCKS) |= SYSTEM_BLOCKS_FRAME_COMB;
    assert_null(setting_set(setting_find("decode.denoise"), denoise_pct));
    rig_play(play);
    setting_set(setting_find("decode.denoise"), 0);
    setting_set_text(setting_find("decode.comb"), "auto");
}

// Slanting grey stripes 0.8 MHz below the subcarrier, which a line comb takes for colour.
static struct image tweed(const struct standard *standard, float red, float blue)
{
    struct image image = image_flat(WIDTH, standard->rows, red, 0.5f, blue);
    double turns_a_pixel = 2.0 * standard->subcarrier_turns / standard->subcarrier_clocks - 0.06;
    for (int y = 0; y < 2 * FRAME_LINES; y++)
        for (int x = 0; x < WIDTH; x++)
            for (int i = 0; i < 3; i++)
                image_pixel(image, x, y)[i] +=
                    (float)(0.1 * sin(2 * M_PI * (turns_a_pixel * x + 0.09 * y)));
    return image;
}

// Of red, green and blue over the judged lines, rms, of 255.
static double picture_error(struct image sent)
{
    double squares = 0, count = 0;
    for (int line = FIRST; line <= LAST; line++)
        for (int x = 40; x < WIDTH - 40; x++) {
            float rgb[3];
            rig_rgb(line, x, rgb);
            for (int i = 0; i < 3; i++, count++)
                squares += pow(rgb[i] - image_pixel(sent, x, 2 * (line - 23))[i], 2);
        }
    return 255 * sqrt(squares / count);
}

static double error_with(struct play play, const char *comb, int denoise_pct)
{
    play_with(play, comb, denoise_pct);
    const struct encoding *encoding = &play.encoding;
    return picture_error(encoding->pictures[(encoding->frames - 1) % encoding->picture_count]);
}

TEST(the_frame_comb_clears_a_still_of_crosstalk)
{
    const struct standard *both[] = {PAL, NTSC};
    for (unsigned i = 0; i < COUNT(both); i++) {
        struct image sent = tweed(both[i], 0.7f, 0.4f);
        struct play play = frames_of(both[i], &sent, 1, SETTLED + 3);
        assert_between(error_with(play, "line", 0), 5, 100);
        assert_between(error_with(play, "auto", 0), 0, 1);
        assert_int_equal(out_of_order, 0);
        assert_int_equal(crowded_pixels, 0);
        image_free(sent);
    }
}

// The decoder turns the hue, so the comb must turn it back before it encodes the last frame.
TEST(the_frame_comb_follows_the_hue_control)
{
    struct image sent = tweed(NTSC, 0.5f, 0.5f);
    struct play play = frames_of(NTSC, &sent, 1, SETTLED);
    play.burst_phase_deg = 70;
    assert_between(error_with(play, "auto", 0), 0, 1);
    image_free(sent);
}

TEST(the_frame_comb_leaves_no_ghost_after_a_cut)
{
    struct image before = tweed(PAL, 0.7f, 0.4f), after = image_flat(WIDTH, 576, 0.3f, 0.6f, 0.6f);
    struct image sent[] = {before, before, before, before, after};
    assert_between(error_with(frames_of(PAL, sent, COUNT(sent), COUNT(sent)), "auto", 100), 0, 1);
    image_free(before), image_free(after);
}

static double wandering(double clock)
{
    return 40 * sin(clock / 47000) + 2 * sin(clock / 2900);
}

TEST(the_frame_comb_does_no_harm_where_the_subcarrier_is_untied)
{
    const int ids[] = {STANDARD_NTSC, STANDARD_PAL_60, STANDARD_NTSC_443};
    for (unsigned i = 0; i < COUNT(ids); i++) {
        struct image sent = image_scene(WIDTH, 480, 2);
        struct play play = frames_of(&standards[ids[i]], &sent, 1, 5);
        play.encoding.delay = ids[i] == STANDARD_NTSC ? wandering : NULL;
        double by_lines = error_with(play, "line", 0);
        assert_between(error_with(play, "auto", 0), 0, by_lines);
        image_free(sent);
    }
}

TEST(the_frame_comb_passes_what_it_has_no_earlier_frame_for)
{
    static struct seen_line by_lines[FRAME_LINES + 1];
    struct image sent = image_scene(WIDTH, 576, 3);
    struct play play = frames_of(PAL, &sent, 1, 1);
    play_with(play, "line", 0);
    memcpy(by_lines, seen, sizeof by_lines);
    play_with(play, "auto", 100);
    for (int line = 10; line <= LAST; line++) { // raw lines, then rows
        assert_int_equal(seen[line].pixels, WIDTH);
        assert_memory_equal(seen[line].luma, by_lines[line].luma, sizeof seen[line].luma);
        assert_memory_equal(seen[line].chroma, by_lines[line].chroma, sizeof seen[line].chroma);
    }
    play_with(frames_of(PAL, &sent, 1, 2), "auto", 0);
    assert_near(seen[FIRST].delay, decode_delay(INPUT_A), 2);
    image_free(sent);
}

static double snr_db;

static void add_noise(struct composite signal)
{
    composite_add_noise(signal, snr_db, 1);
}

// The noise's level falls six octaves in 288 rows, so these short frames take longer to find it.
TEST(denoise_quietens_a_still_at_any_level_of_noise)
{
    struct image sent = image_flat(WIDTH, 480, 0.6f, 0.5f, 0.3f);
    for (snr_db = 30; snr_db < 50; snr_db += 14) {
        struct play play = frames_of(NTSC, &sent, 1, 12);
        play.alter = add_noise;
        double plain = error_with(play, "line", 0);
        assert_between(error_with(play, "auto", 100) / plain, 0, 0.6);
    }
    image_free(sent);
}

// In noise 30 dB down this change would be averaged, so the level must have been measured.
TEST(denoise_leaves_no_trail_of_a_faint_change_on_a_clean_signal)
{
    struct image sent[12], before = image_flat(WIDTH, 480, 0.5f, 0.5f, 0.5f);
    for (unsigned i = 0; i < COUNT(sent); i++)
        sent[i] = before;
    struct image after = sent[COUNT(sent) - 1] = image_flat(WIDTH, 480, 0.52f, 0.52f, 0.52f);
    assert_between(error_with(frames_of(NTSC, sent, COUNT(sent), COUNT(sent)), "auto", 100), 0, 1);
    image_free(before), image_free(after);
}

#endif
