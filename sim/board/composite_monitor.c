#include "board/composite_monitor.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "board/converters.h"

#define US(time) (((int)((time)*2700) + 50) / 100) // clocks

enum {
    KEPT = 2048,     // samples; more than a line
    EDGE = US(0.25), // half of the slowest legal edge of sync
    SMALL = 20,      // codes: a sync or burst too small to measure
    SHORTEST_LINE = US(58.9),
    LONGEST_LINE = US(69.1),
    MOST_ODD_FIELDS = 4,
};

enum pulse { LINE_SYNC, EQUALISING, BROAD };

struct composite_monitor {
    int16_t levels[KEPT]; // codes above blanking, by the clock at the connector
    int64_t now, fall, rise;
    bool low, started;

    // The field so far, which begins at its first broad pulse.
    enum pulse previous;
    int half_lines, broad, after, before, line_syncs;
    bool out_of_order, in_field;
    unsigned good_fields, odd_fields, odd_running;

    char fault[120];
};

static void complain(struct composite_monitor *monitor, const char *what, double figure)
{
    if (monitor->fault[0])
        return;
    char text[80];
    (void)snprintf(text, sizeof text, what, figure);
    (void)snprintf(monitor->fault, sizeof monitor->fault, "%s, at %.6f s", text,
                   (double)monitor->fall / 27e6);
}

static int level(const struct composite_monitor *monitor, int64_t clock)
{
    return monitor->levels[clock & (KEPT - 1)];
}

// In 10-bit codes above the one nearest to 0 V, which is 330 of them, whatever the converter.
static int16_t level_of_pins(uint16_t pins)
{
    int code = converter_recode(pins, DAC_BITS, DAC_TWOS_COMPLEMENT, DAC_INVERTED);
    return (int16_t)((code - ((330 << DAC_BITS) + 512) / 1024) * 1024 / (1 << DAC_BITS));
}

static double millivolts(double codes)
{
    return codes * 700 / 512;
}

static void expect_flat(struct composite_monitor *monitor, int64_t from, int64_t to, int wanted,
                        const char *what)
{
    for (int64_t clock = from; clock < to; clock++)
        if (level(monitor, clock) != wanted)
            complain(monitor, what, millivolts(level(monitor, clock) - wanted));
}

// Of the tone in the 1.2 µs from that clock, or -1 if it is too small. For a sine,
// x[n - 1] + x[n + 1] is 2 cos(w) x[n].
static double tone_mhz(const struct composite_monitor *monitor, int64_t from)
{
    double energy = 0, neighbours = 0;
    for (int64_t n = from; n < from + US(1.2); n++) {
        energy += level(monitor, n) * level(monitor, n);
        neighbours += level(monitor, n) * (level(monitor, n - 1) + level(monitor, n + 1));
    }
    if (energy < 1.2 * 27 * SMALL * SMALL)
        return -1;
    return acos(fmax(-1, fmin(1, neighbours / energy / 2))) * 27 / (2 * acos(-1));
}

static bool is_secam_at_rest(double mhz)
{
    return fabs(mhz - 4.25) < 0.02 || fabs(mhz - 4.406) < 0.02;
}

static void check_back_porch(struct composite_monitor *monitor)
{
    int64_t fall = monitor->fall;
    double mhz = tone_mhz(monitor, fall + US(6.2));
    if (is_secam_at_rest(mhz) && is_secam_at_rest(tone_mhz(monitor, fall + US(8.7))))
        return;
    expect_flat(monitor, fall + US(8.7), fall + US(9), 0, "a back porch at %.0f mV");
    if (mhz >= 0 && fabs(mhz - 4.434) > 0.05 && fabs(mhz - 3.579) > 0.05)
        complain(monitor, "a burst of %.2f MHz", mhz);
}

// A sync separator looks at about a microsecond at a time.
static void check_picture(struct composite_monitor *monitor, int tip)
{
    int64_t from = monitor->fall + US(8.8);
    int sum = 0;
    for (int64_t clock = from; clock < monitor->now - EDGE; clock++) {
        sum += level(monitor, clock) - (clock >= from + US(1) ? level(monitor, clock - US(1)) : 0);
        if (millivolts(tip) < -280 && sum < tip * US(1) * 9 / 10)
            complain(monitor, "a picture that goes down to %.0f mV", millivolts(sum) / 27);
    }
}

