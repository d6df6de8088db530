// Finds the colour system within 12 ms of line lock, and works the colour killer.
//
// The oscillator runs free at 4.43 MHz for some lines, and then at 3.58 MHz. The louder band whose
// tone stops for the sync pulse has the burst, and whether that swings tells PAL from NTSC; with
// the count of lines that names the system. Colour comes on once the oscillator has held that
// system's burst through a trial. The trial then goes on for ever. Without colour, the search is
// made again in every field.
//
// SECAM shows itself at any of these stages, by a back porch that alternates in frequency. It then
// has a trial of its own, and if it fails that the survey goes on.
#include <stdlib.h>

#include "input/front_end.h"

enum { SURVEY_LINES = 44, TRIAL_LINES = 88 };
enum { FOUND_PCT = 45, LOST_PCT = 25 };      // of the lines have a burst in phase; noise gives 12
enum { STEP_4_MHZ = 636291451 };             // between the two bands
enum { PERIOD_BETWEEN_SYSTEMS = 1722 << 8 }; // u11.8 clocks

static int32_t gained(uint32_t mask, uint32_t now, uint32_t last)
{
    return (int32_t)FIELD_GET(mask, (now & mask) - (last & mask));
}

static int32_t take_peak_sum(struct front_end *front)
{
    int32_t peak = 0;
    for (int i = 0; i < 2; i++) {
        uint32_t now = front_read(front, i ? SYNC_ENVELOPE_LATE : SYNC_ENVELOPE_EARLY);
        int32_t first = gained(SYNC_ENVELOPE_LATE_FIRST, now, front->colour.last_envelope[i]);
        int32_t second = gained(SYNC_ENVELOPE_LATE_SECOND, now, front->colour.last_envelope[i]);
        front->colour.last_envelope[i] = now;
        peak = first > peak ? first : peak;
        peak = second > peak ? second : peak;
    }
    return peak;
}

static struct bursts take_bursts(struct front_end *front)
{
    struct colour *colour = &front->colour;
    struct tally sizes = front_tally(front, SYNC_BURSTS, &colour->last_bursts);
    uint32_t now = front_read(front, SYNC_PHASES), last = colour->last_phases;
    colour->last_phases = now;
    int32_t peak_sum = take_peak_sum(front);
    struct tally slopes = front_tally(front, SYNC_SLOPES, &colour->last_slopes);
    return (struct bursts){
        .lines = (int32_t)front_tally(front, SYNC_LINES, &colour->last_lines).count,
        .count = (int32_t)sizes.count,
        .size_sum = (int32_t)sizes.sum,
        .residue_sum = (int32_t)front_tally(front, SYNC_RESIDUES, &colour->last_residues).sum,
        .peak_sum = peak_sum,
        .in_phase = gained(SYNC_PHASES_IN_PHASE, now, last),
        .steady = gained(SYNC_PHASES_STEADY, now, last),
        .swinging = gained(SYNC_PHASES_SWINGING, now, last),
        .alternating = (int32_t)slopes.count,
        .slope_sum = (int32_t)slopes.sum,
    };
}

static void set_control(struct front_end *front, uint32_t control)
{
    if (control != front->colour.control)
        front_write(front, SYNC_COLOUR, control);
    front->colour.control = control;
}

static void tune(struct front_end *front, uint32_t step)
{
    if (step != front->colour.step)
        front_write(front, SYNC_SUBCARRIER, step);
    front->colour.step = step;
}

static void enter(struct front_end *front, enum colour_stage stage, const struct standard *tuned)
{
    front->colour.stage = stage;
    front->colour.burst = 0;
    tune(front, tuned->subcarrier_step);
    front->colour.tuned = tuned;
    uint32_t steered = SYNC_COLOUR_STEER | (tuned->pal ? SYNC_COLOUR_PAL : 0);
    set_control(front, stage == COLOUR_TRIAL         ? steered
                       : stage == COLOUR_SECAM_TRIAL ? SYNC_COLOUR_SECAM
                                                     : 0);
    take_bursts(front);
}

static void survey(struct front_end *front)
{
    enter(front, COLOUR_SURVEY_443, &standards[STANDARD_PAL]);
}

static void give_up(struct front_end *front)
{
    enter(front, COLOUR_IDLE, front->status.standard);
    front->colour.decided = true;
    front->colour.secam = false;
}

void colour_gain_changed(struct front_end *front, uint32_t from, uint32_t to)
{
    front->colour.burst = (uint32_t)((uint64_t)front->colour.burst * to / from);
    if (front->colour.stage == COLOUR_HELD && (to > from + from / 64 || to < from - from / 64))
        take_bursts(front); // those since the last look had the other gain
}

