// From the parts of a conversion to its files, with FFmpeg. The parts are written here, of small
// flat pictures whose luma counts them, so that nothing is simulated.
#include <signal.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "cli/convert/join.h"
#include "support/data_signals.h"
#include "support/product.h"
#include "support/test.h"

size_t __sanitizer_get_current_allocated_bytes(void);
const uint8_t builtin_firmware[1];
const size_t builtin_firmware_size = sizeof builtin_firmware;

enum { FRAME = 1080000, SECOND = FRAME_CLOCK_HZ, WIDTH = 64, HEIGHT = 290 };

static char usual_path[8192]; // a test that fails may leave another
static struct request request;
static struct setup setup;
static struct conversion conversion;
static struct output output;
static struct {
    int64_t ntsc_from; // it is PAL until then
    size_t most_heap;
    bool has_data; // and 16:9 pictures, from picture 4 on
} tape;

static void open_conversion(const char *name)
{
    conversion_close(&conversion);
    conversion = (struct conversion){&request, &setup, .output = name};
    assert_null(conversion_open(&conversion));
}

// In a folder of its own, with an empty input of that length and parts of 0.2 s.
static void begin(double seconds)
{
    if (!*usual_path)
        snprintf(usual_path, sizeof usual_path, "%s", getenv("PATH"));
    setenv("PATH", usual_path, 1);
    char folder[] = "XXXXXX";
    assert_non_null(mkdtemp(folder));
    assert_int_equal(chdir(folder), 0);
    shell("truncate -s %.0f in.s16", seconds * 2 * SECOND);
    request_begin(&request);
    request.part_length = SECOND / 5;
    setup = (struct setup){.board.inputs[0] = {.path = "in.s16", .suffix = ""}};
    tape.ntsc_from = INT64_MAX;
    tape.has_data = false;
}

// Frame 5 brings a subtitle among another page's rows, and frame 8 takes it down.
static void write_data(struct safe_file *file, int frame, int64_t late)
{
    struct field_data field = {frame * (int64_t)FRAME + 42000 + late, .last_line = 23, .count = 5};
    for (int i = 0; i < 4; i++)
        field.slices[i] = (struct slice){(uint16_t)(7 + i), .service = SERVICE_TELETEXT};
    teletext_row(field.slices[0].bytes, frame == 5 || frame == 8 ? 0x888 : 0x8ff, 0, "", true);
    teletext_row(field.slices[1].bytes, 0x888, 22, frame == 5 ? "\r\v\vOnly #5\n\nno" : "", true);
    teletext_row(field.slices[2].bytes, 0x8ff, 0, "", false);
    teletext_row(field.slices[3].bytes, 0x100 + frame / 2, frame % 2, "News", false);
    field.slices[4] = (struct slice){19, SERVICE_VITC, .value = 0x09595920 + (uint32_t)frame};
    assert_null(part_file_writer(file).data(file, &field));
}

// Of every 25 pictures the first two are lost.
static void write_part(int64_t number)
{
    static uint8_t samples[2 * WIDTH * HEIGHT];
    char *path = conversion_part_path(&conversion, number);
    struct part_label label = conversion_part_label(&conversion, number);
    struct safe_file file;
    struct feed_reader writer = part_file_writer(&file);
    assert_null(part_file_create(&file, path, &label));
    for (int64_t at = label.part.from; at < label.part.to;) {
        const struct standard *standard = at < tape.ntsc_from ? PAL : NTSC;
        int count = (int)(at / FRAME % 25);
        struct frame picture = {
            {.width = WIDTH, .height = HEIGHT, .format = PICTURE_COLOUR, .standard = standard},
            .began = at,
            .samples = samples};
        picture.raster.anamorphic = tape.has_data && count >= 4;
        if (tape.has_data && count >= 2)
            write_data(&file, count, 0);
        frame_blacken(&picture);
        memset(samples, 100 + count, sizeof samples / 2);
        assert_null(
            writer.state(&file, &(struct signal_state){at, count >= 2, .standard = standard}));
        assert_null(count >= 2 ? writer.picture(&file, &picture) : NULL);
        at += standard == PAL ? FRAME : SECOND / 30;
    }
    if (tape.has_data && number == 0) // the next part has it too
        write_data(&file, 5, 27000);
    assert_null(part_file_commit(&file, label.part.to));
    free(path);
}