// From one pulse's leading edge to the next's.
static void check_levels(struct composite_monitor *monitor, enum pulse pulse)
{
    int64_t fall = monitor->fall, rise = monitor->rise, next = monitor->now;
    int tip = level(monitor, (fall + rise) / 2);

    if (tip > 0)
        complain(monitor, "a sync tip at %.0f mV", millivolts(tip));
    expect_flat(monitor, fall + EDGE, rise - EDGE, tip, "a sync tip that is %.0f mV from flat");
    if (tip < -SMALL && (2 * level(monitor, fall - 2) < tip || 2 * level(monitor, fall + 1) > tip ||
                         2 * level(monitor, rise - 2) > tip || 2 * level(monitor, rise + 1) < tip))
        complain(monitor, "a sync edge of %.0f mV that csync_n does not match", millivolts(tip));

    expect_flat(monitor, next - US(1.2), next - EDGE, 0, "a front porch at %.0f mV");
    if (pulse != LINE_SYNC) {
        expect_flat(monitor, rise + EDGE, next - EDGE, 0, "%.0f mV within the field sync");
        return;
    }
    expect_flat(monitor, rise + EDGE, rise + EDGE + 1, 0, "a breezeway at %.0f mV");
    check_back_porch(monitor);
    check_picture(monitor, tip);
}

static bool field_is_good(const struct composite_monitor *monitor)
{
    int halves = monitor->half_lines, group = monitor->broad;
    if (monitor->out_of_order || (group != 5 && group != 6) || monitor->after != group)
        return false;
    if (halves % 2)
        return halves == (group == 5 ? 625 : 525) && monitor->before == group;
    // A progressive scan has whole lines only, and about as many as a standard's field.
    return abs(halves - (group == 5 ? 625 : 525)) < 24 && monitor->before == group / 2 * 2;
}

static void end_field(struct composite_monitor *monitor)
{
    if (monitor->in_field && field_is_good(monitor)) {
        monitor->good_fields++;
        monitor->odd_running = 0;
    } else if (monitor->in_field) {
        monitor->odd_fields++;
        if (++monitor->odd_running > MOST_ODD_FIELDS)
            complain(monitor, "field sync that stays wrong, with %.1f lines to the field",
                     monitor->half_lines / 2.0);
    }
    monitor->half_lines = monitor->broad = monitor->after = monitor->before = 0;
    monitor->line_syncs = 0;
    monitor->out_of_order = false;
    monitor->in_field = true;
}

// A field is broad pulses, equalising pulses, line syncs, and equalising pulses again.
static void count_pulse(struct composite_monitor *monitor, enum pulse pulse, int half_lines)
{
    if ((pulse == BROAD && monitor->previous != BROAD) || monitor->half_lines > 700)
        end_field(monitor);
    monitor->previous = pulse;
    monitor->half_lines += half_lines;

    if (pulse == BROAD) {
        monitor->broad++;
    } else if (pulse == EQUALISING) {
        *(monitor->line_syncs ? &monitor->before : &monitor->after) += 1;
    } else {
        monitor->out_of_order |= monitor->before > 0;
        monitor->line_syncs++;
    }
}

static void check_pulse(struct composite_monitor *monitor)
{
    int width = (int)(monitor->rise - monitor->fall), span = (int)(monitor->now - monitor->fall);
    enum pulse pulse = width < US(3.5) ? EQUALISING : width < US(10) ? LINE_SYNC : BROAD;
    int half_lines = span < SHORTEST_LINE ? 1 : 2;

    if (span * 2 < SHORTEST_LINE || span * 2 > LONGEST_LINE * half_lines)
        complain(monitor, "%.2f us from one sync pulse to the next", span / 27.0);
    if (pulse == BROAD ? abs(span - width - US(4.7)) > US(0.1)
                       : abs(width - (pulse == LINE_SYNC ? US(4.7) : US(2.33))) > US(0.1))
        complain(monitor, "a sync pulse of %.2f us", width / 27.0);

    check_levels(monitor, pulse);
    count_pulse(monitor, pulse, half_lines);
}

void composite_monitor_clock(struct composite_monitor *monitor, const struct pins *pins)
{
    monitor->now++;
    monitor->levels[(monitor->now + DAC_DELAY) & (KEPT - 1)] = level_of_pins(pins->dac);
    if (monitor->now - monitor->fall == LONGEST_LINE + 1)
        complain(monitor, "no sync for %.0f us", LONGEST_LINE / 27.0);
    if (monitor->low == !pins->csync_n)
        return;

    monitor->low = !pins->csync_n;
    if (!monitor->low) {
        monitor->rise = monitor->now;
        return;
    }
    if (monitor->started && !monitor->fault[0])
        check_pulse(monitor);
    monitor->started = true;
    monitor->fall = monitor->now;
}

struct composite_monitor *composite_monitor_open(void)
{
    return calloc(1, sizeof(struct composite_monitor));
}

void composite_monitor_close(struct composite_monitor *monitor)
{
    free(monitor);
}

const char *composite_monitor_fault(const struct composite_monitor *monitor)
{
    return monitor->fault[0] ? monitor->fault : NULL;
}

unsigned composite_monitor_good_fields(const struct composite_monitor *monitor)
{
    return monitor->good_fields;
}

unsigned composite_monitor_odd_fields(const struct composite_monitor *monitor)
{
    return monitor->odd_fields;
}
