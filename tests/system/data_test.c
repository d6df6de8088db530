// The field blanking's data through the whole instrument. hacktv makes the teletext, WSS, test
// lines and copy protection, and libzvbi the captions. rtl/data_slicer has noise and faults.
#include <signal.h>

#include "support/data_signals.h"
#include "support/product.h"
#include "support/terminal.h"
#include "support/test.h"

enum { PAGES = 8, ROWS = 8, PACKETS = PAGES * ROWS }; // two frames' worth

static uint8_t packets[PACKETS][TELETEXT_BYTES];

// Pages 100 to 106 and 150, in two frames that loop.
static struct composite broadcast(const char *flags)
{
    for (int i = 0; i < PACKETS; i++) {
        char text[41] = "";
        int page = i / ROWS < PAGES - 1 ? 0x100 + i / ROWS : 0x150;
        if (i % ROWS)
            snprintf(text, sizeof text, "\003Page %x, row %d", page, i % ROWS);
        teletext_row(packets[i], page, i % ROWS, text, false);
    }
    FILE *file = fopen("sent.t42", "wb");
    fwrite(packets, sizeof packets, 1, file);
    fclose(file);
    char all[100];
    snprintf(all, sizeof all, "--teletext raw:sent.t42 %s", flags);
    return composite_hacktv(PAL, 2, all);
}

static void assert_whole_run(const char *path, int count)
{
    uint8_t got[2 * PACKETS][TELETEXT_BYTES];
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    assert_int_equal(fread(got, TELETEXT_BYTES, COUNT(got), file), count);
    fclose(file);
    int first = 0;
    while (first < PACKETS && memcmp(got[0], packets[first], TELETEXT_BYTES) != 0)
        first++;
    for (int i = 0; i < count; i++)
        assert_memory_equal(got[i], packets[(first + i) % PACKETS], TELETEXT_BYTES);
}

TEST(no_packet_is_lost_beside_a_scope_and_a_missing_page_lists_the_others)
{
    composite_write(broadcast(""), "in.s16");
    struct outcome run =
        shell("echo old >old.txt; backporch run -i in.s16 --loop "
              "--keep-going -e 'show waveform' -e 'data out.t42 4' -e 'show input' "
              "-e 'teletext 777 old.txt 0.07' -e 'teletext 99 a.txt' "
              "-e 'teletext 100 a.pdf' -e 'data a.txt 1'");
    assert_whole_run("out.t42", 4 * 16);
    assert_contains(run.err, "page 777 did not come in 0.07 s; these did: 100-106 150\n");
    assert_contains(run.err, "a teletext page is 100 to 899, not '99'");
    assert_contains(run.err, "must end in .txt, .png or .html");
    assert_contains(run.err, "must end in .t42");
    assert_string_equal(shell("cat old.txt").out, "old\n");
}

TEST(packets_and_pages_come_through_the_port)
{
    composite_write(broadcast(""), "in.s16");
    shell("mkfifo path");
    pid_t server = process_start(NULL, "exec backporch serve -i in.s16 --loop > path");
    struct outcome run = shell("backporch run --port $(head -1 path) -e 'data out.t42 2' "
                               "-e 'teletext 103 page.txt' -e 'get data.wss'");
    kill(server, SIGTERM);
    process_wait(server);
    assert_string_equal(run.err, "");
    assert_string_equal(run.out, "null\n");
    assert_whole_run("out.t42", 2 * 16);
    assert_contains(shell("sed -n 8p page.txt").out, " Page 103, row 7 ");
}

TEST(vbi_names_every_line_that_is_not_empty)
{
    struct composite signal = broadcast("--vits --acp --wss 14:9-letterbox");
    for (int frame = 0; frame < 2; frame++) {
        draw_vitc(line_of(signal, PAL, frame, 19), PAL, 0x10203004, 116, 0);
        draw_vitc(line_of(signal, PAL, frame, 21), PAL, 0x10203004, 116, 33);
        draw_caption(line_of(signal, PAL, frame, 22), PAL, (uint8_t[]){0x80, 0x80});
    }
    composite_write(signal, "in.s16");
    product_run("-i in.s16 --loop",
                "vbi; get data.wss; get data.aspect; get data.timecode; get data.protected");
    static const char *const kinds[][2] = {
        {"7", "teletext"}, {"9", "protection"}, {"17", "test"}, {"19", "vitc"},
        {"21", "unknown"}, {"22", "caption"},   {"23", "wss"},  {"329", "protection"},
        {"331", "test"},   {"335", "teletext"}};
    for (size_t i = 0; i < COUNT(kinds); i++)
        assert_string_equal(product_string(0, kinds[i][0]), kinds[i][1]);
    assert_int_equal(json_object_size(product_value(0, NULL)), 33); // all but 6 and 319
    assert_int_equal(product_number(1, NULL), 1);
    assert_string_equal(product_string(2, NULL), "4:3");
    assert_string_equal(product_string(3, NULL), "10:20:30:04");
    assert_true(product_boolean(4, NULL));
}

