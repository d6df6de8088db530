// The options that the host program names when a file does not lock.
#include "media/signal/source.h"
#include "support/composite.h"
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
    return text ? strstr(text, " with ") + strlen(" with ") : "nothing";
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
          cmocka_unit_test(noise_and_silence_get_no_advice))
