// Time codes, and the files of captions and teletext, with FFmpeg as a second reader.
#include "media/data/data_file.h"
#include "media/data/timecode.h"
#include "support/data_signals.h"
#include "support/product.h"
#include "support/test.h"

static const char *moved(uint32_t vitc, int rate, int frames)
{
    static char text[TIMECODE_TEXT_SIZE];
    struct timecode code = timecode_of_vitc(vitc, rate);
    code.frames += frames;
    return timecode_text(code, text);
}

TEST(time_codes_count_over_dropped_frames_and_midnight)
{
    assert_string_equal(moved(0x10000001, 25, -2), "09:59:59:24");
    assert_string_equal(moved(0x00000001, 25, -2), "23:59:59:24");
    assert_string_equal(moved(0x00010002, 30, -1), "00:01:00:01");
    assert_string_equal(moved(0x00010002 | TIMECODE_DROP_FRAME, 30, -1), "00:00:59;29");
    assert_string_equal(moved(0x00095929 | TIMECODE_DROP_FRAME, 30, 1), "00:10:00;00");
    assert_string_equal(moved(0x13385929 | TIMECODE_DROP_FRAME, 30, 1), "13:39:00;02");
    assert_string_equal(moved(TIMECODE_DROP_FRAME, 30, 107892), "01:00:00;00");
}

// So the slicer's tests rest on more than our own reading of the standard.
TEST(ffmpeg_reads_the_vitc_that_the_tests_draw)
{
    float volts[1728] = {0};
    draw_vitc(volts, PAL, 0x12345607, 115, 0);
    FILE *file = fopen("line.gray", "wb");
    for (int x = 0; x < 2 * 720; x++)
        putc((int)(16.5 + volts[264 + x % 720 * 2] * 219 / 0.7), file);
    fclose(file);
    assert_contains(shell("ffmpeg -v error -f rawvideo -pix_fmt gray -s 720x2 -i line.gray "
                          "-vf readvitc,metadata=print:file=- -f null -")
                        .out,
                    "tc_str=12:34:56:07");
}

TEST(captions_keep_their_time_and_bytes_and_leave_out_field_2)
{
    static const char sent[] = "\x14\x20\x14\x20\x14\x70\x14\x70HI\x14\x2f\x14\x2f";
    struct data_file data;
    assert_null(data_file_open(&data, "out.scc", SERVICE_CAPTION));
    for (int frame = 0; frame < 2000; frame++) {
        const char *pair = frame >= 1800 && frame < 1807 ? sent + 2L * (frame - 1800)
                           : frame == 1900               ? "\x14\x2c"
                                                         : "\0";
        struct field_data field = {
            .count = 2,
            .slices = {{21, SERVICE_CAPTION, .bytes = {with_parity(pair[0]), with_parity(pair[1])}},
                       {284, SERVICE_CAPTION, .bytes = {'z', 'z'}}}};
        field.slices[0].bytes[1] ^= frame == 1950; // its parity is wrong
        assert_null(data_file_add(&data, &field, frame * 1001 / 30000.0));
    }
    assert_null(data_file_end(&data));
    assert_null(safe_file_commit(&data.file));
    assert_string_equal(shell("cat out.scc").out,
                        "Scenarist_SCC V1.0\n\n00:01:00;02\t9420 9420 9470 9470 c849 942f 942f\n\n"
                        "00:01:03;12\t942c\n\n00:01:05;02\t8081\n\n");
    assert_contains(shell("ffmpeg -v error -i out.scc -f srt -").out, "HI");
}

TEST(a_garbled_line_counts_as_a_loss)
{
    struct field_data field = {0};
    assert_false(field_data_take_text(&field, "warning: something"));
    assert_true(field_data_take_text(&field, "slice 1500020094200000"));
    assert_true(field_data_take_text(&field, "slice 15000100942000"));
    assert_false(field_data_take_text(&field, "field 1 2 9999 0"));
    assert_true(field_data_take_text(&field, "field 1 2 22 0"));
    assert_true(field.whole && field.after_loss && field.count == 1);
    assert_int_equal(field.at, (1LL << 32) + 2);
    assert_memory_equal(field.slices[0].bytes, "\x94\x20", 2);
}

RUN_TESTS(cmocka_unit_test(time_codes_count_over_dropped_frames_and_midnight),
          cmocka_unit_test(ffmpeg_reads_the_vitc_that_the_tests_draw),
          cmocka_unit_test(captions_keep_their_time_and_bytes_and_leave_out_field_2),
          cmocka_unit_test(a_garbled_line_counts_as_a_loss))
