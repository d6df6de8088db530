// Luma and chroma on two wires, from end to end. The picture has bars above, and below them a grey
// slanting grating near the subcarrier, which any composite decoder would show in colour.
#include "support/playing.h"
#include "support/product.h"
#include "support/test.h"
#include "support/waveform.h"

enum { GRATING_ROW = 300, TBC_FRAMES = 4 };

struct pair {
    struct composite luma, chroma;
};

// It moves, so that frames cannot part it from chroma either.
static struct image picture_of(const struct standard *standard, int frame)
{
    struct image picture = image_bars(720, standard->rows);
    double turns = 2.0 * standard->subcarrier_turns / standard->subcarrier_clocks;
    for (int y = GRATING_ROW; y < standard->rows; y++)
        for (int x = 0; x < 720; x++)
            for (int channel = 0; channel < 3; channel++)
                image_pixel(picture, x, y)[channel] =
                    (float)(0.5 + 0.3 * sin(2 * M_PI * (turns * x + 0.11 * y + 0.3 * frame)));
    return picture;
}

static struct pair encode(struct encoding encoding)
{
    struct image pictures[] = {picture_of(encoding.standard, 0), picture_of(encoding.standard, 1)};
    encoding.pictures = pictures;
    encoding.picture_count = COUNT(pictures);
    struct pair pair = {.chroma = composite_encode(encoding)};
    encoding.no_colour = true;
    pair.luma = composite_encode(encoding);
    for (size_t n = 0; n < pair.luma.count; n++)
        pair.chroma.volts[n] -= pair.luma.volts[n];
    image_free(pictures[0]);
    image_free(pictures[1]);
    return pair;
}

// Both are small, and each has an offset of its own.
static void write_pair(struct pair pair)
{
    composite_write(composite_scale(pair.luma, 0.7, -0.2), "y.s16");
    composite_write(composite_scale(pair.chroma, 0.7, 0.3), "c.s16");
    composite_free(pair.luma);
    composite_free(pair.chroma);
}

static void assert_parted(const char *path, double bars_error)
{
    struct image picture = image_read(path);
    double power = 0, tint = 0;
    for (int y = GRATING_ROW + 20; y < GRATING_ROW + 120; y++)
        for (int x = 100; x < 600; x++) {
            const float *rgb = image_pixel(picture, x, y);
            power += pow(rgb[1] - 0.5, 2) / (100 * 500);
            tint = fmax(tint, 255 * fmaxf(fabsf(rgb[0] - rgb[1]), fabsf(rgb[2] - rgb[1])));
        }
    assert_between(image_bars_error(picture), 0, bars_error);
    assert_near(sqrt(2 * power), 0.3, 0.02);
    assert_between(tint, 0, 4);
    image_free(picture);
}

static double wow(double clock)
{
    return 50 * sin(2 * M_PI * 12 * clock / 27e6);
}

TEST(luma_keeps_its_whole_band_from_a_tape_of_a_hybrid_system)
{
    write_pair(encode((struct encoding){&standards[STANDARD_PAL_60], 4, .delay = wow}));
    product_run("-i y.s16 -b c.s16", "set input.source s-video; set decode.denoise 50; capture; "
                                     "save 0 out.png; get status.standard");
    assert_string_equal(product_string(4, NULL), "pal-60");
    assert_parted("out.png", 6);
}

// Its saturation is in the carrier's frequency, and not in its size.
TEST(secam_is_found_and_decoded_and_its_carrier_keeps_its_size)
{
    write_pair(encode((struct encoding){SECAM, .frames = 4}));
    // The monitor knows no SECAM.
    struct outcome run = shell("BACKPORCH_MONITOR=0 backporch run -i y.s16 -b c.s16 -o out.s16 "
                               "-e 'set input.source s-video' -e 'set proc.gain 0' "
                               "-e 'wait ms 100' -e 'expect status.standard == secam'");
    assert_int_equal(run.status, 0);
    struct composite out = composite_read("out.s16");
    double power = 0;
    for (size_t n = 0; n < 1000; n++)
        power +=
            pow(out.volts[2 * frame_clocks(SECAM) + 250 * SECAM->line_clocks + 500 + n], 2) / 1000;
    assert_between(sqrt(2 * power), 0.075, 0.115);
    composite_free(out);

    product_run("-i y.s16 -b c.s16", "set input.source s-video; capture; save 0 out.png");
    assert_parted("out.png", 14);
}

TEST(on_both_paths_the_proc_amp_takes_all_of_the_luma_for_luma)
{
    write_pair(encode((struct encoding){NTSC, .frames = 6}));
    for (int tbc = 0; tbc < 2; tbc++) {
        product_run("-i y.s16 -b c.s16 -o out.s16",
                    "set input.source s-video; set proc.chroma 50; set proc.path %s; wait ms %d",
                    tbc ? "tbc" : "direct", tbc ? 170 : 110);
        struct composite out = composite_read("out.s16");
        struct waveform frame = waveform_last_frame(out, NTSC);
        struct span cyan = waveform_bar(&frame, 100, 2),
                    grating = waveform_span(&frame, 220, 20, 50);
        assert_near(cyan.mv, 401, 6);
        assert_near(cabs(cyan.chroma), 313 / 2.0, 6);
        assert_near(cabs(grating.chroma), 0.3 * 660, 12);
        composite_free(out);
    }
}

static void write_tbc(const char *path, struct composite signal, double zero)
{
    enum { WIDTH = 910, STORED = WIDTH * 526 }; // a frame ends in a line of padding
    size_t count = TBC_FRAMES * STORED;
    uint16_t *codes = malloc(count * sizeof *codes);
    for (size_t n = 0; n < count; n++) {
        size_t sample = n - n / STORED * WIDTH;
        double volts = composite_at(signal, (double)sample * NTSC->line_clocks / WIDTH);
        codes[n] = (uint16_t)lrint(zero + volts * (51200 - 15360) / 0.714);
    }
    bytes_write(path, codes, count * sizeof *codes);
    free(codes);
    composite_free(signal);
}

TEST(a_tbc_pair_is_s_video_unasked_and_otherwise_keeps_its_colour)
{
    struct pair pair = encode((struct encoding){NTSC, .frames = TBC_FRAMES});
    write_tbc("in.tbc", pair.luma, 15360);
    write_tbc("in_chroma.tbc", pair.chroma, 32767);
    assert_int_equal(shell("backporch convert out.y4m -i in.tbc -e defaults && "
                           "ffmpeg -y -v error -i out.y4m -update 1 out.png")
                         .status,
                     0);
    assert_parted("out.png", 6);

    product_run("-i in.tbc", "get input.source; set input.source a; wait lock; get status.colour");
    assert_string_equal(product_string(0, NULL), "s-video");
    assert_true(product_boolean(3, NULL));

    struct outcome run = shell("backporch-small run -i in.tbc -e 'wait lock' "
                               "-e 'expect status.colour == yes' -e 'set input.source s-video'");
    assert_contains(run.err, "this build has no input B, which would take the chroma");
}

RUN_TESTS(cmocka_unit_test(secam_is_found_and_decoded_and_its_carrier_keeps_its_size),
          cmocka_unit_test(luma_keeps_its_whole_band_from_a_tape_of_a_hybrid_system),
          cmocka_unit_test(on_both_paths_the_proc_amp_takes_all_of_the_luma_for_luma),
          cmocka_unit_test(a_tbc_pair_is_s_video_unasked_and_otherwise_keeps_its_colour))
