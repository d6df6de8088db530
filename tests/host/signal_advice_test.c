// The options that the host program names when a file does not lock.
#include "support/composite.h"
#include "support/playing.h"
#include "support/product.h"
#include "support/test.h"

struct capture {
    const struct standard *standard;
    double rate;
    int format;
    double gain, offset; // from volts to the file's own numbers
};

// Two frames behind a stretch of noise, by the nearest sample.
static void write_capture(struct capture capture)
{
    static struct composite cards[2];
    struct composite *card = &cards[capture.standard == PAL];
    if (!card->count)
        *card = composite_add_noise(composite_hacktv(capture.standard, 2, "--vits"), 36, 1);

    uint64_t seed = 1;
    FILE *file = fopen("in.bin", "wb");
    for (long n = -100000; n * 27e6 / capture.rate < card->count; n++) {
        double volts =
            n < 0 ? 0.05 * random_normal(&seed) : card->volts[(long)(n * 27e6 / capture.rate)];
        float value = volts * capture.gain + capture.offset;
        int32_t code = lrintf(value);
        fwrite(capture.format == FORMAT_F32 ? (void *)&value : &code,
               sample_formats[capture.format].size, 1, file);
    }
    fclose(file);
}

static const char *advice(const char *path, struct source_layout given, const char *suffix)
{
    struct source *source;
    assert_null(source_open(&source, &(struct source_options){path, given, .suffix = suffix}));
    const char *text = source_advice(source);
    source_close(source);
    const char *options = text ? strstr(text, " with ") : NULL;
    return options ? options + strlen(" with ") : text ? text : "nothing";
}

TEST(the_likely_rate_format_and_scale_are_named_with_their_values)
{
    const struct {
        struct capture capture;
        const char *advice;
    } cases[] = {
        {{NTSC, 315e6 / 11, FORMAT_U8, 168, 80}, "--rate 28636364 --format u8"},
        {{PAL, 40e6, FORMAT_S16, 30000, 0}, "--rate 40000000"},
        {{PAL, 17734475, FORMAT_U16, 50000, 20000}, "--rate 17734475 --format u16"},
        {{NTSC, 12e6, FORMAT_S8, 100, 0}, "--rate 12000000 --format s8"},
        {{PAL, 100e6, FORMAT_S16, -30000, 0}, "--rate 100000000"}, // inverted
        {{PAL, 22.5e6, FORMAT_F32, 1, 0}, "--rate 22500000 --format f32"},
        {{PAL, 27e6, FORMAT_U16, 800, 300}, "--scale 32"}, // ten bits in words of sixteen
        {{NTSC, 27e6, FORMAT_F32, 1000, 0}, "--format f32 --scale 0.000976562"}, // millivolts
        {{PAL, 27e6, FORMAT_S16, 30000, 0}, "nothing"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        write_capture(cases[i].capture);
        assert_string_equal(advice("in.bin", (struct source_layout){0}, ""), cases[i].advice);
    }
}

TEST(a_wrong_option_or_header_is_put_right_under_the_name_of_its_own_input)
{
    write_capture((struct capture){PAL, 27e6, FORMAT_S16, 30000, 0});
    struct source_layout wrong = {40e6, &sample_formats[FORMAT_U16], 0.01};
    assert_string_equal(advice("in.bin", wrong, "-b"),
                        "--rate-b 27000000 --format-b s16 --scale-b 1");
    shell("ffmpeg -v error -f s16le -ar 48000 -i in.bin in.wav");
    assert_string_equal(advice("in.wav", (struct source_layout){0}, ""), "--rate 27000000");
}

TEST(a_file_that_begins_with_a_long_leader_is_judged_by_its_middle)
{
    write_capture((struct capture){PAL, 40e6, FORMAT_S16, 30000, 0});
    shell("{ head -c 9000000 /dev/zero; cat in.bin in.bin; } > late.bin");
    assert_string_equal(advice("late.bin", (struct source_layout){0}, ""), "--rate 40000000");
}

// Sync and a ramp on a carrier, with colour under it and noise, as unsigned bytes.
static void write_fm(const char *path, double rate, double sync_hz, double white_hz)
{
    static uint8_t codes[200000];
    uint64_t seed = 1;
    double turns = 0;
    for (size_t n = 0; n < COUNT(codes); n++) {
        double us = fmod(n * 1e6 / rate, 64),
               level = us < 4.7 ? 0 : 0.3 + 0.7 * fmax(0, us - 12) / 52;
        turns += (sync_hz + level * (white_hz - sync_hz)) / rate;
        codes[n] = (uint8_t)(128 + 60 * sin(2 * M_PI * turns) +
                             15 * sin(2 * M_PI * 627e3 * n / rate) + 8 * random_normal(&seed));
    }
    bytes_write(path, codes, sizeof codes);
}

static bool is_called_fm(const char *path, bool at_once)
{
    struct source *source = play_open((struct source_options){.path = path});
    const char *text = at_once ? played_remarks : source_advice(source);
    source_close(source);
    return text && strstr(text, "looks like the FM signal");
}

TEST(the_fm_signal_of_a_head_is_called_so_and_video_or_a_steady_tone_is_not)
{
    write_fm("vhs.u8", 315e6 / 11, 3.8e6, 4.8e6);
    assert_true(is_called_fm("vhs.u8", true));
    write_fm("disc.bin", 40e6, 7.6e6, 9.3e6); // and taken for s16
    assert_true(is_called_fm("disc.bin", false));
    shell("ffmpeg -v error -f u8 -ar 40000 -i disc.bin -c flac -f ogg disc.ldf");
    assert_true(is_called_fm("disc.ldf", true) && is_called_fm("disc.ldf", false));

    write_fm("tone.u8", 40e6, 4.43e6, 4.43e6);
    assert_false(is_called_fm("tone.u8", true));
    struct image red = image_flat(720, 576, 1, 0, 0);
    struct composite signal = composite_encode((struct encoding){PAL, 1, &red, .picture_count = 1});
    assert_false(
        is_called_fm(composite_write(composite_cut(signal, 200000, 100000), "red.s16"), true));
    composite_free(signal);
    image_free(red);
}

TEST(noise_and_silence_get_no_advice)
{
    struct composite signal = composite_silence(1 << 20);
    assert_string_equal(advice(composite_write(signal, "in.bin"), (struct source_layout){0}, ""),
                        "nothing");
    composite_add_noise(signal, 15, 1);
    assert_string_equal(advice(composite_write(signal, "in.bin"), (struct source_layout){0}, ""),
                        "nothing");
    composite_free(signal);
}

RUN_TESTS(cmocka_unit_test(the_likely_rate_format_and_scale_are_named_with_their_values),
          cmocka_unit_test(a_wrong_option_or_header_is_put_right_under_the_name_of_its_own_input),
          cmocka_unit_test(a_file_that_begins_with_a_long_leader_is_judged_by_its_middle),
          cmocka_unit_test(the_fm_signal_of_a_head_is_called_so_and_video_or_a_steady_tone_is_not),
          cmocka_unit_test(noise_and_silence_get_no_advice))
