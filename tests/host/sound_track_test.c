// A conversion's sound against its pictures. The recording is a clock: its two channels are the
// cosine and sine of its own time, so every sample that comes out says where it came from.
#include <sndfile.h>

#include "media/video/sound_track.h"
#include "support/test.h"

enum { RATE = 8000, FRAME = RATE / 25, MOST_FRAMES = 15000 };
static const double PERIOD = 0.04, TURN_S = 0.5;

static double began[MOST_FRAMES];
static float (*track)[2];

static void record_clock(double seconds)
{
    SF_INFO info = {.samplerate = RATE, .channels = 2, .format = SF_FORMAT_WAV | SF_FORMAT_FLOAT};
    SNDFILE *file = sf_open("clock.wav", SFM_WRITE, &info);
    for (int n = 0; n < seconds * RATE; n += FRAME) {
        float block[FRAME][2];
        for (int i = 0; i < FRAME; i++)
            sincosf((float)(2 * M_PI * fmod((n + i) / (RATE * TURN_S), 1)), &block[i][1], block[i]);
        sf_writef_float(file, *block, FRAME);
    }
    sf_close(file);
}

static void dub(int frames)
{
    size_t size;
    free(track);
    FILE *stream = open_memstream((char **)&track, &size);
    struct sound_track *maker;
    assert_null(sound_track_open(&maker, "clock.wav", stream, PERIOD, began[0]));
    for (int n = 1; n < frames; n++)
        assert_null(sound_track_next(maker, began[n]));
    assert_null(sound_track_end(maker));
    sound_track_close(maker);
    fclose(stream);
    assert_int_equal(size, (size_t)frames * FRAME * sizeof *track);
}

static double level(int sample)
{
    return hypotf(track[sample][0], track[sample][1]);
}

// By how much the sound of a sample is ahead of that time in the recording.
static double ahead_ms(int sample, double seconds)
{
    assert_near(level(sample), 1, 0.01);
    double heard = atan2f(track[sample][1], track[sample][0]) / (2 * M_PI) * TURN_S;
    return 1000 * remainder(heard - seconds, TURN_S);
}

static double ahead_in_frame_ms(int frame, double share)
{
    return ahead_ms(frame * FRAME + (int)(share * FRAME), began[frame] + share * PERIOD);
}

TEST(sound_stays_within_3_ms_of_a_tape_that_wanders_for_ten_minutes)
{
    record_clock(630);
    began[0] = 1.234;
    for (int n = 1; n < MOST_FRAMES; n++)
        began[n] = began[n - 1] + PERIOD * (1.01 + 0.03 * cos(n / 300.0) + 0.002 * sin(n / 4.0));
    dub(MOST_FRAMES);
    for (int n = 1; n < MOST_FRAMES; n++)
        assert_near(ahead_in_frame_ms(n, 0), 0, 3);
}

// The board times a frame to 256 clocks, which followed closely would be 0.024 % of flutter.
TEST(the_steps_in_which_frames_are_timed_are_not_heard_as_flutter)
{
    record_clock(21);
    for (int n = 0; n < 500; n++)
        began[n] = 0.1 + floor(n * 1080000 / 256.0) * 256 / 27e6;
    dub(500);
    for (int n = 4; n < 500; n++) {
        double gained_ms =
            ahead_ms(n * FRAME, n * PERIOD) - ahead_ms((n - 1) * FRAME, (n - 1) * PERIOD);
        assert_near(100 * gained_ms / 40, 0, 0.0005);
    }
}

TEST(where_the_pictures_jump_the_sound_is_spliced_and_keeps_its_pitch)
{
    record_clock(3);
    for (int n = 0; n < 40; n++)
        began[n] = 0.1 + PERIOD * (n + (n >= 10 ? 0.45 : 0) - (n >= 20 ? 0.7 : 0));
    dub(40);
    for (int n = 1; n < 40; n++) {
        assert_near(ahead_in_frame_ms(n, 0.8), 0, 1);
        if (n != 20)
            assert_near(ahead_in_frame_ms(n, 0.2), 0, 1);
    }
    assert_near(level(20 * FRAME + FRAME / 2), 0, 0);
    for (int n = FRAME; n < 40 * FRAME; n++)
        assert_near(track[n][0], track[n - 1][0], 0.07); // no click
}

TEST(it_is_silent_before_and_after_the_recording)
{
    record_clock(0.2);
    for (int n = 0; n < 12; n++)
        began[n] = -0.12 + n * PERIOD;
    dub(12);
    assert_near(level(2 * FRAME), 0, 0.001);
    assert_near(ahead_in_frame_ms(5, 0), 0, 1);
    assert_near(level(9 * FRAME), 0, 0.001);

    struct sound_layout layout;
    assert_contains(sound_track_layout("none.wav", &layout), "none.wav: No such file");
    assert_contains(sound_track_layout("/proc/self/exe", &layout), "cannot be read as sound");
}

RUN_TESTS(cmocka_unit_test(sound_stays_within_3_ms_of_a_tape_that_wanders_for_ten_minutes),
          cmocka_unit_test(the_steps_in_which_frames_are_timed_are_not_heard_as_flutter),
          cmocka_unit_test(where_the_pictures_jump_the_sound_is_spliced_and_keeps_its_pitch),
          cmocka_unit_test(it_is_silent_before_and_after_the_recording))
