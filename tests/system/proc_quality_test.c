// Test signals through each path, read with the instrument's own `measure`. The figures that this
// prints are those in docs/proc-amp.md.
#include "support/product.h"
#include "support/test.h"
#include "support/test_signals.h"

enum { PACKETS = 6 };

static double packet_db(int command, size_t packet)
{
    return json_number_value(json_array_get(product_value(command, "multiburst_db"), packet));
}

static void print_figures(int command, const struct standard *standard, const char *what)
{
    print_message("%s, %s: gain %.2f %%, phase %.2f degrees, multiburst", standard->name, what,
                  product_number(command, "diff_gain_pct"),
                  product_number(command, "diff_phase_deg"));
    for (size_t packet = 0; packet < PACKETS; packet++)
        print_message(" %.2f", packet_db(command, packet));
    print_message(" dB\n");
}

TEST(test_lines_cross_each_path_as_they_would_a_broadcast_synchroniser)
{
    for (size_t i = 0; i < 2; i++) {
        const struct standard *standard = &standards[i];
        struct composite in = composite_hacktv(standard, 4, "--vits");
        composite_write(in, "in.s16");
        composite_free(in);
        product_run("-i in.s16 --loop -o out.s16",
                    "set measure.source output; wait lock; wait fields 2; measure; "
                    "set proc.path tbc; wait fields 4; measure");

        for (int command = 3; command <= 6; command += 3) {
            print_figures(command, standard, command == 3 ? "direct" : "tbc");
            assert_between(product_number(command, "diff_gain_pct"), 0, 1);
            assert_between(product_number(command, "diff_phase_deg"), 0, 1);
            for (size_t packet = 0; packet < PACKETS; packet++)
                assert_near(packet_db(command, packet), 0, 0.5);
        }
    }
}

struct service {
    const struct standard *standard;
    int lines[2], bits, bits_a_line;
    double start_us, high_mv;
};

static bool bit_of(int place)
{
    uint64_t seed = (uint64_t)place;
    return random_bits(&seed) >> 31;
}

static double bit_us(const struct service *service)
{
    return service->standard->line_clocks / 27.0 / service->bits_a_line;
}

// Each bit is a sine-squared pulse two bits wide, so that neighbours add up to a flat level.
static void draw_bits(float *line, const struct service *service)
{
    for (int n = 0; n < service->standard->line_clocks; n++) {
        double place = (n / 27.0 - service->start_us) / bit_us(service);
        for (int k = (int)floor(place); k <= floor(place) + 1; k++)
            if (k >= 0 && k < service->bits && bit_of(k))
                line[n] += (float)(service->high_mv / 1e3 * pow(cos(M_PI_2 * (place - k)), 2));
    }
}

TEST(every_bit_of_teletext_and_captions_crosses_the_corrector)
{
    static const struct service services[] = {
        {PAL, {7, 335}, 360, 444, 10.3, 462},
        {NTSC, {21, 284}, 25, 32, 11.5, 357},
    };
    for (const struct service *service = services; service < services + 2; service++) {
        const struct standard *standard = service->standard;
        struct composite in = composite_encode((struct encoding){standard, .frames = 6});
        for (size_t frame = 0; frame < in.count; frame += frame_clocks(standard))
            for (int i = 0; i < 2; i++)
                draw_bits(in.volts + frame + (service->lines[i] - 1L) * standard->line_clocks,
                          service);
        composite_write(in, "in.s16");
        composite_free(in);
        product_run("-i in.s16 --rate 27.003M -o out.s16", "set proc.path tbc; wait end");

        struct waveform frame = waveform_last_frame(composite_read("out.s16"), standard);
        for (int i = 0; i < 2; i++)
            for (int k = 0; k < service->bits; k++)
                assert_near(
                    waveform_mv(&frame, service->lines[i], service->start_us + k * bit_us(service)),
                    bit_of(k) * service->high_mv, 0.05 * service->high_mv);
        composite_free(frame.signal);
    }
}

// Each test signal fills a band of picture lines. `measure` looks in the field blanking only, so a
// line from the middle of each band of the output is copied there, and played back in.
static void measure_on_picture_lines(const struct standard *standard, const char *path)
{
    static const int lines_625[] = {17, 18, 330, 331, 0}, lines_525[] = {17, 280, 0};
    const int *lines = standard->lines == 625 ? lines_625 : lines_525;
    size_t clocks = standard->line_clocks, frame = frame_clocks(standard);

    struct composite in = composite_encode((struct encoding){standard, .frames = 7});
    for (int i = 0; lines[i]; i++)
        for (int line = lines[i] + 40 + 24 * i - 8; line <= lines[i] + 40 + 24 * i + 8; line++)
            test_signal_draw(in, standard, lines[i], line);
    composite_write(in, "in.s16");
    composite_free(in);
    product_run("-i in.s16 -o out.s16", "set proc.path %s; wait fields 13", path);

    struct composite out = composite_read("out.s16");
    size_t first = (size_t)waveform_last_frame(out, standard).zero_h[1] - frame;
    out = composite_cut(out, first, 2 * frame);
    for (size_t start = 0; start < out.count; start += frame)
        for (int i = 0; lines[i]; i++) {
            float *to = out.volts + start + (size_t)(lines[i] - 1) * clocks + 243;
            memcpy(to, to + (size_t)(40 + 24 * i) * clocks, (clocks - 263) * sizeof *to);
        }
    composite_write(out, "again.s16");
    composite_free(out);
    product_run("-i again.s16 --loop", "measure");
}

TEST(the_same_signals_on_picture_lines_keep_their_levels_and_response)
{
    for (size_t i = 0; i < 4; i++) {
        const struct standard *standard = &standards[i / 2];
        measure_on_picture_lines(standard, i % 2 ? "tbc" : "direct");
        print_figures(0, standard, i % 2 ? "tbc, picture line" : "direct, picture line");
        assert_between(product_number(0, "diff_gain_pct"), 0, 0.5);
        assert_near(product_number(0, "bar_mv"), standard->white * 700.0 / 4096, 10);
        for (size_t packet = 0; packet < (i % 2 ? PACKETS - 1 : PACKETS); packet++)
            assert_near(packet_db(0, packet), 0, 0.5);
    }
}

RUN_TESTS(cmocka_unit_test(test_lines_cross_each_path_as_they_would_a_broadcast_synchroniser),
          cmocka_unit_test(every_bit_of_teletext_and_captions_crosses_the_corrector),
          cmocka_unit_test(the_same_signals_on_picture_lines_keep_their_levels_and_response))
