// The line selector and the measurements, through the whole chip and the host program.
#include "support/composite.h"
#include "support/distort.h"
#include "support/product.h"
#include "support/test.h"

static double shell_number(const char *command)
{
    struct outcome outcome = shell("%s", command);
    assert_int_equal(outcome.status, 0);
    assert_true(*outcome.out);
    return strtod(outcome.out, NULL);
}

static void write_and_free(struct composite signal, const char *path)
{
    composite_write(signal, path);
    composite_free(signal);
}

TEST(the_example_report_passes_a_good_chain_and_names_the_faults_of_a_bad_one)
{
    const char *report = "backporch run $BACKPORCH_ROOT/docs/examples/chain-report.bp "
                         "-i chain.s16 --loop --keep-going 2>&1";
    struct composite signal = composite_add_noise(composite_hacktv(NTSC, 2, "--vits"), 66, 1);
    composite_write(signal, "chain.s16");
    struct outcome outcome = shell("%s", report);
    assert_int_equal(outcome.status, 0);
    assert_contains(outcome.out, "15 passed, 0 failed");

    distort_transfer(signal, NTSC, 0, 6);
    write_and_free(signal, "chain.s16");
    outcome = shell("%s", report);
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.out, "14 passed, 1 failed");
    assert_near(shell_number("awk -F, 'NR == 3 {print $NF}' chain.csv"), 6 * 0.9 / 1.4, 0.2);
    assert_true(file_exists("chain.png"));
}

TEST(an_inverted_weak_fast_signal_is_measured_as_it_arrived)
{
    struct composite signal = composite_hacktv(PAL, 4, "--vits");
    distort_chroma(signal, PAL, 0.9, -40);
    write_and_free(composite_add_noise(composite_scale(signal, -0.8, 0.1), 62, 2), "in.s16");
    product_run("-i in.s16 --loop --rate 27001350",
                "set input.invert on; wait lock; measure; set line.number 330; waveform l.csv");

    assert_between(product_time(2) - product_time(1), 0.1, 0.55);
    assert_near(product_number(2, "bar_mv"), 560, 1);
    assert_near(product_number(2, "sync_mv"), 240, 1);
    assert_near(product_number(2, "line_us"), 64 / 1.00005, 0.0003);
    assert_near(product_number(2, "subcarrier_hz"), 4433618.75 * 1.00005, 1);
    assert_near(product_number(2, "snr_db"), 62, 1);
    assert_near(product_number(2, "chroma_gain_pct"), 90, 0.5);
    assert_near(product_number(2, "chroma_delay_ns"), -40, 3);
    assert_between(product_number(2, "diff_phase_deg"), 0, 0.3);
    assert_false(product_boolean(2, "clipped"));
    assert_near(shell_number("awk -F, '$1 > 17 && $1 < 18 {print $2; exit}' l.csv"), 560, 4);
    assert_near(shell_number("awk -F, '$1 > 24 && $1 < 28 && $2 > top {top = $2; us = $1} "
                             "END {print us}' l.csv"),
                26.02, 0.04);
}

TEST(our_own_test_lines_read_back_clean_from_the_output_with_no_input)
{
    product_run("", "show bars; set proc.vbi insert; set measure.source output; measure;"
                    "set line.number 100; vectors bars.png");
    assert_near(product_number(3, "bar_mv"), 700, 1.5);
    assert_near(product_number(3, "burst_mv"), 300, 2);
    assert_near(product_number(3, "subcarrier_hz"), 4433618.75, 1);
    assert_near(product_number(3, "pulse_bar_pct"), 100, 0.7);
    assert_near(product_number(3, "chroma_gain_pct"), 100, 1);
    assert_between(product_number(3, "diff_gain_pct"), 0, 0.5);
    assert_between(product_number(3, "diff_phase_deg"), 0, 0.3);

    struct image plot = image_read("bars.png");
    assert_between(image_mean(plot, 0, 450 - 60, 490 - 246, 3, 3), 0, 60); // red's spot
    image_free(plot);
}

TEST(a_report_measures_for_itself_and_leaves_the_slots_alone)
{
    write_and_free(composite_encode((struct encoding){NTSC, .frames = 2}), "bars.s16");
    struct outcome run = shell("backporch run -i bars.s16 --loop --keep-going -e 'report no.png' "
                               "-e 'expect proc.gain > 150' -e 'expect scope.gain within 99 101' "
                               "-e 'report out.pdf' -e 'slot 0' 2>&1");
    assert_contains(run.out, "must end in .pdf");
    assert_contains(run.out, "empty");

    const char *text = shell("pdftotext -layout out.pdf - | tr -s ' '").out;
    assert_contains(text, "FAIL: 1 of 2");
    assert_contains(text, "proc.gain > 150 100 fail");
    assert_contains(text, "scope.gain within 99 101 100 pass");
    assert_contains(text, "subcarrier_hz 3579545.");
    assert_contains(text, "bar_mv not in this signal");
    assert_contains(text, "Vectors of line 140");
    assert_near(shell_number("pdfimages -list out.pdf | awk '$4 == 720 {print $5}'"), 480, 0);
}

// How bright the beam is at a place on the waveform display of a 625-line signal.
static double beam_at(const char *path, int us, int mv)
{
    struct image screen = image_read(path);
    double most = 0;
    for (int y = -1; y <= 1; y++)
        most = fmax(most,
                    image_mean(screen, 2, 100 + 9 * us, 56 + (1000 - mv) * 460 / 1350 + y, 2, 1));
    image_free(screen);
    return most;
}

TEST(the_waveform_monitor_follows_the_selected_line_on_dvi)
{
    write_and_free(composite_hacktv(PAL, 4, "--vits"), "in.s16");
    product_run("-i in.s16 --loop", "wait lock; show waveform; wait ms 200; screenshot 17.png;"
                                    "set line.number 18; wait ms 350; screenshot 18.png");
    assert_between(beam_at("17.png", 54, 560), 200, 255);
    assert_between(beam_at("17.png", 23, 350), 0, 50);
    assert_between(beam_at("18.png", 23, 350), 200, 255);
    assert_between(beam_at("18.png", 60, 700), 0, 150);
}

RUN_TESTS(
    cmocka_unit_test(the_example_report_passes_a_good_chain_and_names_the_faults_of_a_bad_one),
    cmocka_unit_test(an_inverted_weak_fast_signal_is_measured_as_it_arrived),
    cmocka_unit_test(our_own_test_lines_read_back_clean_from_the_output_with_no_input),
    cmocka_unit_test(a_report_measures_for_itself_and_leaves_the_slots_alone),
    cmocka_unit_test(the_waveform_monitor_follows_the_selected_line_on_dvi))