static void write_parts(const char *name)
{
    open_conversion(name);
    mkdir(conversion.folder, 0777);
    for (int64_t number = 0; number < plan_count(&conversion.plan); number++)
        write_part(number);
}

static const char *join(void)
{
    static char reason[FAILURE_SIZE];
    int64_t end;
    size_t heap = __sanitizer_get_current_allocated_bytes();
    const char *why = output_open(&output, &conversion);
    why = why ? why : join_parts(&output, &end);
    tape.most_heap = __sanitizer_get_current_allocated_bytes() - heap;
    why = why ? why : output_commit(&output, end);
    snprintf(reason, sizeof reason, "%s", why ? why : "");
    output_close(&output);
    return reason;
}

static const char *lumas(const char *name)
{
    return shell("ffmpeg -v error -i %s -vsync passthrough -vf extractplanes=y,crop=1:1 "
                 "-f rawvideo - | od -An -tu1 -v | xargs",
                 name)
        .out;
}

static const char *probe(const char *name, const char *entries)
{
    return shell("ffprobe -v error -of compact=p=0 -show_entries stream=%s %s", entries, name).out;
}

// A click that the offset brings to the start of picture 5.
static void add_sound(void)
{
    shell("ffmpeg -v error -f lavfi -i 'aevalsrc=exp(-((t-0.17)/0.0003)^2):d=0.3:s=48000' in.wav");
    request.audio = "in.wav";
    request.audio_offset = SECOND * 3 / 100;
}

static double click_ms(const char *name)
{
    struct outcome run = shell("ffmpeg -v error -i %s -ar 48000 -f s16le - | od -An -td2 -v -w2 | "
                               "awk '$1 > most {most = $1; at = NR} END {print at / 48}'",
                               name);
    return strtod(run.out, NULL);
}

#define COLOURS "color_range,color_space,color_transfer,color_primaries"

TEST(the_archive_copy_is_lossless_interlaced_and_has_its_sound_in_step)
{
    begin(0.4);
    add_sound();
    write_parts("a:b.mkv");
    assert_string_equal(join(), "");
    assert_string_equal(lumas("./a:b.mkv"), "16 16 102 103 104 105 106 107 108 109\n");
    assert_string_equal(probe("./a:b.mkv", "codec_name,pix_fmt," COLOURS),
                        "codec_name=ffv1|pix_fmt=yuv422p|color_range=tv|color_space=bt470bg|"
                        "color_transfer=bt709|color_primaries=bt470bg\n"
                        "codec_name=flac\n");
    assert_contains(probe("./a:b.mkv", "field_order"), "=t"); // FFmpeg 5 writes tt, and 7 tb
    assert_contains(probe("./a:b.mkv", "sample_aspect_ratio"), "=59:5\n");
    assert_near(click_ms("./a:b.mkv"), 200, 1);
}

static double pixel_shape(const char *name)
{
    char *rest;
    double wide = strtod(strchr(probe(name, "sample_aspect_ratio"), '=') + 1, &rest);
    return wide / strtod(rest + 1, NULL);
}

