// Files in and out through the whole instrument, with the host program under ASan and UBSan.
#include "support/composite.h"
#include "support/product.h"
#include "support/test.h"

#define FFMPEG "ffmpeg -y -v error -f lavfi -i "

static void assert_succeeds(struct outcome run)
{
    if (run.status != 0)
        fail_msg("exit status %d: %s%s", run.status, run.out, run.err);
}

TEST(grey_pictures_come_back_byte_for_byte_and_colour_ones_as_they_were_stored)
{
    shell(FFMPEG
          "color=gray:s=202x76,noise=alls=100,format=gray,crop=201:75 -frames 1 in.pgm;" FFMPEG
          "testsrc=s=720x480 -pix_fmt yuv422p -frames 1 in.y4m");
    file_write("trip.bp", "load 1 in.pgm\nsave 1 'a b.PNG'\nload 2 'a b.PNG'\nsave 2 a.raw\n"
                          "set capture.mode 201x75\nload 3 a.raw\nsave 3 out.pgm\n"
                          "load 15 in.y4m\nsave 15 out.y4m\n");
    assert_succeeds(shell("backporch-sanitized run trip.bp && cmp in.pgm out.pgm && "
                          "cmp <(tail -n +2 in.y4m) <(tail -n +2 out.y4m)"));
    assert_contains(shell("head -1 out.y4m").out, "W720 H480 F30000:1001 It A10:11 C422");
}

TEST(a_refused_load_leaves_the_slot_as_it_was_and_a_large_picture_is_scaled)
{
    shell(FFMPEG "color=0xc86432:s=1600x1200,format=rgb24 -frames 1 big.png; "
                 "head -c 2000 big.png > cut.png; head -c 65535 /dev/zero > short.raw");
    file_write("load.bp", "load 0 big.png\nload 0 cut.png\nset capture.mode 256x256\n"
                          "load 0 short.raw\nload 0 absent.png\nload 16 big.png\nsave 0 out.png\n");
    struct outcome run = shell("backporch-sanitized run load.bp --keep-going");
    assert_int_equal(run.status, 1);
    assert_contains(run.err, "2: cut.png: it is cut short");
    assert_contains(run.err, "4: short.raw: it is too short: capture.mode makes it 256x256");
    assert_contains(run.err, "5: absent.png: No such file");
    assert_contains(run.err, "6: the slot must be a whole number from 0 to 15");
    assert_null(strstr(run.err, "Sanitizer"));

    struct image seen = image_read("out.png");
    assert_true(seen.width == 768 && seen.height == 576);
    assert_near(image_mean(seen, 0, 0, 0, 768, 576), 200, 1);
    assert_near(image_mean(seen, 2, 0, 0, 768, 576), 50, 1);
}

TEST(a_flac_at_40_mhz_is_grabbed_from_a_pipe_and_its_rate_is_printed)
{
    composite_write(composite_resample(composite_hacktv(NTSC, 2, ""), 40e6), "in.s16");
    struct outcome run = shell("ffmpeg -v error -f s16le -ar 40000 -i in.s16 -f flac - | "
                               "backporch-sanitized grab out.png -i -");
    assert_succeeds(run);
    assert_contains(run.err, "standard input: taking its rate as 40 MS/s");
    assert_between(image_bars_error(image_read("out.png")), 0, 6);
}

TEST(a_picture_plays_as_a_camera_of_the_standard_that_is_set)
{
    image_write(image_bars(640, 480), "bars.png");
    assert_succeeds(
        shell("backporch-sanitized grab out.png -i bars.png -e 'set input.standard ntsc'"));
    struct image seen = image_read("out.png");
    assert_int_equal(seen.height, 480);
    assert_between(image_bars_error(seen), 0, 6);
}

TEST(a_file_that_does_not_lock_gets_the_options_that_make_it_lock)
{
    struct composite card = composite_resample(composite_hacktv(PAL, 3, ""), 40e6);
    composite_write(composite_scale(card, 800 / 32768.0, 300 / 32768.0), "ten_bits.bin");
    struct outcome run = shell("backporch-sanitized run -i ten_bits.bin -e 'wait lock 0.06'");
    assert_int_equal(run.status, 1);
    assert_contains(run.err, "looks like video with --rate 40000000 --scale 32");
    product_run("-i ten_bits.bin --rate 40000000 --scale 32", "wait lock 0.1");
}

