// Picture files as other programs write them, and the way to and from a slot's bytes.
#include <endian.h>
#include <zlib.h>

#include "media/picture/fit.h"
#include "media/picture/formats.h"
#include "media/picture/ten_bits.h"
#include "support/product.h"
#include "support/test.h"

#define FFMPEG "ffmpeg -y -v error -f lavfi -i "

static struct bitmap bitmap;

static const char *read_file(const char *(*reader)(FILE *, struct bitmap *), const char *path)
{
    bitmap_free(&bitmap);
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    const char *why = reader(file, &bitmap);
    fclose(file);
    return why ? why : "ok";
}

static void assert_pixel(int x, int y, int red, int green, int blue, int tolerance)
{
    bitmap_convert(&bitmap, BITMAP_RGB);
    assert_near(bitmap_at(&bitmap, x, y)[0], red, tolerance);
    assert_near(bitmap_at(&bitmap, x, y)[1], green, tolerance);
    assert_near(bitmap_at(&bitmap, x, y)[2], blue, tolerance);
}

TEST(a_png_may_have_a_palette_alpha_sixteen_bits_one_bit_or_interlace)
{
    static const struct {
        const char *colour, *options;
        enum bitmap_space space;
        int red, green, blue;
    } cases[] = {
        {"0xc86432", "-pix_fmt rgb24 -flags +ildct", BITMAP_RGB, 200, 100, 50},
        {"0xc86432", "-pix_fmt rgb48be", BITMAP_RGB, 200, 100, 50},
        {"0xff0000", "-pix_fmt pal8", BITMAP_RGB, 252, 0, 0},
        {"0xc86432@0.5", "-pix_fmt rgba", BITMAP_RGB, 100, 50, 25},
        {"0xc86432@0.5", "-pix_fmt rgba64be", BITMAP_RGB, 100, 50, 25},
        {"0x505050", "-pix_fmt gray16be", BITMAP_GREY, 80, 80, 80},
        {"0x505050@0.5", "-pix_fmt ya8", BITMAP_GREY, 40, 40, 40},
        {"white", "-pix_fmt monob", BITMAP_GREY, 255, 255, 255},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        shell(FFMPEG "color=%s:s=70x20,format=rgba %s -frames 1 in.png", cases[i].colour,
              cases[i].options);
        assert_string_equal(read_file(png_file_read, "in.png"), "ok");
        assert_int_equal(bitmap.space, cases[i].space);
        assert_pixel(69, 19, cases[i].red, cases[i].green, cases[i].blue, 3);
    }
}

// Copies a PNG with another chunk after its header.
static void add_chunk(const char *from, const char *to, const char *name_and_body, size_t size)
{
    uint32_t length = htobe32((uint32_t)size - 4),
             crc = htobe32((uint32_t)crc32(0, (const uint8_t *)name_and_body, (unsigned)size));
    FILE *file = fopen("chunk", "wb");
    fwrite(&length, sizeof length, 1, file);
    fwrite(name_and_body, size, 1, file);
    fwrite(&crc, sizeof crc, 1, file);
    fclose(file);
    shell("{ head -c 33 %s; cat chunk; tail -c +34 %s; } > %s", from, from, to);
}

TEST(transparency_is_alike_with_and_without_a_gamma_chunk)
{
    shell(FFMPEG "color=0xc86432@0.5:s=70x20,format=rgba -frames 1 in.png");
    add_chunk("in.png", "gamma.png", "gAMA\0\0\xb1\x8f", 8);
    assert_string_equal(read_file(png_file_read, "gamma.png"), "ok");
    assert_pixel(69, 19, 100, 50, 25, 1);
}

