// Input files of every kind, as the volts that reach the ADC.
#include <sndfile.h>

#include "media/signal/source.h"
#include "support/composite.h"
#include "support/product.h"
#include "support/test.h"

enum { MOST = 7 << 20 };
static float volts[MOST];

static void write_bytes(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    fclose(file);
}

static struct source *open_source(struct source_options options)
{
    struct source *source;
    options.suffix = options.suffix ? options.suffix : "";
    const char *why = source_open(&source, &options);
    if (why)
        fail_msg("%s", why);
    return source;
}

// Fills `volts`, and returns the signal's length, or 0 if it has not ended.
static size_t play(struct source_options options, size_t count)
{
    struct source *source = open_source(options);
    assert_null(source_read(source, volts, count));
    size_t length = source_length_is_final(source) ? source_length(source) : 0;
    source_close(source);
    return length;
}

static const char *refusal(const char *path)
{
    struct source *source;
    const char *why = source_open(&source, &(struct source_options){path, .suffix = ""});
    assert_non_null(why);
    assert_contains(why, path);
    return why;
}

// A tone of 1 MHz that starts at its peak, for a millisecond.
static void write_tone(const char *path, int rate, int header_hz, int format)
{
    SNDFILE *file = sf_open(path, SFM_WRITE,
                            &(SF_INFO){.samplerate = header_hz, .channels = 1, .format = format});
    assert_non_null(file);
    for (int n = 0; n < rate / 1000; n++)
        sf_write_double(file, &(double){0.5 * cos(2 * M_PI * 1e6 * n / rate)}, 1);
    sf_close(file);
}

// An error of 0.2 mV is a shift of 0.06 ns.
static void assert_tone(size_t first, size_t end)
{
    for (size_t n = first; n < end; n++)
        assert_near(volts[n], 0.5 * cos(2 * M_PI * n / 27), 0.0002);
}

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
                 {"a.bin", "\0\x80\0\0\0\x40", 6}};
    for (size_t i = 0; i < COUNT(files); i++) {
        write_bytes(files[i].path, files[i].bytes, files[i].size);
        assert_int_equal(play((struct source_options){.path = files[i].path}, 5), 3);
        assert_memory_equal(volts, ((float[]){-1, 0, 0.5F, 0, 0}), 5 * sizeof(float));
    }
}

TEST(an_option_beats_the_extension_and_the_extension_beats_the_other_inputs_option)
{
    write_bytes("b.u8", "\xc0\xc0", 2);
    write_bytes("b.bin", "\xc0\xc0", 2);
    struct source_layout s8 = {.format = &sample_formats[FORMAT_S8], .scale = 0.5};
    play((struct source_options){"b.u8", .given = s8}, 1);
    assert_near(volts[0], -0.25, 0);
    play((struct source_options){"b.u8", .fallback = s8}, 1);
    assert_near(volts[0], 0.25, 0);
    play((struct source_options){"b.bin", .fallback = s8}, 1);
    assert_near(volts[0], -0.25, 0);
}

TEST(any_rate_is_converted_with_no_shift_in_time_and_loops_without_a_seam)
{
    static const int rates[] = {12000000, 17734000, 28636000, 40000000, 100000000};
    for (size_t i = 0; i < COUNT(rates); i++) {
        write_tone("tone.f32", rates[i], 1, SF_FORMAT_RAW | SF_FORMAT_FLOAT);
        struct source_options options = {"tone.f32", .given.rate = rates[i]};
        assert_near(play(options, 30000), 27000, 1);
        assert_tone(1000, 26000);
        options.loop = true;
        assert_int_equal(play(options, 90000), 0);
        assert_tone(1000, 90000);
    }
}

TEST(wav_and_flac_state_their_rate_in_hz_or_in_khz_for_mhz)
{
    write_tone("hz.wav", 40000000, 40000000, SF_FORMAT_WAV | SF_FORMAT_PCM_16);
    write_tone("khz.wav", 40000000, 40000, SF_FORMAT_WAV | SF_FORMAT_FLOAT);
    write_tone("khz.flac", 40000000, 40000, SF_FORMAT_FLAC | SF_FORMAT_PCM_16);
    write_tone("no_extension", 20000000, 20000, SF_FORMAT_FLAC | SF_FORMAT_PCM_24);
    static const char *const paths[] = {"hz.wav", "khz.wav", "khz.flac", "no_extension"};
    for (size_t i = 0; i < COUNT(paths); i++) {
        play((struct source_options){paths[i], .fallback.rate = 13e6, .loop = true}, 60000);
        assert_tone(1000, 60000);
    }

    write_tone("wrong.wav", 40000000, 8000, SF_FORMAT_WAV | SF_FORMAT_PCM_16);
    assert_contains(refusal("wrong.wav"), "8 MS/s, which is outside 12 to 100; give --rate");
    play((struct source_options){"wrong.wav", .given.rate = 40e6}, 27000);
    assert_tone(1000, 26000);
}