TEST(line_23_is_left_out_of_the_picture_and_crosses_the_corrector_unclipped)
{
    struct composite signal = composite_hacktv(PAL, 2, "--wss 16:9");
    composite_write(signal, "in.s16");
    product_run("-i in.s16 --loop -o out.s16", "set proc.path tbc; set proc.clip 350; "
                                               "capture; save 0 out.y4m; wait fields 4");
    assert_contains(shell("head -1 out.y4m").out, " A16:11 ");
    const char *most =
        "ffmpeg -v error -i out.y4m -vf extractplanes=y,crop=%d:1:%d:0 -f rawvideo - "
        "| od -An -tu1 -v -w1 | sort -n | tail -1";
    assert_int_equal(strtol(shell(most, 432, 0).out, NULL, 10), 16);
    assert_between(strtol(shell(most, 200, 460).out, NULL, 10), 40, 235);

    struct composite out = composite_read("out.s16");
    size_t frame = out.count / frame_clocks(PAL) - 1;
    const float *sent = line_of(signal, PAL, 0, 23), *seen = line_of(out, PAL, (int)frame, 23);
    double least = INFINITY;
    for (int delay = 0; delay < 400; delay++) { // the output's scan begins soon after reset
        double squares = 0;
        for (int h = 280; h < 1100; h++)
            squares += pow(seen[h + delay] - sent[h], 2);
        least = fmin(least, squares);
    }
    assert_between(1000 * sqrt(least / 820), 0, 40); // mV
}

// The join falls in the middle of the caption, where a pair that came twice or never would show.
TEST(convert_carries_captions_time_code_and_shape_across_a_join)
{
    static const char sent[] = "\0\0\0\0\x14\x29\x14\x70"
                               "Yes \0\0";
    struct composite signal = composite_encode((struct encoding){NTSC, .frames = 7});
    for (int frame = 0; frame < 7; frame++) {
        uint8_t pair[] = {with_parity(sent[2L * frame]), with_parity(sent[2L * frame + 1])};
        draw_caption(line_of(signal, NTSC, frame, 21), NTSC, pair);
        draw_cgms(line_of(signal, NTSC, frame, 20), 1, 0);
        draw_cgms(line_of(signal, NTSC, frame, 283), 1, 0);
        draw_vitc(line_of(signal, NTSC, frame, 14), NTSC, 0x01020310 + (uint32_t)frame, 115, 0);
    }
    composite_write(signal, "in.s16");
    struct outcome run = shell("backporch convert out.mkv -i in.s16 --part-length 0.1665 --jobs 1 "
                               "--captions out.scc --teletext out.t42");
    assert_string_equal(run.err, "backporch: out.t42: the input has no teletext\n");
    assert_contains(shell("cat out.scc").out, "\n00:00:00;02\t9429 9470 d9e5 7320\n");
    run = shell("ffprobe -v error -show_streams -show_format out.mkv");
    assert_contains(run.out, "sample_aspect_ratio=40:33\n");
    assert_contains(run.out, "TIMECODE=01:02:03:10\n");
    assert_contains(run.out, "title=CC1\n");
}

RUN_TESTS(cmocka_unit_test(no_packet_is_lost_beside_a_scope_and_a_missing_page_lists_the_others),
          cmocka_unit_test(packets_and_pages_come_through_the_port),
          cmocka_unit_test(vbi_names_every_line_that_is_not_empty),
          cmocka_unit_test(line_23_is_left_out_of_the_picture_and_crosses_the_corrector_unclipped),
          cmocka_unit_test(convert_carries_captions_time_code_and_shape_across_a_join))
