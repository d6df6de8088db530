// Decides when an input is locked. The hardware finds lines and field syncs by itself; the gain
// and the colour search start as soon as it has the lines, and the second field sync gives the
// count of lines. If all is settled by then, the signal is accepted in that field's interrupt.
// From then on the count may change, and the fields jump, with no break in the picture.
#include <stddef.h>

#include "input/front_end.h"

enum { LEAST_HALVES = 448, LEAST_LINE_CLOCKS = 1664 }; // the scan register counts from these
enum { FEWEST_HALVES = 480, MOST_HALVES = 680, SIMILAR_HALVES = 32 };
enum { FIELDS_BEFORE_RESTART = 3, FIELDS_BEFORE_CHANGE = 3, MOST_ERRATIC = 4 };
enum { LEAST_NOISE = 8 }; // u.7 clocks: 2 ns

static uint32_t scan(const struct front_end *front)
{
    const struct standard *standard = front->status.standard;
    return FIELD_PUT(SYNC_SCAN_HALVES, front->halves - LEAST_HALVES) |
           FIELD_PUT(SYNC_SCAN_CLOCKS, standard->line_clocks - LEAST_LINE_CLOCKS) |
           FIELD_PUT(SYNC_SCAN_LINES_525, standard->lines == 525) |
           FIELD_PUT(SYNC_SCAN_SMOOTH, front->smooth) |
           FIELD_PUT(SYNC_SCAN_WHITE_PORCH, front->agc.white_porch);
}

static void set_scan(struct front_end *front, const struct standard *standard, unsigned halves)
{
    front->halves = (uint16_t)halves;
    front->status.standard = standard;
    front->status.interlaced = halves % 2;
    front->status.lines = (uint16_t)(halves % 2 ? standard->lines : halves / 2);
    front_write(front, SYNC_SCAN, scan(front));
}

static void unlock(struct front_end *front, bool is_loss)
{
    if (!front->status.locked)
        return;
    front_write(front, SYNC_COMMAND, SYNC_COMMAND_DROP);
    front->status.locked = false;
    front->status.breaks++;
    front->losses += is_loss && !front->cut;
    front->cut = false;
    colour_publish(front);
}

// The hardware has found its place again by itself.
static void count_cut(struct front_end *front)
{
    front->status.breaks += !front->cut;
    front->losses += !front->cut;
    front->cut = true;
}

static void forget_fields(struct front_end *front)
{
    front->interval = front->equal = front->similar = front->fields_without_sync = 0;
}

static void forget_lines(struct front_end *front)
{
    front->line_lock = false;
    forget_fields(front);
    colour_end(front);
}

static bool restore(const struct front_end *front, uint32_t offset, uint32_t value)
{
    bool differs = front_read(front, offset) != value;
    if (differs)
        front_write(front, offset, value);
    return differs;
}

void lock_restore_registers(struct front_end *front)
{
    bool differed = restore(front, SYNC_POLARITY, front->invert);
    differed |= restore(front, SYNC_SCAN, scan(front));
    differed |= restore(front, SYNC_GAIN, front->agc.gain);
    differed |= restore(front, SYNC_SUBCARRIER, front->colour.step);
    differed |= restore(front, SYNC_COLOUR, front->colour.control);
    if (differed)
        lock_restart(front);
}

void lock_start(struct front_end *front, uint32_t page)
{
    const struct standard *pal = &standards[STANDARD_PAL];
    *front = (struct front_end){.page = page, .agc.gain = UNITY_GAIN, .colour.tuned = pal};
    front->colour.step = pal->subcarrier_step;
    front->status.period = (uint32_t)pal->line_clocks << 16;
    front->status.subcarrier_step = pal->subcarrier_step;
    front->last_lines = front_read(front, SYNC_LINES);
    set_scan(front, pal, pal->lines);
    lock_restore_registers(front);
    front_write(front, SYNC_COMMAND, SYNC_COMMAND_DROP); // after a restart of the CPU alone
}

void lock_restart(struct front_end *front)
{
    unlock(front, false);
    forget_lines(front);
    front_write(front, SYNC_COMMAND, SYNC_COMMAND_RESTART);
}

void lock_force(struct front_end *front, const struct standard *standard)
{
    if (standard == front->forced)
        return;
    const struct standard *was = front->status.standard;
    front->forced = standard;
    if (!standard)
        standard = was == &standards[STANDARD_NTSC_J] ? &standards[STANDARD_NTSC] : was;
    if (standard == was && front->status.locked && (front->forced || front->status.colour))
        return;

    unlock(front, false);
    set_scan(front, standard, standard->lines == was->lines ? front->halves : standard->lines);
    if (front->line_lock)
        colour_begin(front);
    else
        colour_end(front);
    colour_publish(front);
}

// Follows what the hardware has done by itself, and returns its status register.
static uint32_t follow(struct front_end *front)
{
    uint32_t status = front_read(front, SYNC_STATUS);
    bool accepted = status & SYNC_STATUS_ACCEPTED, line_lock = status & SYNC_STATUS_LINE_LOCK;
    if (accepted && !front->status.locked)
        front_write(front, SYNC_COMMAND, SYNC_COMMAND_DROP);
    if ((front->status.locked && !accepted) || (front->line_lock && !line_lock)) {
        unlock(front, true);
        forget_lines(front);
    }
    if (front->status.locked && status & SYNC_STATUS_ADRIFT)
        count_cut(front);
    if (line_lock && !front->line_lock) {
        front->line_lock = true;
        front->syncs = (uint8_t)FIELD_GET(SYNC_STATUS_SYNCS, status);
        agc_begin(front);
        front_write(front, SYNC_SCAN, scan(front));
        colour_begin(front);
    }
    return status;
}