TEST(a_jpeg_is_known_by_its_contents_and_refused_if_it_is_cut_short)
{
    shell(FFMPEG "color=0xc86432:s=70x20,noise=alls=2 -q 2 -frames 1 in.jpg; cp in.jpg jpeg.png; "
                 "head -c -20 in.jpg > cut.jpg");
    assert_string_equal(read_file(any_picture_read, "jpeg.png"), "ok");
    assert_pixel(69, 19, 200, 100, 50, 6);
    assert_string_equal(read_file(any_picture_read, "cut.jpg"), "it is cut short");
}

TEST(each_of_the_eight_orientations_is_set_upright)
{
    // Exif names the sides on which the stored first row and first column belong.
    static const char *const upright[] = {"abcdef", "cbafed", "fedcba", "defabc",
                                          "adbecf", "daebfc", "fcebda", "cfbead"};
    FILE *file = fopen("in.png", "wb");
    assert_null(
        png_file_write(file, &(struct bitmap){3, 2, BITMAP_GREY, .pixels = (uint8_t[]){"abcdef"}}));
    fclose(file);
    for (size_t i = 0; i < COUNT(upright); i++) {
        char exif[] = "eXIfII*\0\x08\0\0\0\1\0\x12\1\3\0\1\0\0\0?\0\0\0\0\0\0";
        exif[22] = (char)(i + 1);
        add_chunk("in.png", "turned.png", exif, sizeof exif);
        assert_string_equal(read_file(any_picture_read, "turned.png"), "ok");
        assert_int_equal(bitmap.width, i < 4 ? 3 : 2);
        assert_memory_equal(bitmap.pixels, upright[i], 6);
    }
}

TEST(a_png_of_a_slot_states_its_pixel_shape)
{
    static const uint8_t black[720 * 576];
    bitmap_free(&bitmap);
    bitmap_unpack(&bitmap,
                  &(struct picture){0, 720, 576, 720, PICTURE_GREY, true,
                                    .standard = &standards[STANDARD_PAL]},
                  black);
    FILE *file = tmpfile();
    assert_null(png_file_write(file, &bitmap));
    char head[100];
    rewind(file);
    assert_int_equal(fread(head, sizeof head, 1, file), 1);
    fclose(file);
    assert_non_null(
        memmem(head, sizeof head, "pHYs\0\0\0\x36\0\0\0\x3b\0", 13)); // 54 across to 59 down
}

TEST(a_pgm_may_be_plain_or_deep_and_have_comments)
{
    file_write("in.pgm", "P2\r\n# made by hand\r\n2 1 # size\r\n15\r\n15 5\r\n");
    assert_string_equal(read_file(pgm_read, "in.pgm"), "ok");
    assert_memory_equal(bitmap.pixels, "\xff\x55", 2);
    file_write("in.pgm", "P5 2 1 1023\n\x03\xff\x01\x55");
    assert_string_equal(read_file(pgm_read, "in.pgm"), "ok");
    assert_memory_equal(bitmap.pixels, "\xff\x55", 2);
}

TEST(a_y4m_may_have_any_usual_chroma_and_either_range)
{
    static const char *const formats[] = {"yuv420p", "yuv422p", "yuv444p", "yuv411p", "yuvj420p"};
    for (size_t i = 0; i < COUNT(formats); i++) {
        shell(FFMPEG "color=0xfadcc8:s=71x21,format=rgb24 -pix_fmt %s -frames 2 in.y4m",
              formats[i]);
        assert_string_equal(read_file(y4m_read, "in.y4m"), "ok");
        assert_pixel(60, 20, 250, 220, 200, 3);
    }
    shell(FFMPEG "color=0x202020:s=64x16,format=gray -frames 1 in.y4m");
    assert_string_equal(read_file(y4m_read, "in.y4m"), "ok");
    assert_pixel(0, 0, 32, 32, 32, 1);
}

