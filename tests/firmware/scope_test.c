// The live displays and the traces behind the host's plots, on a fake recorder and frame store.
// With SCOPE_PICTURES naming a folder, it leaves there what it drew, as raw YUYV.
// Links: fw/scope/scope.c fw/scope/trace_command.c fw/core/commands_settings.c
#include "fake_engine.h"
#include "fake_recorder.h"
#include "protocol/scope_view.h"
#include "store/frames.h"
#include "store/screen.h"

enum { WHITE = 235 };

static struct picture canvas; // the last to be finished
static int finished;

void screen_put(const struct picture *picture)
{
    buffer_hold(picture->address);
    buffer_release(canvas.address);
    canvas = *picture;
    finished++;
}

static int luma(int x, int y)
{
    return sdram_pointer(canvas.address)[y * canvas.stride + 2 * x];
}

static int count_beam(int x, int y, int reach_x, int reach_y)
{
    int count = 0;
    for (int row = y - reach_y; row <= y + reach_y; row++)
        for (int column = x - reach_x; column <= x + reach_x; column++)
            count += luma(column, row) == WHITE;
    return count;
}

static bool finishes_a_picture(void)
{
    finished = 0;
    for (int polls = 0; !finished && polls < 400; polls++)
        features_poll();
    return finished;
}

static void draw_picture(int show, const char *name)
{
    wish_to_show(show, NULL);
    assert_true(finishes_a_picture());
    wish_to_show(SHOW_LIVE, NULL);
    features_poll();
    if (getenv("SCOPE_PICTURES")) {
        char path[512];
        snprintf(path, sizeof path, "%s/%s.yuyv", getenv("SCOPE_PICTURES"), name);
        FILE *file = fopen(path, "wb");
        fwrite(sdram_pointer(canvas.address), canvas.stride, canvas.height, file);
        fclose(file);
    }
}

// The middle of the first run of graticule rows, at or below `y`, that is as bright as a label.
static int next_major_rule(int y)
{
    while (luma(106, y) != 140 && luma(672, y) != 140)
        y++;
    return y;
}

TEST(the_waveform_puts_sync_blanking_and_bar_on_their_rules)
{
    static const struct standard *const systems[] = {PAL, NTSC};
    for (size_t i = 0; i < COUNT(systems); i++) {
        fake_play(composite_scale(composite_hacktv(systems[i], 1, "--vits"), 1, -0.2), systems[i]);
        draw_picture(SHOW_WAVEFORM, systems[i]->name);
        int white = next_major_rule(50), blanking = next_major_rule(white + 2);
        int tip = next_major_rule(blanking + 2);
        assert_between(count_beam(100 + 9 * 17, white, 0, 1), 2, 3);
        assert_between(count_beam(100 + 9 * 10, blanking, 0, 1), 2, 3);
        assert_between(count_beam(100 + 9 * 2, tip, 0, 1), 2, 3);
        assert_int_equal(count_beam(100 + 9 * 17, blanking, 20, 20), 0);
    }
}

TEST(the_vectors_of_bars_end_in_their_boxes)
{
    // Worked out from the bars' angles and amplitudes: R, Mg, B, Cy, G, Yl.
    static const int places[][2] = {{321, 122}, {436, 151}, {475, 329},
                                    {398, 477}, {283, 448}, {244, 271}};
    fake_play(composite_encode((struct encoding){PAL, .frames = 1}), PAL);
    fake_command("set line.number 100");
    draw_picture(SHOW_VECTORS, "vectors");
    for (size_t i = 0; i < COUNT(places); i++) {
        int x = places[i][0], y = places[i][1], outwards = y < 288 ? -10 : 10;
        assert_true(count_beam(x, y, 2, 2) > 0);
        assert_true(luma(x, y + outwards - 1) == 140 || luma(x, y + outwards + 1) == 140 ||
                    luma(x, y + outwards) == 140);
    }
}

TEST(a_display_without_a_trace_still_shows_its_graticule)
{
    fake_play(composite_encode((struct encoding){PAL, 1, .no_colour = true}), PAL);
    draw_picture(SHOW_VECTORS, "no-burst");
    assert_int_equal(count_beam(360, 288, 300, 230), 0);

    fake.status.locked = false;
    draw_picture(SHOW_WAVEFORM, "no-signal");
    assert_int_equal(count_beam(360, 288, 300, 230), 0);
    assert_in_range(next_major_rule(50), 100, 200);
}

static void set(const char *name, const char *value)
{
    char command[64];
    snprintf(command, sizeof command, "set %s %s", name, value);
    assert_string_equal(fake_command(command), "");
}

// Labels and rules have colour, and captions are dimmer than a beam that has stood still.
static bool is_beam(int x, int y)
{
    const uint8_t *pair = sdram_pointer(canvas.address) + y * canvas.stride + x / 2 * 4;
    return luma(x, y) == WHITE || (pair[1] == 128 && luma(x, y) > 16 && luma(x, y) != 200);
}

