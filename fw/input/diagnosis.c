// Waits for lock, watching the signal meanwhile, so that a failure can say what was seen and what
// would cure it. The evidence is kept, because a file may end long before the wait does.
#include <stdio.h>

#include "core/reply.h"
#include "core/wait.h"
#include "input/front_end.h"

// A signal that has shown no field sync is turned over for a while, to see whether it has one then.
enum { PROBE_AFTER_MS = 70, PROBE_MS = 50, PROBE_AGAIN_MS = 200 };
enum { LEAST_SWING_MV = 110, LEAST_VOTES = 12, LEAST_CLIPPED = SAMPLE_HZ / 1000 };
enum { SAME_SPACING = 4 }; // clocks

struct evidence {
    uint32_t awake_ms, line_lock_ms, unsynced_ms, probe_ms, probes;
    uint32_t clipped, swing_mv;
    uint32_t spacing, votes, spacing_sum, spacings; // the commonest, by majority vote
    uint16_t interval;
    uint8_t syncs;
    bool field_sync, inverted;
};

static void vote(struct evidence *seen, uint32_t spacing)
{
    if (!seen->votes)
        seen->spacing = spacing, seen->spacing_sum = seen->spacings = 0;
    if (spacing + SAME_SPACING >= seen->spacing && seen->spacing + SAME_SPACING >= spacing) {
        seen->votes += 2;
        seen->spacing_sum += spacing;
        seen->spacings++;
    } else {
        seen->votes--;
    }
}

static void probe(struct front_end *front, bool on)
{
    uint32_t state = interrupts_off();
    front->probing = on;
    front_write(front, SYNC_POLARITY, front->invert != on);
    lock_restart(front);
    interrupts_restore(state);
}

// Called about once a millisecond.
static void watch(struct front_end *front, struct evidence *seen)
{
    uint32_t status = front_read(front, SYNC_STATUS);
    uint8_t syncs = (uint8_t)FIELD_GET(SYNC_STATUS_SYNCS, status);
    bool synced = syncs != seen->syncs && (status & SYNC_STATUS_LINE_LOCK);
    seen->syncs = syncs;

    if (front->probing) {
        seen->inverted |= front->interval != 0;
        if (seen->inverted || ++seen->probe_ms >= seen->probes * PROBE_MS)
            probe(front, false);
        return;
    }
    if (!(status & SYNC_STATUS_AWAKE))
        return;

    uint32_t range = front_read(front, SYNC_RANGE);
    int32_t swing = (int16_t)FIELD_GET(SYNC_RANGE_HIGHEST, range) -
                    (int16_t)FIELD_GET(SYNC_RANGE_LOWEST, range);
    uint32_t swing_mv = (uint32_t)swing * 1000 / (15 * 2048);
    seen->swing_mv = swing_mv > seen->swing_mv ? swing_mv : seen->swing_mv;
    seen->awake_ms++;
    seen->line_lock_ms += !!(status & SYNC_STATUS_LINE_LOCK);
    seen->field_sync |= synced;
    if (front->interval)
        seen->interval = front->interval;
    if (status & SYNC_STATUS_SPACING)
        vote(seen, FIELD_GET(SYNC_STATUS_SPACING, status));

    seen->unsynced_ms = front->interval ? 0 : seen->unsynced_ms + 1;
    bool promising = front->line_lock && front->fields_without_sync < 2;
    if (seen->unsynced_ms >= PROBE_AFTER_MS + seen->probes * PROBE_AGAIN_MS && !promising &&
        !seen->inverted) {
        seen->probes++;
        probe(front, true);
    }
}

static const char *explain(const struct front_end *front, const struct evidence *seen,
                           enum input_id input)
{
    const char *b = input == INPUT_B ? "-b" : "";
    unsigned long mv = seen->swing_mv;
    bool periodic = seen->votes >= LEAST_VOTES && seen->spacings && seen->spacing_sum;
    unsigned long clocks = periodic ? seen->spacing_sum / seen->spacings : 0;

    if (seen->inverted)
        return reason("the signal is inverted; set input.invert %s", front->invert ? "off" : "on");
    if (seen->interval && front->forced &&
        front->forced->lines != lock_system_lines(seen->interval))
        return reason("the signal has %u lines, but input.standard is %s; set it to auto",
                      lock_system_lines(seen->interval), front->forced->name);
    if (seen->interval)
        return reason("line and field sync were found, but did not last or keep their places");
    if (seen->awake_ms < 5 && seen->clipped < LEAST_CLIPPED)
        return reason("no signal, and so no sync; check the cable, or a file's --scale%s", b);
    if (periodic && (clocks < LEAST_PERIOD || clocks > MOST_PERIOD))
        return reason("sync comes at %lu Hz, not 15625 or 15734; give the file's sample rate with "
                      "--rate%s, or check its --format%s",
                      (unsigned long)((uint64_t)SAMPLE_HZ * seen->spacings / seen->spacing_sum), b,
                      b);
    if (seen->clipped >= LEAST_CLIPPED * (1 + seen->awake_ms / 50))
        return reason("no sync, and the signal is clipped; lower it with --scale%s, or check "
                      "--format%s",
                      b, b);
    if (mv < LEAST_SWING_MV)
        return reason("no sync: the signal is too small, %lu mV for about 1000; raise it with "
                      "--scale%s, or check --format%s",
                      mv, b, b);
    if (seen->field_sync)
        return reason("only one field sync was found: the signal is too short, or neither 625 "
                      "nor 525 lines");
    if (4 * seen->line_lock_ms > seen->awake_ms)
        return reason("line sync, but no field sync; check input.invert and --format%s", b);
    return reason("no sync in a signal of %lu mV; if it is video, check --format%s and --rate%s",
                  mv, b, b);
}

// Once for each lock, and to a person only: a program reads status.standard.
static void tell_of_secam(const volatile struct input_status *status, enum input_id input)
{
    static uint32_t told[INPUT_COUNT];
    if (!status->secam || status->colour || reply_is_json() || told[input] == status->breaks + 1)
        return;
    told[input] = status->breaks + 1;
    printf("the signal is SECAM, so pictures are grey: %s\n",
           secam_fitted() ? "set input.standard auto" : NO_SECAM);
}

const char *input_wait_lock(enum input_id input, uint32_t timeout_ms)
{
    const volatile struct input_status *status = input_status(input);
    struct front_end *front = input_front_end(input);
    if (!front->page)
        return "this build has no input B";

    struct evidence seen = {
        .syncs = (uint8_t)FIELD_GET(SYNC_STATUS_SYNCS, front_read(front, SYNC_STATUS))};
    uint32_t clipped = front_read(front, SYNC_CLIPPED);
    uint32_t start = time_ms(), watched = start;
    const char *error = NULL;
    while (!status->locked && !error && time_ms() - start < timeout_ms) {
        error = wait_event();
        if (time_ms() != watched && !status->locked)
            watch(front, &seen);
        watched = time_ms();
    }
    if (front->probing)
        probe(front, false);
    if (error)
        return error;
    if (status->locked) {
        tell_of_secam(status, input);
        return NULL;
    }
    seen.clipped = front_read(front, SYNC_CLIPPED) - clipped;
    return reason("no lock on input %c: %s", 'A' + input, explain(front, &seen, input));
}
