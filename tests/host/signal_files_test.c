// Files of samples, as the volts that reach the ADC.
#include <sndfile.h>

#include "support/playing.h"
#include "support/product.h"
#include "support/test.h"

TEST(each_format_spans_two_volts_and_a_last_sample_cut_short_is_left_out)
{
    static const struct {
        const char *path, *bytes;
        size_t size;
    } files[] = {{"a.s16", "\x00\x80\x00\x00\x00\x40\x7f", 7},
                 {"a.U16", "\0\0\0\x80\0\xc0\x01", 7},
                 {"a.s8", "\x80\x00\x40", 3},
                 {"a.u8", "\x00\x80\xc0", 3},
                 {"a.f32", "\0\0\x80\xbf\0\0\0\0\0\0\0\x3f\1\2", 14},
                 {"a.r8", "\x00\x80\xc0", 3},
                 {"a.R16", "\0\0\0\x80\0\xc0", 6},
                 {"a.bin", "\0\x80\0\0\0\x40", 6}};
    for (size_t i = 0; i < COUNT(files); i++) {
        bytes_write(files[i].path, files[i].bytes, files[i].size);
        assert_int_equal(play((struct source_options){.path = files[i].path}, 5), 3);
        assert_memory_equal(played, ((float[]){-1, 0, 0.5F, 0, 0}), 5 * sizeof(float));
    }
}

TEST(an_option_beats_the_extension_and_the_extension_beats_the_other_inputs_option)
{
    bytes_write("b.u8", "\xc0\xc0", 2);
    bytes_write("b.bin", "\xc0\xc0", 2);
    struct source_layout s8 = {.format = &sample_formats[FORMAT_S8], .scale = 0.5};
    play((struct source_options){"b.u8", .given = s8}, 1);
    assert_near(played[0], -0.25, 0);
    play((struct source_options){"b.u8", .fallback = s8}, 1);
    assert_near(played[0], 0.25, 0);
    play((struct source_options){"b.bin", .fallback = s8}, 1);
    assert_near(played[0], -0.25, 0);
}

TEST(any_rate_is_converted_with_no_shift_in_time_and_loops_without_a_seam)
{
    static const int rates[] = {12000000, 17734000, 28636000, 40000000, 100000000};
    for (size_t i = 0; i < COUNT(rates); i++) {
        tone_write("tone.f32", rates[i], 1, SF_FORMAT_RAW | SF_FORMAT_FLOAT);
        struct source_options options = {"tone.f32", .given.rate = rates[i]};
        assert_near(play(options, 30000), 27000, 1);
        tone_assert(1000, 26000);
        options.loop = true;
        assert_int_equal(play(options, 90000), 0);
        tone_assert(1000, 90000);
    }
}

TEST(wav_and_flac_state_their_rate_in_hz_or_in_khz_for_mhz)
{
    tone_write("hz.wav", 40000000, 40000000, SF_FORMAT_WAV | SF_FORMAT_PCM_16);
    tone_write("khz.wav", 40000000, 40000, SF_FORMAT_WAV | SF_FORMAT_FLOAT);
    tone_write("khz.flac", 40000000, 40000, SF_FORMAT_FLAC | SF_FORMAT_PCM_16);
    tone_write("no_extension", 20000000, 20000, SF_FORMAT_FLAC | SF_FORMAT_PCM_24);
    static const char *const paths[] = {"hz.wav", "khz.wav", "khz.flac", "no_extension"};
    for (size_t i = 0; i < COUNT(paths); i++) {
        play((struct source_options){paths[i], .fallback.rate = 13e6, .loop = true}, 60000);
        tone_assert(1000, 60000);
    }

    tone_write("wrong.wav", 40000000, 8000, SF_FORMAT_WAV | SF_FORMAT_PCM_16);
    assert_contains(play_refusal("wrong.wav"), "8 MS/s, which is outside 12 to 100; give --rate");
    play((struct source_options){"wrong.wav", .given.rate = 40e6}, 27000);
    tone_assert(1000, 26000);
}

TEST(a_pipe_may_carry_any_of_them_and_loops_too)
{
    tone_write("piped.s16", 27000000, 1, SF_FORMAT_RAW | SF_FORMAT_PCM_16);
    tone_write("piped.wav", 40000000, 40000, SF_FORMAT_WAV | SF_FORMAT_PCM_16);
    // FFmpeg cannot state a length in a pipe.
    static const char *const commands[] = {
        "dd if=piped.s16 bs=333 status=none", "cat piped.wav",
        "ffmpeg -nostdin -v error -i piped.wav -metadata title=$(seq -s - 50) -f w64 -",
        "ffmpeg -nostdin -v error -i piped.wav -metadata title=$(seq -s - 50) -f wav -",
        "ffmpeg -nostdin -v error -i piped.wav -f flac -"};
    for (size_t i = 0; i < COUNT(commands); i++) {
        FILE *pipe = popen(commands[i], "r");
        char path[32];
        snprintf(path, sizeof path, "/dev/fd/%d", fileno(pipe));
        play((struct source_options){path, .loop = true}, 70000);
        tone_assert(1000, 70000);
        pclose(pipe);
    }
}