void lock_tick(struct front_end *front)
{
    follow(front);
    colour_tick(front);
    if (front->status.locked && colour_is_foreign(front)) { // sooner than the fields would tell
        unlock(front, true);
        forget_fields(front);
    }
}

static uint8_t run_of(uint8_t run, bool goes_on)
{
    return !goes_on ? 0 : run < UINT8_MAX ? run + 1 : run;
}

// Returns whether a field sync has come, with a possible interval.
static bool count_halves(struct front_end *front, uint32_t status)
{
    uint8_t syncs = (uint8_t)FIELD_GET(SYNC_STATUS_SYNCS, status);
    front->fields_without_sync = run_of(front->fields_without_sync, syncs == front->syncs);
    if (syncs == front->syncs)
        return false;
    front->syncs = syncs;

    int interval = (int)FIELD_GET(SYNC_STATUS_INTERVAL, status);
    int change = interval - front->interval;
    bool possible = interval >= FEWEST_HALVES && interval <= MOST_HALVES;
    front->equal = run_of(front->equal, possible && change == 0);
    front->similar =
        run_of(front->similar, possible && change >= -SIMILAR_HALVES && change <= SIMILAR_HALVES);
    front->erratic = run_of(front->erratic, !front->similar);
    front->unforeseen = run_of(front->unforeseen, interval != front->halves);
    front->other_scan = run_of(front->other_scan, (interval ^ front->halves) & 1);
    front->interval = possible ? (uint16_t)interval : 0;
    return possible;
}

// A standard count is believed at once, another when it comes again, and the wandering counts of
// a tape deck in search when they stay close.
static bool believable(const struct front_end *front)
{
    return front->interval == 625 || front->interval == 525 || front->equal ||
           front->similar >= FIELDS_BEFORE_CHANGE;
}

static void try_to_lock(struct front_end *front)
{
    const struct standard *standard = colour_standard(front, lock_system_lines(front->interval));
    if (!standard || front->probing)
        return;
    set_scan(front, standard, front->interval);
    agc_apply(front);
    front_write(front, SYNC_COMMAND, SYNC_COMMAND_ACCEPT);
    front->status.locked = true;
    front->erratic = front->unforeseen = front->other_scan = 0;
}

// Whether the signal has become another one without a break in its sync.
static bool has_changed(struct front_end *front)
{
    if (front->erratic >= MOST_ERRATIC)
        return true;
    if (believable(front) && lock_system_lines(front->interval) != front->status.standard->lines)
        return true;
    const struct standard *standard = colour_standard(front, front->status.standard->lines);
    // SECAM without its carrier is PAL without its burst, so neither breaks into the other.
    if (standard && standard_encoded(standard) == standard_encoded(front->status.standard))
        front->status.standard = standard;
    return standard && standard != front->status.standard;
}

// Two fields in a row of another length set the count, and three of the other kind of scan.
static void follow_count(struct front_end *front, uint32_t status)
{
    if (!front->unforeseen && !(status & SYNC_STATUS_ADRIFT))
        front->cut = false;
    if (front->unforeseen < 2 || !front->similar ||
        lock_system_lines(front->interval) != front->status.standard->lines)
        return;
    if (front->other_scan >= FIELDS_BEFORE_CHANGE)
        count_cut(front);
    else if (front->other_scan)
        return;
    set_scan(front, front->status.standard, front->interval);
    front->other_scan = 0;
}

static void measure_period(struct front_end *front)
{
    struct tally lines = front_tally(front, SYNC_LINES, &front->last_lines);
    uint32_t clocks = lines.count ? lines.sum / lines.count : 0;
    if (front->interval && clocks >= LEAST_PERIOD && clocks < MOST_PERIOD)
        front->status.period = (clocks << 16) + (lines.sum % lines.count << 16) / lines.count;
    else
        front->status.period = front_read(front, SYNC_PERIOD) << 8;
}

// Each line's own sync places the picture best, unless most of its jitter is only noise.
static void choose_timing(struct front_end *front)
{
    struct tally noise = front_tally(front, SYNC_NOISE, &front->last_noise);
    struct tally jitter = front_tally(front, SYNC_JITTER, &front->last_jitter);
    if (!noise.count || !jitter.count || !front->agc.sync)
        return;

    // Noise of 1 % on the height of sync moves its edge by 0.38 clocks. Both are u.7 clocks.
    uint32_t from_noise = noise.sum / noise.count * (38 * 128 * 4) / front->agc.sync;
    uint32_t seen = jitter.sum / jitter.count;
    front->smooth = from_noise >= (front->smooth ? LEAST_NOISE * 3 / 4 : LEAST_NOISE) &&
                    10 * seen < (front->smooth ? 18 : 15) * from_noise;
}

void lock_field(struct front_end *front)
{
    front->status.fields++;
    uint32_t status = follow(front);
    bool counted = front->line_lock && count_halves(front, status);
    measure_period(front);
    if (!front->line_lock)
        return;

    uint32_t old_scan = scan(front);
    agc_measure(front);
    choose_timing(front);
    if (scan(front) != old_scan)
        front_write(front, SYNC_SCAN, scan(front));
    colour_field(front);
    if (front->status.locked && has_changed(front))
        unlock(front, true);

    if (front->status.locked) {
        agc_apply(front);
        if (counted)
            follow_count(front, status);
    } else if (counted && believable(front)) {
        try_to_lock(front);
    } else if (front->fields_without_sync >= FIELDS_BEFORE_RESTART) {
        lock_restart(front); // the "lines" may be a stripe in the picture
    }
    colour_publish(front);
}