TEST(a_signal_at_the_rails_stays_inside_the_graticule)
{
    static const char *const views[][2] = {{"one", "100"}, {"one", "500"}, {"all", "150"}};
    fake_play(composite_scale(composite_encode((struct encoding){NTSC, .frames = 1}), 2, 0), NTSC);
    set("line.number", "100");
    for (size_t i = 0; i < 2 * COUNT(views); i++) {
        bool vectors = i % 2;
        set("scope.lines", views[i / 2][0]);
        set("scope.gain", views[i / 2][1]);
        draw_picture(vectors ? SHOW_VECTORS : SHOW_WAVEFORM, vectors ? "large-vectors" : "large");
        int inside = 0;
        for (int y = 0; y < canvas.height; y++) {
            for (int x = 0; x < canvas.width; x++) {
                bool within = vectors ? hypot((x - 360) / 222.0, (y - 252) / 202.0) <= 1
                                      : x >= 100 && x < 676 && y >= 56 && y <= 420;
                if (is_beam(x, y) && !within)
                    fail_msg("view %zu has beam at %d, %d", i, x, y);
                inside += is_beam(x, y);
            }
        }
        assert_true(inside > 20);
    }
}

TEST(gain_enlarges_the_waveform_with_its_rules_and_the_vectors_against_their_boxes)
{
    fake_play(composite_scale(composite_encode((struct encoding){PAL, .frames = 1}), 0.4, 0), PAL);
    set("line.number", "100");
    set("scope.gain", "250");
    draw_picture(SHOW_WAVEFORM, "gain");
    assert_int_equal(next_major_rule(50), 56 + 460 * 400 / 540);                // blanking
    assert_between(count_beam(100 + 9 * 13, 56 + 460 * 120 / 540, 0, 1), 2, 3); // 280 mV
    draw_picture(SHOW_VECTORS, "gain-vectors");
    assert_true(count_beam(321, 122, 2, 2) > 0); // red
}

// A pulse of 850 mV on the black bar of one line.
static void mark_line(int line)
{
    for (int i = US(58); i < US(61); i++)
        fake.signal.volts[(line - 1) * 1728 + i] = 0.85F;
}

TEST(the_live_overlay_shows_one_odd_line_of_each_field_in_turn)
{
    fake_play(composite_encode((struct encoding){PAL, .frames = 1}), PAL);
    mark_line(622);
    set("scope.lines", "all");
    int seen = 0, x = 100 + 9 * 59, y = 56 + 460 * 150 / 1350;
    for (int picture = 0; picture < 2; picture++) {
        draw_picture(SHOW_WAVEFORM, "all");
        seen += is_beam(x, y) || is_beam(x, y - 1);
        assert_true(count_beam(100 + 9 * 13, 56 + 460 * 300 / 1350, 0, 1) > 0); // the white bar
    }
    assert_int_equal(seen, 1);
    draw_picture(SHOW_VECTORS, "all-vectors");
    assert_true(count_beam(321, 122, 2, 2) > 0);
}

TEST(the_next_picture_waits_until_the_readers_have_left_the_last_but_one)
{
    fake_play(composite_silence(PAL->line_clocks), PAL);
    wish_to_show(SHOW_WAVEFORM, NULL);
    assert_true(finishes_a_picture());
    *fake_register(REG_STORE_HOLDS_READ) = BUFFER_NUMBER(canvas.address) | FRAME_VALID;
    assert_true(finishes_a_picture());
    assert_false(finishes_a_picture());
    *fake_register(REG_STORE_HOLDS_READ) = 0;
    draw_picture(SHOW_WAVEFORM, "next");
}

TEST(a_canvas_is_not_lent_until_the_engine_has_blacked_it_even_after_show_live)
{
    fake_play(composite_silence(PAL->line_clocks), PAL);
    engine.job_ms = 5;
    wish_to_show(SHOW_WAVEFORM, NULL);
    features_poll();
    wish_to_show(SHOW_LIVE, NULL);
    features_poll();
    assert_true(engine_busy());
    assert_false(engine_is_robbed());

    engine.job_ms = engine.until_ms = 0;
    fake_interrupt(EVENT_ENGINE);
    assert_true(*fake_register(REG_STORE_LENT) & engine.buffers);
}

static const int32_t *trace(int line, const char *what)
{
    char command[32];
    snprintf(command, sizeof command, "set line.number %d", line);
    assert_string_equal(fake_command(command), "");
    snprintf(command, sizeof command, "trace %s", what);
    const char *reply = fake_command(command), *name = "\"address\":";
    assert_contains(reply, name);
    uint32_t address = (uint32_t)strtoul(strstr(reply, name) + strlen(name), NULL, 0);
    return (const int32_t *)(void *)sdram_pointer(address);
}

