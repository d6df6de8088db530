// The monitor accepts another encoder's signal, and notices each kind of damage to it.
#include "board/composite_monitor.h"
#include "support/composite.h"
#include "support/test.h"

enum { LINE = 1728, FRAME = 625 * LINE, LINE_100 = 99 * LINE };

static unsigned good_fields;

// `csync_n` is sliced from `timing`, which is the signal before it was damaged.
static const char *fault_of(struct composite signal, struct composite timing)
{
    static char fault[200];
    struct composite_monitor *monitor = composite_monitor_open();
    for (size_t n = 10 * LINE + 500; n + 2 < signal.count; n++)
        composite_monitor_clock(
            monitor, &(struct pins){.dac = (uint16_t)lrint(330 + signal.volts[n + 2] * 512 / 0.7),
                                    .csync_n = timing.volts[n] > -0.146});
    good_fields = composite_monitor_good_fields(monitor);
    const char *seen = composite_monitor_fault(monitor);
    (void)snprintf(fault, sizeof fault, "%s", seen ? seen : "none");
    composite_monitor_close(monitor);
    return fault;
}

static struct composite encode(const struct standard *standard, int frames, bool no_colour)
{
    struct image picture = image_flat(720, standard->rows, 0.5F, 0.4F, 0.4F);
    struct composite signal = composite_encode(
        (struct encoding){standard, frames, &picture, .picture_count = 1, .no_colour = no_colour});
    image_free(picture);
    return signal;
}

static void fill(struct composite signal, size_t first, size_t count, double volts)
{
    while (count--)
        signal.volts[first++] = (float)volts;
}

TEST(a_standard_signal_passes)
{
    const struct standard *systems[] = {PAL, NTSC, SECAM};
    for (size_t i = 0; i < COUNT(systems); i++) {
        struct composite signal = encode(systems[i], 2, false);
        struct composite timing = encode(systems[i], 2, true);
        assert_string_equal(fault_of(signal, timing), "none");
        assert_int_equal(good_fields, 2);
        composite_free(signal);
        composite_free(timing);
    }
}

TEST(damage_to_a_line_is_named)
{
    static const struct {
        long first, count; // from 0H of a picture line
        double volts;
        bool in_csync_too;
        const char *fault;
    } cases[] = {
        {-10, 150, 0, true, "no sync for 69 us"},
        {100, 40, 0, true, "a sync pulse of 3.70 us"},
        {400, 127, -0.3, true, "from one sync pulse to the next"},
        {40, 1, -0.29, false, "from flat"},
        {-5, 5, -0.3, false, "csync_n does not match"},
        {-20, 1, 0.01, false, "a front porch at 10 mV"},
        {134, 1, 0.01, false, "a breezeway"},
        {238, 1, 0.01, false, "a back porch"},
        {160, 50, 0.1, false, "a burst of 0.00 MHz"},
        {800, 60, -0.3, false, "a picture that goes down"},
        {216 * LINE + 500, 1, 0.1, false, "within the field sync"},
    };
    struct composite clean = encode(PAL, 1, true);
    for (size_t i = 0; i < COUNT(cases); i++) {
        struct composite signal = composite_silence(clean.count);
        memcpy(signal.volts, clean.volts, clean.count * sizeof *clean.volts);
        fill(signal, (size_t)(LINE_100 + cases[i].first), (size_t)cases[i].count, cases[i].volts);
        assert_contains(fault_of(signal, cases[i].in_csync_too ? signal : clean), cases[i].fault);
        composite_free(signal);
    }
    composite_free(clean);
}

TEST(field_sync_may_be_odd_four_times_running_but_not_five)
{
    struct composite signal = encode(PAL, 4, true);
    for (size_t field = 1; field <= 5; field++) {
        if (field == 5)
            assert_string_equal(fault_of(signal, signal), "none");
        // One equalising pulse after the broad ones goes missing.
        fill(signal, field * FRAME / 2 + 3 * LINE + LINE / 2 - 10, 100, 0);
    }
    assert_contains(fault_of(signal, signal), "field sync that stays wrong");
    composite_free(signal);
}

RUN_TESTS(cmocka_unit_test(a_standard_signal_passes), cmocka_unit_test(damage_to_a_line_is_named),
          cmocka_unit_test(field_sync_may_be_odd_four_times_running_but_not_five))