TEST(subtitles_time_code_and_the_usual_shape_are_added_in_step)
{
    begin(0.4);
    add_sound();
    tape.has_data = true;
    request.teletext = "out.t42";
    write_parts("a b.mkv");
    assert_string_equal(join(), "");
    assert_string_equal(shell("ffmpeg -v error -i 'a b.mkv' -f srt -").out,
                        "1\n00:00:00,200 --> 00:00:00,320\nOnly £5\n\n");
    struct outcome run = shell("ffprobe -v error -show_streams -show_format 'a b.mkv'");
    assert_contains(run.out, "TIMECODE=09:59:59:20\n");
    assert_contains(run.out, "title=Teletext 888\n");
    assert_contains(run.out, "field_order=t");
    assert_contains(run.out, "color_space=bt470bg\n");
    assert_string_equal(lumas("'a b.mkv'"), "16 16 102 103 104 105 106 107 108 109\n");
    assert_near(click_ms("'a b.mkv'"), 200, 1);
    assert_string_equal(shell("wc -c <out.t42; ls | grep -c part-").out, "1344\n0\n");

    write_parts("out.mp4");
    assert_string_equal(join(), "");
    assert_near(pixel_shape("out.mp4"), 864.0 / 55, 0.005);
    assert_near(pixel_shape("'a b.mkv'"), 864.0 / 55, 0.005);
    assert_near(click_ms("out.mp4"), 200, 1);
}

TEST(the_copy_to_watch_has_a_picture_for_each_field)
{
    begin(0.4);
    add_sound();
    write_parts("out.mp4");
    assert_string_equal(join(), "");
    assert_contains(probe("out.mp4", "codec_name,pix_fmt,field_order,avg_frame_rate,nb_frames"),
                    "codec_name=h264|pix_fmt=yuv420p|field_order=progressive|avg_frame_rate=50/1|"
                    "nb_frames=20\ncodec_name=aac");
    assert_near(click_ms("out.mp4"), 200, 1);
}

TEST(a_new_standard_goes_into_a_second_file_with_its_own_sound)
{
    begin(0.8);
    add_sound();
    tape.ntsc_from = SECOND / 5;
    request.audio_offset += SECOND / 10;
    request.events = "log.csv";
    write_parts("out.mkv");
    assert_string_equal(join(), "");
    assert_string_equal(lumas("out.mkv"), "16 16 102 103 104\n");
    assert_contains(probe("out-2.mkv", "color_space,avg_frame_rate"),
                    "smpte170m|avg_frame_rate=30000/1001");
    assert_near(click_ms("out-2.mkv"), 100, 1);
    assert_contains(shell("cat log.csv").out, "0.200,0,standard,ntsc after pal; out-2.mkv begins");

    shell("cp in.wav out-2.mkv");
    request.audio = "out-2.mkv";
    assert_string_equal(join(), "out-2.mkv: it would overwrite an input");
}

static void assert_nothing_is_lost(const char *name)
{
    assert_string_equal(shell("cat %s", name).out, "old");
    assert_string_equal(shell("ls | grep -v '^in\\.' | xargs").out,
                        strstr(name, "mkv") ? "out.mkv out.mkv.parts\n"
                                            : "out.y4m out.y4m.parts\n");
    assert_true(conversion_has_part(&conversion, 0));
    assert_int_equal(waitpid(-1, NULL, WNOHANG), -1);
}

TEST(a_full_disk_is_named_and_leaves_the_old_output_and_the_parts)
{
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGPIPE, SIG_IGN);
    for (int bare = 0; bare < 2; bare++) {
        const char *name = bare ? "out.y4m" : "out.mkv";
        begin(2);
        file_write(name, "old");
        write_parts(name);
        struct rlimit limit;
        getrlimit(RLIMIT_FSIZE, &limit);
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){2000, limit.rlim_max});
        const char *why = join();
        setrlimit(RLIMIT_FSIZE, &limit);
        assert_contains(why, name);
        assert_contains(why, "File too large");
        assert_nothing_is_lost(name);

        shell("ln -sf /dev/full %s", name);
        assert_contains(join(), "No space left on device");
    }
}

TEST(an_encoder_that_is_missing_lacks_a_codec_or_dies_is_named)
{
    begin(2);
    file_write("out.mkv", "old");
    write_parts("out.mkv");
    assert_null(encoder_check(conversion.container, true));
    shell("mkdir in.none in.poor in.dying; printf '#!/bin/sh\necho \" V..... ffv1 x\"' "
          ">in.poor/ffmpeg; printf '#!/bin/sh\nkill -9 $$' >in.dying/ffmpeg; chmod +x in.*/ffmpeg");

    setenv("PATH", "in.none", 1);
    assert_contains(encoder_check(conversion.container, false), "ffmpeg, cannot be run");
    setenv("PATH", "in.poor", 1);
    assert_null(encoder_check(conversion.container, false));
    assert_contains(encoder_check(conversion.container, true), "no encoder flac");
    setenv("PATH", "in.dying", 1);
    const char *why = join();
    setenv("PATH", usual_path, 1);
    assert_contains(why, "out.mkv: ffmpeg was killed by signal 9");
    assert_nothing_is_lost("out.mkv");
}

