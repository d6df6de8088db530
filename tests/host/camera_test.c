// Pictures and videos as cameras, through FFmpeg and hacktv.
#include "support/composite.h"
#include "support/playing.h"
#include "support/product.h"
#include "support/test.h"

// Frame N has the luma 50 N above black, modulo 200.
#define COUNTING "nullsrc=s=320x240:r=%s:d=%g,geq=lum=16+50*(N-4*floor(N/4)):cb=100:cr=128"

static double luma_at(const struct standard *standard, int frame, int line, int clock)
{
    const float *volts =
        played + frame * frame_clocks(standard) + line * standard->line_clocks + clock;
    double sum = 0;
    for (int n = 0; n < 67; n++) // 11 cycles of PAL's subcarrier
        sum += volts[n];
    return sum / 67 / 0.7;
}

static void assert_counts(int frame, int count)
{
    assert_near(luma_at(PAL, frame, 100, 800), 50.0 * count / 219, 0.04);
}

TEST(a_picture_plays_for_ever_in_the_standard_asked)
{
    struct image grey = image_flat(64, 48, 0.5F, 0.5F, 0.5F);
    image_write(grey, "it's 50%d: [grey].png");
    image_free(grey);
    struct source *source = play_open((struct source_options){.path = "it's 50%d: [grey].png"});
    assert_contains(source_why_endless(source), "still picture");
    assert_null(source_read(source, played, 3 * frame_clocks(PAL)));
    assert_near(luma_at(PAL, 2, 100, 800), 0.5, 0.02);
    assert_null(source_follow_standard(source, "ntsc"));
    assert_null(source_read(source, played, 3 * frame_clocks(NTSC)));
    assert_near(played[2 * frame_clocks(NTSC) + 100 * NTSC->line_clocks + 60], -0.286, 0.005);
    source_close(source);
}

TEST(a_video_plays_each_of_its_frames_and_ends_with_the_last)
{
    static const char *const paths[] = {"a,b;c's.mp4", "a.mkv",     "a.avi", "a.mpg",
                                        "a.m2v",       "00001.MTS", "a.y4m"};
    assert_int_equal(shell("ffmpeg -v error -f lavfi -i '" COUNTING
                           "' \"file:%s\" a.mkv a.avi -c:v "
                           "mpeg2video a.mpg a.m2v 00001.MTS a.y4m",
                           "25", 0.16, paths[0])
                         .status,
                     0);
    for (size_t i = 0; i < COUNT(paths); i++) {
        assert_int_equal(play((struct source_options){.path = paths[i]}, PLAYED_MOST),
                         4 * frame_clocks(PAL));
        for (int frame = 0; frame < 4; frame++)
            assert_counts(frame, frame);
    }
}

TEST(a_video_loops_with_an_unbroken_subcarrier)
{
    shell("ffmpeg -v error -f lavfi -i '" COUNTING "' -c:v mpeg2video three.mpg", "25", 0.12);
    play((struct source_options){"three.mpg", .loop = true}, 6 * frame_clocks(PAL));
    for (int frame = 0; frame < 6; frame++)
        assert_counts(frame, frame % 3);
    size_t burst = 100 * PAL->line_clocks + PAL->burst_start;
    assert_memory_equal(played + burst, played + burst + 4 * frame_clocks(PAL),
                        60 * sizeof *played);
}

// At 5 frames a second, so that it is quick to make. 12.2 s is the start of its frame 61.
TEST(a_video_starts_late_at_the_frame_and_the_subcarrier_phase_that_are_due)
{
    shell("ffmpeg -v error -f lavfi -i '" COUNTING "' -g 7 -preset ultrafast long.ts", "5", 13.0);
    static float first[1728 + 60]; // two bursts, since on one line two frames may agree
    size_t burst = 100 * PAL->line_clocks + PAL->burst_start, frame = frame_clocks(PAL);
    play((struct source_options){.path = "long.ts"}, 4 * frame);
    memcpy(first, played + 3 * frame + burst, sizeof first);

    assert_int_equal(play((struct source_options){"long.ts", .start = 303 * frame}, 3 * frame), 0);
    for (size_t line = 0; line <= PAL->line_clocks; line += PAL->line_clocks)
        assert_memory_equal(played + burst + line, first + line, 60 * sizeof *first);
    assert_counts(1, 0);
    assert_counts(2, 1);
}

static void assert_white_at_top_right(const char *path)
{
    play((struct source_options){.path = path}, frame_clocks(PAL));
    assert_near(luma_at(PAL, 0, 80, 1400), 1, 0.05);
    assert_near(luma_at(PAL, 0, 80, 500), 0, 0.05);
    assert_near(luma_at(PAL, 0, 260, 1400), 0, 0.05);
}

TEST(a_photograph_or_clip_is_turned_as_its_tag_says_whatever_its_name)
{
    shell("ffmpeg -v error -f lavfi -i color=s=64x64:d=0.08,drawbox=0:0:32:32:white:fill -frames 1 "
          "corner.jpg corner.mp4; "
          "ffmpeg -v error -display_rotation 270 -i corner.mp4 -c copy turned.mp4 || " // from 6 on
          "ffmpeg -v error -i corner.mp4 -c copy -metadata:s rotate=270 turned.mp4");
    shell("{ printf "
          "'\\xff\\xd8\\xff\\xe1\\0\\x22Exif\\0\\0MM\\0*"
          "\\0\\0\\0\\x08\\0\\1\\1\\x12\\0\\3\\0\\0\\0\\1"
          "\\0\\6\\0\\0\\0\\0\\0\\0'; tail -c +3 corner.jpg; } > jpeg.png; mv turned.mp4 "
          "no_extension");
    assert_white_at_top_right("jpeg.png");
    assert_white_at_top_right("no_extension");
}

TEST(a_file_with_no_picture_is_refused)
{
    shell("echo 'only some words' | tee text.png text.mp4");
    assert_contains(play_refusal("text.png"), "no picture");
    assert_contains(play_refusal("text.mp4"), "no picture");
}

RUN_TESTS(cmocka_unit_test(a_picture_plays_for_ever_in_the_standard_asked),
          cmocka_unit_test(a_video_plays_each_of_its_frames_and_ends_with_the_last),
          cmocka_unit_test(a_video_loops_with_an_unbroken_subcarrier),
          cmocka_unit_test(a_video_starts_late_at_the_frame_and_the_subcarrier_phase_that_are_due),
          cmocka_unit_test(a_photograph_or_clip_is_turned_as_its_tag_says_whatever_its_name),
          cmocka_unit_test(a_file_with_no_picture_is_refused))