void colour_begin(struct front_end *front)
{
    front->colour.decided = false;
    survey(front);
}

void colour_end(struct front_end *front)
{
    enter(front, COLOUR_IDLE, front->status.standard);
    front->colour.decided = front->colour.secam = false;
}

static bool fits(const struct colour *colour, const struct standard *standard)
{
    return !standard->secam && standard->pal == colour->pal &&
           (standard->subcarrier_step > STEP_4_MHZ) == colour->is_443;
}

// The system that the survey found, if it exists with so many lines. NTSC comes ahead of NTSC-J.
static const struct standard *found(const struct front_end *front, unsigned lines)
{
    for (const struct standard *each = standards; each < standards + STANDARD_COUNT; each++)
        if (each->lines == lines && fits(&front->colour, each) &&
            (!front->forced || each == front->forced))
            return each;
    return NULL;
}

// Until two field syncs have come, the length of a line is the best hint. A burst that takes
// the place of the one that was held may come with another count of lines.
static const struct standard *likely(const struct front_end *front)
{
    unsigned lines = front->status.locked ? front->status.standard->lines
                     : front->interval    ? lock_system_lines(front->interval)
                     : front_read(front, SYNC_PERIOD) < PERIOD_BETWEEN_SYSTEMS ? 525
                                                                               : 625;
    bool certain = front->status.locked ? front->colour.decided : front->interval != 0;
    const struct standard *standard = found(front, lines);
    return standard || certain ? standard : found(front, 625 + 525 - lines);
}

bool colour_is_foreign(const struct front_end *front)
{
    return front->colour.stage == COLOUR_TRIAL &&
           !fits(&front->colour, standard_encoded(front->status.standard));
}

// A sound carrier, or noise, is as loud in the sync pulse.
static bool stops(const struct bursts *bursts)
{
    return 3 * bursts->residue_sum < 2 * bursts->size_sum;
}

static void judge_survey(struct front_end *front, const struct bursts *at_358)
{
    struct colour *colour = &front->colour;
    int32_t loudness_443 = colour->at_443.size_sum / colour->at_443.lines;
    int32_t loudness_358 = at_358->size_sum / at_358->lines;
    colour->is_443 = stops(&colour->at_443) && (loudness_443 > loudness_358 || !stops(at_358));
    const struct bursts *best = colour->is_443 ? &colour->at_443 : at_358;
    colour->pal = best->swinging > best->steady;

    // Noise puts as many bursts in one class as in the other.
    // Colour stripes, at 3.58 MHz, put up to a quarter in the wrong one.
    int32_t lead = colour->pal ? best->swinging - best->steady : best->steady - best->swinging;
    bool heard = 2 * best->count > best->lines && stops(best);
    bool coherent = heard && (colour->is_443 ? 2 : 4) * lead > best->count;

    const struct standard *standard = coherent ? likely(front) : NULL;
    if (standard)
        enter(front, COLOUR_TRIAL, standard);
    else
        give_up(front);
}

// In u.4 levels. The mean size is the steadier measure, but holds only if the burst fills the
// detector's window. The envelope's peak takes over as it differs by more than noise explains.
static uint32_t burst_level(const struct bursts *bursts, bool pal)
{
    // A size is 0.41013 of the level, rounded down: 16 / 0.41013 = 39.01.
    int32_t mean = 39 * bursts->size_sum / bursts->count + 28;
    // The envelope has 15/256 of -U, which in PAL is 0.707 of the burst.
    int32_t peak = (pal ? 386 : 273) * bursts->peak_sum / bursts->in_phase;
    int32_t slack = mean / 32 + 39 * bursts->residue_sum / bursts->count / 2;
    int32_t difference = abs(peak - mean), trusted = 4 * (difference - slack);
    trusted = trusted < 0 ? 0 : trusted < difference ? trusted : difference;
    return (uint32_t)(peak > mean ? mean + trusted : mean - trusted);
}

static void measure_burst(struct colour *colour, const struct bursts *bursts)
{
    uint32_t burst = burst_level(bursts, colour->tuned->pal);
    bool close = burst + burst / 16 > colour->burst && colour->burst + burst / 16 > burst;
    colour->burst = close ? (7 * colour->burst + burst + 4) / 8 : burst;
}

// Tells of a cut to the other subcarrier sooner than the trial would.
static bool has_fallen_silent(struct front_end *front, uint32_t lines_now)
{
    struct colour *colour = &front->colour;
    if (front_tally(front, SYNC_BURSTS, &colour->heard).count)
        colour->heard_at = lines_now;
    return gained(SYNC_LINES_COUNT, lines_now, colour->heard_at) >= SURVEY_LINES;
}