TEST(a_part_that_is_cut_short_or_damaged_is_made_again)
{
    begin(0.6);
    file_write("out.y4m", "old");
    write_parts("out.y4m");
    shell("cd out.y4m.parts; truncate -s -1 000002.part; "
          "printf x | dd of=000001.part bs=1 seek=50000 conv=notrunc");
    assert_false(conversion_has_part(&conversion, 2));
    write_part(2);
    assert_contains(join(), "000001.part: it is damaged");
    assert_false(conversion_has_part(&conversion, 1));
    assert_nothing_is_lost("out.y4m");

    shell("cd out.y4m.parts; touch 000001.part.part-1-0 notes.txt");
    conversion_remove_parts(&conversion);
    assert_string_equal(shell("ls out.y4m.parts").out, "notes.txt\n");
}

static bool keeps_part(int64_t number)
{
    open_conversion("out.y4m");
    return conversion_has_part(&conversion, number);
}

TEST(parts_serve_only_the_input_and_settings_that_they_were_made_from)
{
    begin(0.6);
    write_parts("out.y4m");
    request.jobs = 7;
    request.events = "log.csv";
    setup.board.inputs[0].path = "./in.s16";
    assert_true(keeps_part(1));

    request.to = SECOND / 2;
    assert_true(keeps_part(1) && !keeps_part(2));
    request.from = 1;
    assert_false(keeps_part(1));
    request.from = 0;
    setup.commands = (struct option_list){{"set proc.luma 50"}, 1};
    assert_false(keeps_part(1));
    setup.commands.count = 0;
    setup.board.inputs[0].given.scale = 2;
    assert_false(keeps_part(1));
    setup.board.inputs[0].given.scale = 0;
    assert_true(keeps_part(1));
    shell("touch -r in.s16 date; printf x | dd of=in.s16 conv=notrunc; touch -r date in.s16");
    assert_false(keeps_part(1));
}

static double seconds_for_a_second(double length)
{
    begin(length);
    add_sound();
    request.events = "log.csv";
    write_parts("out.mkv");
    clock_t began = clock();
    assert_string_equal(join(), "");
    shell("rm -r out.mkv.parts");
    return (double)(clock() - began) / CLOCKS_PER_SEC / length;
}

TEST(neither_memory_nor_the_time_for_a_frame_grows_on_an_input_ten_times_as_long)
{
    double seconds = seconds_for_a_second(3);
    size_t heap = tape.most_heap;
    assert_between(seconds_for_a_second(30), 0, 2 * seconds);
    assert_between(tape.most_heap, 1, (double)heap + 1000);
}

RUN_TESTS(
    cmocka_unit_test(the_archive_copy_is_lossless_interlaced_and_has_its_sound_in_step),
    cmocka_unit_test(subtitles_time_code_and_the_usual_shape_are_added_in_step),
    cmocka_unit_test(the_copy_to_watch_has_a_picture_for_each_field),
    cmocka_unit_test(a_new_standard_goes_into_a_second_file_with_its_own_sound),
    cmocka_unit_test(a_full_disk_is_named_and_leaves_the_old_output_and_the_parts),
    cmocka_unit_test(an_encoder_that_is_missing_lacks_a_codec_or_dies_is_named),
    cmocka_unit_test(a_part_that_is_cut_short_or_damaged_is_made_again),
    cmocka_unit_test(parts_serve_only_the_input_and_settings_that_they_were_made_from),
    cmocka_unit_test(neither_memory_nor_the_time_for_a_frame_grows_on_an_input_ten_times_as_long))
