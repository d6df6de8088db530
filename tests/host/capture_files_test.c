// The containers that capture tools write, whole or cut off, and those that -o writes.
#include <sndfile.h>

#include "media/signal/sink.h"
#include "media/signal/wave_header.h"
#include "support/playing.h"
#include "support/product.h"
#include "support/test.h"

#define FFMPEG "ffmpeg -y -v error "
enum { LONG = 1000000 };

static void patch(const char *path, long offset, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "r+b");
    fseek(file, offset, SEEK_SET);
    fwrite(bytes, 1, size, file);
    fclose(file);
}

static int16_t noise[LONG];

// FLAC cannot shrink it, so that there is something to search.
static void write_noise(const char *path)
{
    uint64_t seed = 1;
    for (size_t n = 0; n < LONG; n++)
        noise[n] = (int16_t)random_bits(&seed);
    bytes_write(path, noise, sizeof noise);
}

static void assert_noise(size_t count, double tolerance)
{
    for (size_t n = 0; n < count; n += 7)
        assert_near(played[n], noise[n] / 32768.0, tolerance);
}

TEST(lds_holds_four_samples_in_five_bytes_at_40_mhz)
{
    bytes_write("a.LDS", "\x00\x20\x0c\x03\xff\x55\x55\x55\x55\x55\x01", 11);
    assert_int_equal(play((struct source_options){"a.LDS", .given.rate = 27e6}, 9), 8);
    assert_memory_equal(played, ((float[]){-1, 0, 0.5F, 511 / 512.0F, -171 / 512.0F}),
                        5 * sizeof(float));

    write_noise("noise.lds");
    size_t length = play((struct source_options){.path = "noise.lds"}, PLAYED_MOST);
    assert_int_equal(length, sizeof noise / 5 * 4 * 27 / 40);
    play_assert_in_step((struct source_options){.path = "noise.lds"}, 1000003, length - 1000003);
}

TEST(flac_bare_or_in_ogg_has_its_true_length_and_starts_anywhere_whatever_its_header_says)
{
    static const char *const paths[] = {"a.ldf", "ogg.flac", "piped.flac", "wrapped.flac"};
    write_noise("noise.s16");
    shell(FFMPEG "-f s16le -ar 27000 -i noise.s16 -c flac -f ogg a.ldf wrapped.flac -f flac - > "
                 "piped.flac; cp a.ldf ogg.flac");
    patch("wrapped.flac", 22, "\0\0\x10\0", 4);
    for (size_t i = 0; i < COUNT(paths); i++) {
        struct source_options options = {.path = paths[i]};
        assert_int_equal(play(options, LONG + 1), LONG);
        assert_noise(LONG, 0);
        play_assert_in_step(options, 700001, LONG - 700001);
    }

    // A late start never meets damage further up.
    for (size_t i = 0; i < 3; i += 2) {
        patch(paths[i], 300000, "damage", 6);
        play_assert_in_step((struct source_options){.path = paths[i]}, 700001, LONG - 700001);
    }
    for (size_t i = 0; i < 3; i += 2) {
        struct source *source = play_open((struct source_options){.path = paths[i]});
        const char *why = source_read(source, played, LONG);
        source_close(source);
        assert_contains(why ? why : "no fault", "it is damaged");
    }
    shell("truncate -s 1000000 wrapped.flac");
    assert_between(play((struct source_options){.path = "wrapped.flac"}, LONG), 490000, 500000);
}