TEST(record_writes_consecutive_frames_to_standard_output_and_nothing_else)
{
    struct image greys[8];
    for (int i = 0; i < 8; i++)
        greys[i] = image_flat(720, 576, i / 8.0F, i / 8.0F, i / 8.0F);
    composite_write(composite_encode((struct encoding){PAL, 8, greys, .picture_count = 8}),
                    "in.s16");
    struct outcome run = shell("set -o pipefail; backporch-sanitized run -i in.s16 --json "
                               "-e version -e 'record - 4' | ffmpeg -v error -i - frame%%d.png");
    assert_succeeds(run);
    double levels[4];
    for (int i = 0; i < 4; i++) {
        char path[16];
        snprintf(path, sizeof path, "frame%d.png", i + 1);
        levels[i] = image_mean(image_read(path), 1, 100, 100, 500, 400);
        assert_near(levels[i] - levels[0], i * 255 / 8.0, 3);
    }
    assert_false(file_exists("frame5.png"));
}

TEST(press_display_screenshot_and_flash_reach_the_parts_on_the_board)
{
    struct outcome run = shell("backporch-sanitized run --flash chip.bin -e 'show bars' "
                               "-e 'press 9 #' -e 'preset save 0' -e 'screenshot dvi.png' && "
                               "backporch-sanitized run --flash chip.bin -e display");
    assert_succeeds(run);
    assert_string_equal(run.out, "9\n");
    assert_between(image_bars_error(image_read("dvi.png")), 0, 3);
}

TEST(a_full_disk_a_closed_pipe_a_failure_or_ctrl_c_leaves_the_old_file_and_no_other)
{
    shell("mkdir kept; echo good | tee kept/a.pgm kept/a.s16 kept/a.y4m; " FFMPEG
          "color=s=256x256 -frames 1 in.pgm");
    struct outcome run =
        shell("ulimit -f 20; backporch-sanitized run -e 'load 0 in.pgm' -e 'save 0 kept/a.pgm'");
    assert_contains(run.err, "kept/a.pgm: File too large");
    assert_int_equal(run.status, 1);

    run = shell("ulimit -f 20; backporch-sanitized run -e 'wait ms 9000' -o kept/a.s16");
    assert_contains(run.err, "kept/a.s16: File too large");
    assert_int_equal(run.status, 2);

    run = shell("backporch-sanitized run -e 'wait ms 9000' -o - | head -c 9 >/dev/null; "
                "exit ${PIPESTATUS[0]}");
    assert_contains(run.err, "standard output: Broken pipe");
    assert_int_equal(run.status, 2);

    run = shell("backporch-sanitized run -e nonsense -o kept/a.s16 --pins new.vcd");
    assert_contains(run.err, "kept/a.s16: left as it was");
    assert_true(file_exists("new.vcd"));

    run = shell("backporch-sanitized run --keep-going -o kept/a.s16 -e 'record kept/a.y4m 99' "
                "-e version & until ls kept/a.y4m.* >/dev/null; do sleep 0.1; done; "
                "kill -INT $!; wait $!");
    assert_contains(run.err, "interrupted");
    assert_null(strstr(run.out, "firmware"));
    assert_int_equal(run.status, 130);
    assert_string_equal(shell("cat kept/*").out, "good\ngood\ngood\n");
}

static double peak_kb(int ms)
{
    struct outcome run =
        shell("head -c %d /dev/zero | backporch run -i - --rate 100M --format f32 "
              "-o /dev/null <(echo wait end; echo version; "
              "until [ -e done ]; do sleep 0.1; done) > replies & "
              "until grep -q firmware replies; do kill -0 $! || exit; sleep 0.1; done; "
              "awk '/VmHWM/ {print $2}' /proc/$!/status; touch done; wait; "
              "rm done replies",
              ms * 400000);
    return strtod(run.out, NULL);
}

TEST(memory_does_not_grow_with_an_input_ten_times_as_long)
{
    double short_kb = peak_kb(10);
    assert_between(short_kb, 1000, 200000);
    assert_near(peak_kb(100), short_kb, 2000); // of 40 MB in and 5 MB out
}

RUN_TESTS(
    cmocka_unit_test(grey_pictures_come_back_byte_for_byte_and_colour_ones_as_they_were_stored),
    cmocka_unit_test(a_refused_load_leaves_the_slot_as_it_was_and_a_large_picture_is_scaled),
    cmocka_unit_test(a_flac_at_40_mhz_is_grabbed_from_a_pipe_and_its_rate_is_printed),
    cmocka_unit_test(a_picture_plays_as_a_camera_of_the_standard_that_is_set),
    cmocka_unit_test(a_file_that_does_not_lock_gets_the_options_that_make_it_lock),
    cmocka_unit_test(record_writes_consecutive_frames_to_standard_output_and_nothing_else),
    cmocka_unit_test(press_display_screenshot_and_flash_reach_the_parts_on_the_board),
    cmocka_unit_test(
        a_full_disk_a_closed_pipe_a_failure_or_ctrl_c_leaves_the_old_file_and_no_other),
    cmocka_unit_test(memory_does_not_grow_with_an_input_ten_times_as_long))