TEST(a_file_that_is_cut_short_too_large_or_of_another_kind_is_refused)
{
    static const struct {
        const char *extension;
        const char *(*read)(FILE *, struct bitmap *);
    } kinds[] = {{"png", png_file_read}, {"pgm", pgm_read}, {"y4m", y4m_read}};
    file_write("text", "only some words");
    for (size_t i = 0; i < COUNT(kinds); i++) {
        shell("e=%s; " FFMPEG
              "testsrc=s=64x16 -pix_fmt gray -frames 1 in.$e; head -c -5 in.$e > cut;" FFMPEG
              "color=s=16400x2 -pix_fmt gray -frames 1 in.$e; mv in.$e wide",
              kinds[i].extension);
        assert_string_equal(read_file(kinds[i].read, "cut"), "it is cut short");
        assert_contains(read_file(kinds[i].read, "wide"), "16400x2 is too large");
        assert_contains(read_file(kinds[i].read, "text"), "it is not a ");
    }
    file_write("huge", "YUV4MPEG2 W9999999999999 H9999999999999\nFRAME\n");
    assert_contains(read_file(y4m_read, "huge"), "too large");
}

TEST(a_large_picture_is_scaled_to_the_screen_with_black_bars_and_a_tiny_one_is_enlarged)
{
    shell(FFMPEG "color=0xc86432:s=1920x1080 -frames 1 in.y4m");
    read_file(y4m_read, "in.y4m");
    bitmap_fit(&bitmap, 576);
    assert_true(bitmap.width == 768 && bitmap.height == 576);
    assert_pixel(0, 71, 0, 0, 0, 0); // 16:9 fills 432 rows
    assert_pixel(0, 72, 200, 100, 50, 3);
    assert_pixel(767, 503, 200, 100, 50, 3);
    assert_pixel(767, 504, 0, 0, 0, 0);

    file_write("in.pgm", "P2 2 1 255 10 20");
    read_file(pgm_read, "in.pgm");
    bitmap_fit(&bitmap, 576);
    assert_true(bitmap.width == 64 && bitmap.height == 16);
    assert_memory_equal(bitmap_at(&bitmap, 31, 15), "\x0a\x14", 2);
}

TEST(colour_is_packed_as_bt_601_even_at_an_odd_width)
{
    bitmap_free(&bitmap);
    bitmap_create(&bitmap, 5, 1, BITMAP_RGB);
    for (int x = 0; x < 5; x++)
        bitmap_at(&bitmap, x, 0)[0] = 255;
    struct picture picture = {.width = 5, .height = 1, .stride = 12, .format = PICTURE_COLOUR};
    uint8_t bytes[12];
    bitmap_pack(&bitmap, &picture, bytes);
    for (int pair = 0; pair < 3; pair++)
        assert_memory_equal(bytes + 4 * pair, ((uint8_t[]){81, 90, 81, 240}), 4);
    bitmap_free(&bitmap);
    bitmap_unpack(&bitmap, &picture, bytes);
    assert_pixel(4, 0, 255, 0, 0, 1);
}