// Returns true if SECAM's trial has used these lines, so that the search for a burst must not.
static bool judge_secam(struct front_end *front, const struct bursts *bursts)
{
    struct colour *colour = &front->colour;
    enum colour_stage stage = colour->stage;
    // The field blanking may take half of a survey.
    bool lenient = stage == COLOUR_SURVEY_443 || stage == COLOUR_SECAM;
    bool heard = secam_is_heard(front, bursts, lenient ? LOST_PCT : FOUND_PCT) && stops(bursts);

    if (heard && stage >= COLOUR_SECAM_TRIAL) {
        tune(front, secam_follow(front, bursts));
        colour->stage = COLOUR_SECAM;
        colour->decided = colour->secam = true;
    } else if (heard) {
        colour->at_443 = *bursts;
        colour->decided &= stage != COLOUR_HELD;
        enter(front, COLOUR_SECAM_TRIAL, &standards[STANDARD_SECAM]);
    } else if (stage == COLOUR_SECAM_TRIAL) {
        enter(front, COLOUR_SURVEY_358, &standards[STANDARD_NTSC]);
    } else if (stage == COLOUR_SECAM) {
        colour_begin(front);
    }
    return heard || stage >= COLOUR_SECAM_TRIAL;
}

void colour_tick(struct front_end *front)
{
    struct colour *colour = &front->colour;
    if (colour->stage == COLOUR_IDLE)
        return;
    uint32_t lines_now = front_read(front, SYNC_LINES);
    if (colour->stage == COLOUR_HELD && has_fallen_silent(front, lines_now)) {
        colour_begin(front);
        return;
    }
    int32_t lines = gained(SYNC_LINES_COUNT, lines_now, colour->last_lines);
    if (lines < (colour->stage >= COLOUR_TRIAL ? TRIAL_LINES : SURVEY_LINES))
        return;

    struct bursts bursts = take_bursts(front);
    if (bursts.lines < lines) // the count wrapped between the two looks
        return;
    if (judge_secam(front, &bursts))
        return;
    int32_t least_pct = colour->stage == COLOUR_TRIAL ? FOUND_PCT : LOST_PCT;
    if (colour->stage == COLOUR_SURVEY_443) {
        colour->at_443 = bursts;
        enter(front, COLOUR_SURVEY_358, &standards[STANDARD_NTSC]);
    } else if (colour->stage == COLOUR_SURVEY_358) {
        judge_survey(front, &bursts);
    } else if (bursts.count && 100 * bursts.in_phase > least_pct * bursts.lines) {
        measure_burst(colour, &bursts);
        if (colour->stage == COLOUR_TRIAL)
            colour->heard_at = lines_now;
        colour->stage = COLOUR_HELD;
        colour->decided = true;
        colour->secam = false;
    } else if (colour->stage == COLOUR_HELD) {
        colour_begin(front);
    } else {
        give_up(front);
    }
}

void colour_field(struct front_end *front)
{
    if (front->colour.stage == COLOUR_IDLE)
        survey(front);
}

const struct standard *colour_standard(struct front_end *front, unsigned lines)
{
    struct colour *colour = &front->colour;
    if (!colour->decided || (front->forced && front->forced->lines != lines))
        return NULL;

    if (colour->stage == COLOUR_HELD) {
        const struct standard *standard = found(front, lines);
        if (standard && standard->subcarrier_step == colour->tuned->subcarrier_step)
            return standard;
        colour_begin(front); // the hint was wrong, and now the lines are known
        return NULL;
    }
    if (front->forced)
        return front->forced;
    if (colour->secam && lines == 625)
        return &standards[STANDARD_SECAM];
    if (front->status.standard->lines == lines)
        return standard_encoded(front->status.standard);
    return &standards[lines == 625 ? STANDARD_PAL : STANDARD_NTSC];
}

void colour_publish(struct front_end *front)
{
    struct colour *colour = &front->colour;
    struct input_status *status = &front->status;
    bool was_colour = status->colour;
    bool burst = status->locked && colour->stage == COLOUR_HELD && !status->standard->secam;
    status->colour = burst || (status->locked && colour->stage == COLOUR_SECAM &&
                               status->standard->secam && secam_fitted());
    status->secam = status->locked && colour->secam && status->standard->lines == 625;
    status->burst = burst ? (int32_t)(colour->burst + 8) / 16 : 0;

    uint32_t step =
        status->colour ? front_read(front, SYNC_STEP) : status->standard->subcarrier_step;
    if (status->colour && was_colour)
        step += (uint32_t)((int32_t)(status->subcarrier_step - step) / 4 * 3);
    status->subcarrier_step = step;
    set_control(front, (colour->control & ~SYNC_COLOUR_ENABLE) | (burst ? SYNC_COLOUR_ENABLE : 0));
}
