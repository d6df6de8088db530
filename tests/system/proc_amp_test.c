// Both paths of the whole instrument, seen at the composite output, which the monitor watches too.
#include "support/product.h"
#include "support/test.h"
#include "support/waveform.h"

static struct composite bars(struct encoding encoding)
{
    encoding.frames = encoding.frames ? encoding.frames : 9;
    return composite_encode(encoding);
}

// The last frame that was sent before that command ended.
static struct waveform frame_before(struct composite out, int command,
                                    const struct standard *standard)
{
    out.count = (size_t)fmin((double)out.count, product_time(command) * 27e6);
    return waveform_last_frame(out, standard);
}

// Over some lines, so that noise counts for little.
static double bars_error(const struct waveform *frame)
{
    double errors[21];
    for (size_t i = 0; i < COUNT(errors); i++) {
        size_t place = i;
        double error = waveform_bars_error(frame, 100 + (int)i);
        for (; place > 0 && errors[place - 1] > error; place--)
            errors[place] = errors[place - 1];
        errors[place] = error;
    }
    return errors[COUNT(errors) / 2];
}

// Plays bars through the direct path and then through the store.
static void check_both_paths(const char *name, struct composite in, const struct standard *standard,
                             double error_mv)
{
    composite_write(in, "in.s16");
    composite_free(in);
    product_run("-i in.s16 -o out.s16",
                "set input.standard %s; wait lock; wait fields 6; set proc.path tbc; wait fields 7",
                standard == &standards[STANDARD_NTSC_J] ? "ntsc-j" : "auto");
    struct composite out = composite_read("out.s16");

    for (int command = 2; command <= 4; command += 2) {
        struct waveform frame = frame_before(out, command, standard);
        print_message("%s, %s: bars within %.1f mV\n", name, command == 2 ? "direct" : "tbc",
                      bars_error(&frame));
        assert_between(bars_error(&frame), 0, error_mv);
        assert_near(waveform_mv(&frame, 100, 2), standard->sync * -700.0 / 4096, 1.5);
        assert_near(2 * cabs(waveform_burst(&frame, 100)), standard->burst * 700.0 / 4096, 3);
        if (command == 4)
            assert_near(frame.zero_h[500] - frame.zero_h[10], 490 * standard->line_clocks, 0.05);
    }
    composite_free(out);
}

TEST(both_paths_carry_every_system)
{
    for (size_t i = STANDARD_NTSC_J; i < STANDARD_BURST_COUNT; i++)
        check_both_paths(standards[i].name, bars((struct encoding){.standard = &standards[i]}),
                         &standards[i], 8);
}

static double two_per_cent_slow(double clock)
{
    return clock / 50;
}

// Wow, and a head switch of 5 us six and a half lines before each field.
static double tape(double clock)
{
    return 54 * sin(2 * M_PI * 12 * clock / 27e6) +
           135 * ((long)(clock / 1728 + 6.5) * 2 / 625 % 2);
}

TEST(both_paths_repair_rough_signals)
{
    struct encoding pal = {.standard = PAL}, ntsc = {.standard = NTSC};
    check_both_paths("weak and noisy",
                     composite_scale(composite_add_noise(bars(pal), 32, 1), 0.3, 0.4), PAL, 25);
    check_both_paths("copy-protected", composite_hacktv(NTSC, 9, "--acp"), NTSC, 12);

    ntsc.delay = two_per_cent_slow;
    check_both_paths("slow", bars(ntsc), NTSC, 12);

    pal.delay = tape;
    pal.sync_gain = 0.6;
    struct composite worn = bars(pal);
    for (size_t start = 70000; start + 900 < worn.count; start += 1080000 / 4)
        for (size_t n = 0; n < 900; n++)
            worn.volts[start + n] = -0.3F;
    check_both_paths("tape with crushed sync and drop-outs", worn, PAL, 12);
}

TEST(a_progressive_source_stays_so_on_the_direct_path_and_is_interlaced_by_the_store)
{
    struct composite in = bars((struct encoding){NTSC, .frames = 18, .progressive_lines = 262});
    composite_write(in, "in.s16");
    product_run("-i in.s16 -o out.s16",
                "wait lock; wait fields 4; get status.delay_ms; set proc.path tbc; wait fields 7");
    struct composite out = composite_read("out.s16");

    // From the field sync to well into the picture, the output is the input under new blanking.
    size_t field = 262 * 1716UL, delay = (size_t)lround(product_number(2, NULL) * 27e3);
    size_t first = ((size_t)(product_time(1) * 27e6) / field - 1) * field;
    for (size_t n = first + 40; n < first + 100 * 1716UL; n += 1716)
        assert_near(out.volts[n + 59], in.volts[n], 0.003);
    assert_near(out.volts[first + 99 * 1716UL + 700 + 59], in.volts[first + 99 * 1716UL + 700],
                0.005);
    assert_between(delay, 0, 81);

    struct waveform frame = frame_before(out, 4, NTSC);
    assert_between(bars_error(&frame), 0, 8);
}

TEST(bare_sync_genlocks_the_generator_which_runs_on_when_it_goes)
{
    struct image black = image_flat(720, 480, 0, 0, 0);
    struct encoding sync = {&standards[STANDARD_NTSC_J], 6, &black, 1, .no_colour = true};
    size_t ahead = 100 * 1716UL + 333;
    struct composite b = composite_encode(sync);
    composite_write(composite_cut(b, ahead, b.count - ahead), "b.s16");
    product_run("-b b.s16 -o out.s16",
                "set input.standard ntsc; show bars; set proc.reference b; set proc.vbi insert; "
                "wait ms 150; get status.genlock; wait ms 110; get status.genlock; "
                "get status.timing");
    assert_true(product_boolean(5, NULL));
    assert_false(product_boolean(7, NULL));
    assert_string_equal(product_string(8, NULL), "no-reference");

    struct composite out = composite_read("out.s16");
    assert_between(waveform_longest_without_sync_us(out), 0, 65);
    for (int command = 4; command <= 6; command += 2) {
        struct waveform frame = frame_before(out, command, NTSC);
        assert_near(remainder(frame.zero_h[1] + (double)ahead, (double)frame_clocks(NTSC)), 0,
                    command == 4 ? 0.3 : 27);
        assert_between(bars_error(&frame), 0, 4);
        assert_near(waveform_mv(&frame, 17, 20), 714.3, 2);
    }
}

TEST(the_tape_transfer_example_runs)
{
    composite_write(bars((struct encoding){PAL, .frames = 6, .delay = tape}), "tape.s16");
    struct outcome done = shell(
        "backporch run $BACKPORCH_ROOT/docs/examples/tape-transfer.bp -i tape.s16 -o out.s16");
    assert_string_equal(done.err, "");
    assert_int_equal(done.status, 0);
    struct waveform frame = waveform_last_frame(composite_read("out.s16"), PAL);
    assert_near(waveform_bar(&frame, 100, 0).mv, 700, 6);
    assert_near(2 * cabs(waveform_bar(&frame, 100, 5).chroma), 664 * 1.1, 14);
}

RUN_TESTS(cmocka_unit_test(both_paths_carry_every_system),
          cmocka_unit_test(both_paths_repair_rough_signals),
          cmocka_unit_test(
              a_progressive_source_stays_so_on_the_direct_path_and_is_interlaced_by_the_store),
          cmocka_unit_test(bare_sync_genlocks_the_generator_which_runs_on_when_it_goes),
          cmocka_unit_test(the_tape_transfer_example_runs))
