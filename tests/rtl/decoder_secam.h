// Part of decoder_test.c: SECAM in colour.

// Over some pixels of a line, the worst error of red, green or blue, of 255.
static double worst_error(int line, int from, int to, const float *wanted)
{
    double worst = 0;
    for (int x = from; x < to; x++) {
        float rgb[3];
        rig_rgb(line, x, rgb);
        for (int i = 0; i < 3; i++)
            worst = fmax(worst, 255 * fabsf(rgb[i] - wanted[i]));
    }
    return worst;
}

// The encoder's limiter spoils the first half of each bar. Line 23 is data up to 42.5 us.
TEST(secam_bars_are_true_from_the_first_row)
{
    rig_play(short_play(SECAM, NULL));
    for (int line = 23; line <= LAST; line++)
        for (int bar = line == 23 ? 5 : 0; bar < 8; bar++)
            assert_between(worst_error(line, 90 * bar + 60, 90 * bar + 70, image_bar_colours[bar]),
                           0, 9);
}

// The place where a component passes half of its level at x = 500.
static double half_way(const int *values, int stride)
{
    double half = (values[500] + values[200]) / 2.0;
    int x = 300;
    while (x < 500 && (values[x + stride] - half) * (values[500] - half) < 0)
        x += stride;
    return x + stride * (half - values[x]) / (values[x + stride] - values[x]);
}

TEST(a_patch_of_secam_keeps_its_colour_and_its_place)
{
    enum { TOP = 36, BOTTOM = 45 }; // lines
    static const float grey[] = {0.5f, 0.5f, 0.5f}, pale[] = {0.65f, 0.389f, 0.68f};
    struct image sent = image_flat(WIDTH, SECAM->rows, 0.5f, 0.5f, 0.5f);
    for (int row = 2 * (TOP - 23); row <= 2 * (BOTTOM - 23); row++)
        for (int x = 360; x < WIDTH; x++)
            memcpy(image_pixel(sent, x, row), pale, sizeof pale);
    rig_play(short_play(SECAM, &sent));

    for (int line = TOP + 1; line < BOTTOM; line++) {
        assert_between(worst_error(line, 60, 330, grey), 0, 2.5);
        assert_between(worst_error(line, 390, 680, pale), 0, 2.5);
        assert_near(half_way(seen[line].chroma, 2), 359.5, 1);
        assert_near(half_way(seen[line].chroma + 1, 2), 359.5, 1);
    }
    // It spills by as much upwards as downwards, and by one line only.
    double full = seen[TOP + 2].chroma[500] + seen[TOP + 2].chroma[501];
    for (int beyond = 1; beyond <= 2; beyond++) {
        const int *above = seen[TOP - beyond].chroma, *below = seen[BOTTOM + beyond].chroma;
        assert_near((above[500] + above[501]) / full, beyond == 1 ? 0.25 : 0, 0.06);
        assert_near((below[500] + below[501]) / full, beyond == 1 ? 0.25 : 0, 0.06);
    }
    image_free(sent);
}

TEST(secam_s_trap_leaves_luma_to_3_mhz_and_a_missing_carrier_leaves_grey)
{
    struct image sent = image_flat(WIDTH, SECAM->rows, 0.5f, 0.5f, 0.5f);
    struct play play = short_play(SECAM, &sent);
    play.encoding.no_colour = play.believed_colour = true;
    rig_play(play);
    assert_between(worst_error(FIRST, 200, 600, image_pixel(sent, 0, 0)), 0, 2);

    for (int y = 0; y < sent.height; y++)
        for (int x = 0; x < WIDTH; x++)
            for (int i = 0; i < 3; i++)
                image_pixel(sent, x, y)[i] +=
                    0.1f * sinf(2 * (float)M_PI * 2.9f / 13.5f * (float)x);
    rig_play(play);
    assert_between(spread().luma_rms / (0.1 * 219 * M_SQRT1_2), 0.55, 0.75);
    image_free(sent);
}