TEST(the_map_of_all_lines_has_each_picture_line_once_and_no_other)
{
    static const int marked[] = {17, 23, 24, 310, 336, 622, 623};
    fake_play(composite_encode((struct encoding){PAL, .frames = 1}), PAL);
    for (size_t i = 0; i < COUNT(marked); i++)
        mark_line(marked[i]);
    fake_noise(100, 1);
    set("scope.lines", "all");
    const uint8_t *map = (const uint8_t *)trace(17, "samples");
    int four_passes = 0;
    for (int pass = 0; pass < 4; pass++)
        four_passes += (GLOW_FULL + 3 - four_passes) / 4;
    assert_int_equal(map[GLOW_SIDE * 150 / 1400 * GLOW_SIDE + 9 * 59], four_passes);
    assert_int_equal(fake.recordings, 2 * 287);
}

TEST(the_filters_part_red_into_its_luma_and_its_chroma)
{
    static const struct standard *const systems[] = {PAL, NTSC};
    for (size_t i = 0; i < 2 * COUNT(systems); i++) {
        const struct standard *standard = systems[i / 2];
        bool chroma = i % 2;
        double span_mv = (standard->white - standard->black) * 700.0 / 4096, sum = 0, energy = 0;
        if (!chroma)
            fake_play(composite_encode((struct encoding){standard, .frames = 1}), standard);
        set("scope.filter", chroma ? "chroma" : "luma");
        const int32_t *uv = trace(100, "samples") + standard->first_pixel + 930;
        const int count = standard == PAL ? 122 : 113; // whole cycles
        for (int k = 0; k < count; k++) {
            sum += uv[k] / 1e3;
            energy += uv[k] / 1e3 * uv[k] / 1e3;
        }
        double mean = sum / count, peak = sqrt(2 * (energy / count - mean * mean));
        assert_near(mean, chroma ? 0 : standard->black * 700.0 / 4096 + 0.2243 * span_mv, 1);
        assert_near(peak, chroma ? 0.4743 * span_mv : 0, 1.5);
        draw_picture(SHOW_WAVEFORM, chroma ? "chroma" : "luma");
    }
}

TEST(blanking_is_zero_on_broad_pulses_too)
{
    static const int broad[] = {1, 3, 314, 315}, plain[] = {5, 6, 7, 313, 316, 320};
    fake_play(composite_scale(composite_encode((struct encoding){PAL, .frames = 1}), 1, 0.2), PAL);
    const int at = US(15);
    for (size_t i = 0; i < COUNT(broad); i++)
        assert_near(trace(broad[i], "samples")[at], -300000, 2000);
    for (size_t i = 0; i < COUNT(plain); i++)
        assert_near(trace(plain[i], "samples")[at], 0, 2000);
}

TEST(red_has_its_angle_and_size_in_every_standard_on_both_sides_of_the_pal_switch)
{
    for (const struct standard *each = standards; each < standards + STANDARD_BURST_COUNT; each++) {
        fake_play(composite_encode((struct encoding){each, .frames = 1}), each);
        for (int line = 100; line <= 101; line++) {
            const int32_t *uv = trace(line, "vectors") + (each->first_pixel + 990 - 140) / 3 * 2L;
            assert_near(atan2(uv[1], uv[0]) * 180 / M_PI, 103.5, 0.5);
            assert_near(hypot(uv[0], uv[1]) / 1e3, 332 * (each->white - each->black) / 4096.0, 2);
        }
    }
}

TEST(a_trace_fails_on_a_line_that_is_gone_or_has_no_burst)
{
    fake_play(composite_encode((struct encoding){PAL, .frames = 1}), PAL);
    fake_command("set line.number 4");
    assert_contains(fake_command("trace vectors"), "line 4 has no burst");
    fake_command("set line.number 600");
    fake.status.standard = NTSC;
    assert_contains(fake_command("trace samples"), "has 525 lines");
}

RUN_TESTS(
    cmocka_unit_test(the_next_picture_waits_until_the_readers_have_left_the_last_but_one),
    cmocka_unit_test(a_canvas_is_not_lent_until_the_engine_has_blacked_it_even_after_show_live),
    cmocka_unit_test(the_waveform_puts_sync_blanking_and_bar_on_their_rules),
    cmocka_unit_test(the_vectors_of_bars_end_in_their_boxes),
    cmocka_unit_test(a_display_without_a_trace_still_shows_its_graticule),
    cmocka_unit_test(a_signal_at_the_rails_stays_inside_the_graticule),
    cmocka_unit_test(gain_enlarges_the_waveform_with_its_rules_and_the_vectors_against_their_boxes),
    cmocka_unit_test(the_live_overlay_shows_one_odd_line_of_each_field_in_turn),
    cmocka_unit_test(the_map_of_all_lines_has_each_picture_line_once_and_no_other),
    cmocka_unit_test(the_filters_part_red_into_its_luma_and_its_chroma),
    cmocka_unit_test(blanking_is_zero_on_broad_pulses_too),
    cmocka_unit_test(red_has_its_angle_and_size_in_every_standard_on_both_sides_of_the_pal_switch),
    cmocka_unit_test(a_trace_fails_on_a_line_that_is_gone_or_has_no_burst))