TEST(ffmpeg_reads_a_y4m_with_the_right_rate_aspect_field_order_and_levels)
{
    static const struct {
        struct picture picture;
        const char *probe;
    } cases[] = {
        {{0, 720, 576, 0, PICTURE_COLOUR, true, .standard = &standards[STANDARD_PAL]},
         "59:54,yuv422p,tt,25/1"},
        {{0, 720, 480, 0, PICTURE_GREY, true, .standard = &standards[STANDARD_NTSC]},
         "10:11,gray,tt,30000/1001"},
        {{0, 256, 256, 0, PICTURE_GREY, false, .standard = &standards[STANDARD_PAL]},
         "59:40,gray,progressive,25/1"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const struct picture *picture = &cases[i].picture;
        bitmap_free(&bitmap);
        bitmap_create(&bitmap, picture->width, picture->height,
                      picture->format == PICTURE_GREY ? BITMAP_GREY : BITMAP_RGB);
        FILE *file = fopen("out.y4m", "wb");
        y4m_write(file, picture, &bitmap);
        fclose(file);
        assert_contains(shell("ffprobe -v error -of csv -show_entries "
                              "stream=sample_aspect_ratio,pix_fmt,field_order,r_frame_rate out.y4m")
                            .out,
                        cases[i].probe);
        assert_string_equal(shell("tail -n +3 out.y4m | head -c 1").out, "\x10");
    }
}

// Colours that RGB can hold, with every value of the low bits.
static int ten_bit_code(int i, int y)
{
    return i % 2 ? 480 + (i / 40 + y / 7 + 9 * (i % 4)) % 64 : 300 + (i / 2 + 3 * y) % 400;
}

TEST(ten_bits_come_back_from_a_y4m_and_from_a_png_of_sixteen_and_ffmpeg_agrees)
{
    static uint8_t stored[1 << 20], back[1 << 20];
    const struct picture picture = {.width = NATIVE_WIDTH,
                                    .height = 576,
                                    .stride = NATIVE_STRIDE,
                                    .format = PICTURE_COLOUR,
                                    .native = true,
                                    .standard = standards,
                                    .deep = true};
    assert_true(picture_bytes(&picture) <= sizeof stored);
    for (int y = 0; y < picture.height; y++)
        for (int i = 0; i < 2 * NATIVE_WIDTH; i++)
            ten_bits_put(stored, i, y, ten_bit_code(i, y) / 4.0);

    for (int png = 0; png < 2; png++) {
        bitmap_free(&bitmap);
        assert_null(bitmap_unpack(&bitmap, &picture, stored));
        FILE *file = fopen("deep", "wb");
        if (png)
            assert_null(png_file_write(file, &bitmap));
        else
            y4m_write(file, &picture, &bitmap);
        fclose(file);
        assert_string_equal(
            shell("ffprobe -v error -of csv=p=0 -show_entries stream=pix_fmt deep").out,
            png ? "rgb48be\n" : "yuv422p10le\n");
        if (!png)
            assert_string_equal(
                shell("ffmpeg -v error -i deep -f rawvideo - | od -An -tu2 -N 6 | xargs").out,
                "300 301 302\n");

        assert_string_equal(read_file(any_picture_read, "deep"), "ok");
        memset(back, 0, sizeof back);
        bitmap_pack(&bitmap, &picture, back);
        for (int y = 0; y < picture.height; y++) // RGB has its chroma filtered twice
            for (int i = 0; i < 2 * NATIVE_WIDTH; i += png ? 2 : 1)
                assert_int_equal(ten_bits_get(&picture, back, i, y), ten_bit_code(i, y));
    }
}

RUN_TESTS(
    cmocka_unit_test(ten_bits_come_back_from_a_y4m_and_from_a_png_of_sixteen_and_ffmpeg_agrees),
    cmocka_unit_test(a_png_may_have_a_palette_alpha_sixteen_bits_one_bit_or_interlace),
    cmocka_unit_test(transparency_is_alike_with_and_without_a_gamma_chunk),
    cmocka_unit_test(a_jpeg_is_known_by_its_contents_and_refused_if_it_is_cut_short),
    cmocka_unit_test(each_of_the_eight_orientations_is_set_upright),
    cmocka_unit_test(a_png_of_a_slot_states_its_pixel_shape),
    cmocka_unit_test(a_pgm_may_be_plain_or_deep_and_have_comments),
    cmocka_unit_test(a_y4m_may_have_any_usual_chroma_and_either_range),
    cmocka_unit_test(a_file_that_is_cut_short_too_large_or_of_another_kind_is_refused),
    cmocka_unit_test(
        a_large_picture_is_scaled_to_the_screen_with_black_bars_and_a_tiny_one_is_enlarged),
    cmocka_unit_test(colour_is_packed_as_bt_601_even_at_an_odd_width),
    cmocka_unit_test(ffmpeg_reads_a_y4m_with_the_right_rate_aspect_field_order_and_levels))