TEST(a_pipe_may_carry_any_of_them_and_loops_too)
{
    write_tone("piped.s16", 27000000, 1, SF_FORMAT_RAW | SF_FORMAT_PCM_16);
    write_tone("piped.wav", 40000000, 40000, SF_FORMAT_WAV | SF_FORMAT_PCM_16);
    static const char *const commands[] = {
        "dd if=piped.s16 bs=333 status=none", "cat piped.wav",
        "ffmpeg -nostdin -v error -i piped.wav -f wav -", // these two cannot state their length
        "ffmpeg -nostdin -v error -i piped.wav -f flac -"};
    for (size_t i = 0; i < COUNT(commands); i++) {
        FILE *pipe = popen(commands[i], "r");
        char path[32];
        snprintf(path, sizeof path, "/dev/fd/%d", fileno(pipe));
        play((struct source_options){path, .loop = true}, 70000);
        assert_tone(1000, 70000);
        pclose(pipe);
    }
}

// Each stored line holds its own number, in steps of 1/1024 V.
static void write_tbc(int width, int height, int fields, bool first)
{
    FILE *file = fopen("in.tbc", "wb");
    for (int n = 0; n < width * height * fields; n++)
        fwrite(&(uint16_t){32768 + 32 * (n / width % 1000)}, 2, 1, file);
    fclose(file);
    file = fopen("in.tbc.json", "w");
    fprintf(file,
            "{\"fields\": [{\"isFirstField\" : %s}],\n \"videoParameters\": {\"sampleRate\": 2e7,"
            " \"fieldWidth\": %d, \"fieldHeight\": %d}}",
            first ? "true" : "false", width, height);
    fclose(file);
}

static double stored_line(const struct standard *standard, int line)
{
    return 1024 * volts[line * standard->line_clocks + standard->line_clocks / 2];
}

TEST(a_tbc_has_lines_of_exactly_its_field_width_and_loses_its_padding)
{
    struct source_options tbc = {.path = "in.tbc"};
    write_tbc(1135, 313, 4, true);
    assert_near(play(tbc, MOST), 2 * frame_clocks(PAL), 1);
    assert_near(stored_line(PAL, 624), 624, 0.1);
    assert_near(stored_line(PAL, 625), 626, 0.1);

    write_tbc(910, 263, 3, false);
    assert_near(play(tbc, MOST), (262 + 525) * NTSC->line_clocks, 1);
    assert_near(stored_line(NTSC, 261), 261, 0.1);
    assert_near(stored_line(NTSC, 262), 263, 0.1);

    file_write("in.tbc.json", "{\"videoParameters\": {\"fieldWidth\": 910");
    assert_contains(refusal("in.tbc"), "lacks a fieldWidth");
    remove("in.tbc.json");
    assert_contains(refusal("in.tbc"), "in.tbc.json: No such file");
}

static void assert_starts_in_step(struct source_options options, size_t length, uint64_t start)
{
    static float late[3000];
    assert_int_equal(play(options, MOST), length);
    options.start = start;
    struct source *source = open_source(options);
    assert_int_equal(source_length(source), length - start);
    assert_null(source_read(source, late, COUNT(late)));
    source_close(source);
    for (size_t n = 0; n < COUNT(late); n++)
        assert_near(late[n], volts[start + n], 0.0001);
}

TEST(a_late_start_keeps_the_timing_and_the_length_is_known_at_once)
{
    write_tone("late.s16", 28636364, 1, SF_FORMAT_RAW | SF_FORMAT_PCM_16);
    assert_starts_in_step((struct source_options){"late.s16", .given.rate = 28636364}, 27000,
                          20011);
    static const int formats[] = {SF_FORMAT_WAV, SF_FORMAT_W64, SF_FORMAT_FLAC};
    for (size_t i = 0; i < COUNT(formats); i++) {
        write_tone("late", 40000000, 40000, formats[i] | SF_FORMAT_PCM_16);
        assert_starts_in_step((struct source_options){.path = "late"}, 27000, 7 + 9001 * i);
    }
    write_tbc(910, 263, 3, false);
    assert_starts_in_step((struct source_options){.path = "in.tbc"},
                          (262 + 525) * NTSC->line_clocks, 1000003);
}

TEST(a_start_may_lie_beyond_four_thousand_million_samples)
{
    write_tone("tone.s16", 40000000, 1, SF_FORMAT_RAW | SF_FORMAT_PCM_16);
    shell("dd if=tone.s16 of=sparse.s16 bs=80000 seek=200000"); // after 200 s
    struct source_options options = {"sparse.s16", .given.rate = 40e6, .start = 5400000000 + 2700};
    assert_int_equal(play(options, 30000), 27000 - 2700);
    assert_tone(0, 20000);
    remove("sparse.s16");
}