TEST(a_late_start_keeps_the_timing_and_the_length_is_known_at_once)
{
    static const struct {
        int rate, format;
    } files[] = {{28636364, SF_FORMAT_RAW},
                 {27000000, SF_FORMAT_WAV},
                 {40000000, SF_FORMAT_W64},
                 {17734000, SF_FORMAT_FLAC}};
    for (size_t i = 0; i < COUNT(files); i++) {
        tone_write("late", files[i].rate, 40000, files[i].format | SF_FORMAT_PCM_16);
        struct source_options options = {"late", .given.rate = files[i].rate};
        assert_int_equal(play(options, 30000), 27000);
        play_assert_in_step(options, 7, 27000 - 7);
        play_assert_in_step(options, 20011, 27000 - 20011);
        options.loop = true;
        play(options, 90000);
        play_assert_in_step(options, 80021, 0);
    }
}

TEST(what_has_been_peeked_at_is_still_there_to_read)
{
    tone_write("tone.s16", 40000000, 1, SF_FORMAT_RAW | SF_FORMAT_PCM_16);
    struct source *source = play_open((struct source_options){"tone.s16", .given.rate = 40e6});
    assert_null(source_peek(source, played, 30000));
    tone_assert(1000, 26000);
    assert_false(source_length_is_final(source));
    memset(played, 0, 30000 * sizeof *played);
    assert_null(source_read(source, played, 5000));
    assert_null(source_read(source, played + 5000, 25000));
    tone_assert(1000, 26000);
    assert_true(source_length_is_final(source));
    source_close(source);
}

TEST(a_start_may_lie_beyond_four_thousand_million_samples)
{
    tone_write("tone.s16", 40000000, 1, SF_FORMAT_RAW | SF_FORMAT_PCM_16);
    shell("dd if=tone.s16 of=sparse.s16 bs=80000 seek=200000"); // after 200 s
    struct source_options options = {"sparse.s16", .given.rate = 40e6, .start = 5400000000 + 2700};
    assert_int_equal(play(options, 30000), 27000 - 2700);
    tone_assert(0, 20000);
    remove("sparse.s16");
}

TEST(a_float_that_is_no_number_spoils_only_its_neighbours)
{
    static float samples[20000] = {[100] = NAN, [200] = INFINITY};
    bytes_write("wild.f32", samples, sizeof samples);
    play((struct source_options){"wild.f32", .given.rate = 40e6}, 10000);
    for (size_t n = 1000; n < 10000; n++)
        assert_near(played[n], 0, 0.001);
}

TEST(a_file_that_cannot_be_played_is_refused_by_name_with_the_reason)
{
    shell("mkdir folder; : > empty.s16; printf x > half.s16; for e in wav flac; do "
          "echo 'only some words' > text.$e; done");
    assert_contains(play_refusal("absent.s16"), "No such file");
    assert_contains(play_refusal("folder"), "is a folder");
    assert_contains(play_refusal("empty.s16"), "it is empty");
    assert_contains(play_refusal("half.s16"), "no samples");
    assert_contains(play_refusal("text.wav"), "WAV or FLAC");
    assert_contains(play_refusal("text.flac"), "WAV or FLAC");
}

RUN_TESTS(
    cmocka_unit_test(each_format_spans_two_volts_and_a_last_sample_cut_short_is_left_out),
    cmocka_unit_test(an_option_beats_the_extension_and_the_extension_beats_the_other_inputs_option),
    cmocka_unit_test(any_rate_is_converted_with_no_shift_in_time_and_loops_without_a_seam),
    cmocka_unit_test(wav_and_flac_state_their_rate_in_hz_or_in_khz_for_mhz),
    cmocka_unit_test(a_pipe_may_carry_any_of_them_and_loops_too),
    cmocka_unit_test(a_late_start_keeps_the_timing_and_the_length_is_known_at_once),
    cmocka_unit_test(what_has_been_peeked_at_is_still_there_to_read),
    cmocka_unit_test(a_start_may_lie_beyond_four_thousand_million_samples),
    cmocka_unit_test(a_float_that_is_no_number_spoils_only_its_neighbours),
    cmocka_unit_test(a_file_that_cannot_be_played_is_refused_by_name_with_the_reason))