TEST(a_wav_is_played_to_its_end_if_its_length_is_missing_or_stale_but_not_into_its_tags)
{
    static const struct {
        int format;
        long length_at;
    } kinds[] = {{SF_FORMAT_WAV | SF_FORMAT_PCM_16, 40},
                 {SF_FORMAT_WAV | SF_FORMAT_PCM_24, 40},
                 {SF_FORMAT_W64 | SF_FORMAT_PCM_16, 96},
                 {SF_FORMAT_RF64 | SF_FORMAT_PCM_32, 28}};
    static const uint32_t lengths[] = {0, 1200, 0x7fffffff, 0xffffffff};
    for (size_t i = 0; i < COUNT(kinds); i++) {
        tone_write("in", 40000000, 40000, kinds[i].format);
        for (size_t k = 0; k < COUNT(lengths); k++) {
            patch("in", kinds[i].length_at, &lengths[k], sizeof *lengths);
            assert_int_equal(play((struct source_options){.path = "in"}, 30000), 27000);
            tone_assert(1000, 26000);
        }
    }
    tone_write("in.wav", 40000000, 40000, SF_FORMAT_WAV | SF_FORMAT_PCM_16);
    shell("{ printf 'LIST\\xe8\\3\\0\\0'; head -c 1000 /dev/zero; } >> in.wav");
    assert_int_equal(play((struct source_options){.path = "in.wav"}, 30000), 27000);
}

static void write_through_sink(FILE *stream, const char *path, size_t count)
{
    struct sink *sink;
    assert_null(sink_check_name(path));
    assert_null(sink_open(&sink, stream, path));
    assert_null(sink_write(sink, noise, 3));
    assert_null(sink_write(sink, noise + 3, count - 3));
    assert_null(sink_finish(sink));
    sink_close(sink);
}

TEST(what_is_written_under_any_name_reads_back_here_and_in_ffmpeg)
{
    static const char *const paths[] = {"o.wav", "o.W64", "o.flac", "o.ldf", "o.bin",
                                        "o.r16", "o.f32", "o.u8",   "o.s8"};
    enum { SHORT = 20001 };
    write_noise("noise.s16");
    for (size_t i = 0; i < COUNT(paths); i++) {
        FILE *file = fopen(paths[i], "wb");
        write_through_sink(file, paths[i], SHORT);
        fclose(file);
        assert_int_equal(play((struct source_options){.path = paths[i]}, LONG), SHORT);
        assert_noise(SHORT, strchr(paths[i], '8') ? 1 / 128.0 : 0);
    }
    FILE *pipe = popen("cat > piped.wav", "w");
    write_through_sink(pipe, "fifo.wav", SHORT);
    pclose(pipe);
    assert_int_equal(
        shell(
            FFMPEG
            "-i o.wav -i o.W64 -i o.flac -i o.ldf -i piped.wav $(for i in 0 1 2 3 4; do "
            "echo -map $i -f s16le back$i; done) && for i in back?; do cmp $i o.bin || exit; done")
            .status,
        0);
}

TEST(a_wav_of_over_four_gigabytes_is_written_as_rf64)
{
    const uint64_t size = 6000000000;
    FILE *file = fopen("long.wav", "wb");
    wave_header_write(file, false, SOURCE_HZ, size);
    fseeko(file, (off_t)size - 2, SEEK_CUR);
    fwrite("\0\x40", 1, 2, file);
    fclose(file);
    SF_INFO info = {0};
    sf_close(sf_open("long.wav", SFM_READ, &info));
    assert_int_equal(info.frames, size / 2);
    assert_int_equal(play((struct source_options){"long.wav", .start = size / 2 - 2}, 3), 2);
    assert_near(played[1], 0.5, 0);
    remove("long.wav");
}

TEST(a_name_that_promises_something_else_than_a_signal_is_refused)
{
    assert_contains(sink_check_name("out.MKV"), "backporch convert");
    assert_contains(sink_check_name("out.y4m"), "backporch convert");
    assert_contains(sink_check_name("out.png"), "backporch grab");
    assert_contains(sink_check_name("out.tbc"), "cannot write that format");
}

RUN_TESTS(cmocka_unit_test(lds_holds_four_samples_in_five_bytes_at_40_mhz),
          cmocka_unit_test(
              flac_bare_or_in_ogg_has_its_true_length_and_starts_anywhere_whatever_its_header_says),
          cmocka_unit_test(
              a_wav_is_played_to_its_end_if_its_length_is_missing_or_stale_but_not_into_its_tags),
          cmocka_unit_test(what_is_written_under_any_name_reads_back_here_and_in_ffmpeg),
          cmocka_unit_test(a_wav_of_over_four_gigabytes_is_written_as_rf64),
          cmocka_unit_test(a_name_that_promises_something_else_than_a_signal_is_refused))