static double luma_in_frame(const struct standard *standard, int frame)
{
    return volts[frame * frame_clocks(standard) + 100 * standard->line_clocks + 800] / 0.7;
}

TEST(a_picture_plays_for_ever_in_the_standard_asked)
{
    struct image grey = image_flat(64, 48, 0.5F, 0.5F, 0.5F);
    image_write(grey, "it's 50%d: [grey].png");
    image_free(grey);
    struct source *source = open_source((struct source_options){.path = "it's 50%d: [grey].png"});
    assert_contains(source_why_endless(source), "still picture");
    assert_null(source_read(source, volts, 3 * frame_clocks(PAL)));
    assert_near(luma_in_frame(PAL, 2), 0.5, 0.02);
    assert_null(source_follow_standard(source, "ntsc"));
    assert_null(source_read(source, volts, 3 * frame_clocks(NTSC)));
    assert_near(volts[2 * frame_clocks(NTSC) + 100 * NTSC->line_clocks + 60], -0.286, 0.005);
    source_close(source);
}

TEST(a_video_plays_each_of_its_frames_and_ends_with_the_last)
{
    static const char *const paths[] = {"a,b;c's.mp4", "a.mkv", "a.avi", "a.mpg", "a.ts", "a.y4m"};
    for (size_t i = 0; i < COUNT(paths); i++) {
        assert_int_equal(
            shell("ffmpeg -v error -f lavfi -i nullsrc=s=320x240:d=0.16,geq=lum=16+50*N:128:128"
                  " -pix_fmt yuv420p \"file:%s\"",
                  paths[i])
                .status,
            0);
        assert_int_equal(play((struct source_options){.path = paths[i]}, MOST),
                         4 * frame_clocks(PAL));
        for (int frame = 0; frame < 4; frame++)
            assert_near(luma_in_frame(PAL, frame), 50.0 * frame / 219, 0.02);
    }
    play((struct source_options){paths[0], .loop = true}, MOST);
    assert_near(luma_in_frame(PAL, 5), 50.0 / 219, 0.02);
}

TEST(a_float_that_is_no_number_spoils_only_its_neighbours)
{
    static float samples[20000] = {[100] = NAN, [200] = INFINITY};
    write_bytes("wild.f32", samples, sizeof samples);
    play((struct source_options){"wild.f32", .given.rate = 40e6}, 10000);
    for (size_t n = 1000; n < 10000; n++)
        assert_near(volts[n], 0, 0.001);
}

TEST(a_file_that_cannot_be_played_is_refused_by_name_with_the_reason)
{
    shell("mkdir folder; : > empty.s16; printf x > half.s16; for e in wav flac png mp4; do "
          "echo 'only some words' > text.$e; done");
    assert_contains(refusal("absent.s16"), "No such file");
    assert_contains(refusal("folder"), "is a folder");
    assert_contains(refusal("empty.s16"), "it is empty");
    assert_contains(refusal("half.s16"), "no samples");
    assert_contains(refusal("text.wav"), "WAV or FLAC");
    assert_contains(refusal("text.flac"), "WAV or FLAC");
    assert_contains(refusal("text.png"), "no picture");
    assert_contains(refusal("text.mp4"), "no picture");
}

RUN_TESTS(
    cmocka_unit_test(each_format_spans_two_volts_and_a_last_sample_cut_short_is_left_out),
    cmocka_unit_test(an_option_beats_the_extension_and_the_extension_beats_the_other_inputs_option),
    cmocka_unit_test(any_rate_is_converted_with_no_shift_in_time_and_loops_without_a_seam),
    cmocka_unit_test(wav_and_flac_state_their_rate_in_hz_or_in_khz_for_mhz),
    cmocka_unit_test(a_pipe_may_carry_any_of_them_and_loops_too),
    cmocka_unit_test(a_tbc_has_lines_of_exactly_its_field_width_and_loses_its_padding),
    cmocka_unit_test(a_late_start_keeps_the_timing_and_the_length_is_known_at_once),
    cmocka_unit_test(a_start_may_lie_beyond_four_thousand_million_samples),
    cmocka_unit_test(a_picture_plays_for_ever_in_the_standard_asked),
    cmocka_unit_test(a_video_plays_each_of_its_frames_and_ends_with_the_last),
    cmocka_unit_test(a_float_that_is_no_number_spoils_only_its_neighbours),
    cmocka_unit_test(a_file_that_cannot_be_played_is_refused_by_name_with_the_reason))
