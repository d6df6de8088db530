// What the files of fw/input share: one input's registers, and what has been made of them.
#ifndef FRONT_END_H
#define FRONT_END_H

#include "core/fitted.h"
#include "input/input.h"

enum { UNITY_GAIN = 11703 };                      // u5.12 steps of video for each ADC code
enum { LEAST_PERIOD = 1640, MOST_PERIOD = 1804 }; // clocks: the line flywheel's reach

struct agc {
    uint32_t gain;        // as its register
    uint32_t sync, white; // ahead of the gain, 60 to a code; 0 until measured
    bool limited;         // by white
    bool white_porch;     // there is no blanking beside sync
    uint32_t last_heights;
};

enum colour_stage {
    COLOUR_IDLE,
    COLOUR_SURVEY_443,
    COLOUR_SURVEY_358,
    COLOUR_TRIAL,
    COLOUR_HELD,
    COLOUR_SECAM_TRIAL,
    COLOUR_SECAM,
};

// What the bursts did over a stretch of lines.
struct bursts {
    int32_t lines, count, size_sum, residue_sum;
    int32_t in_phase, steady, swinging;
    int32_t peak_sum;               // of those in phase, where their envelope is highest
    int32_t alternating, slope_sum; // as SECAM's back porch does
};

struct colour {
    enum colour_stage stage;
    bool decided;                 // a whole search has ended since the signal came
    bool is_443, pal;             // what the last survey found
    bool secam;                   // what the last whole search found
    const struct standard *tuned; // whose subcarrier the oscillator has
    uint32_t step;                // as its register
    int32_t secam_off;            // of SECAM's carrier from nominal, smoothed; as `step`
    uint32_t control;             // as its register
    uint32_t burst;               // u.4 level, peak to peak behind the AGC; 0 until measured
    struct bursts at_443;
    uint32_t heard, heard_at; // the tallies of bursts and of lines, when the first last moved
    uint32_t last_lines, last_bursts, last_residues, last_phases, last_slopes, last_envelope[2];
};

struct front_end {
    struct input_status status;
    struct colour colour;
    const struct standard *forced; // by input.standard, or NULL
    struct agc agc;

    uint32_t page;
    uint32_t last_lines, last_noise, last_jitter;
    uint32_t losses, clipped_at_clear;

    uint16_t halves;                         // half lines a field, as the flywheel counts
    uint16_t interval;                       // between the last two field syncs; 0 if unknown
    uint8_t equal, similar;                  // how many intervals in a row were so
    uint8_t erratic, unforeseen, other_scan; // and not similar, not `halves`, not of its parity
    uint8_t syncs, fields_without_sync;

    bool agc_on, invert, line_lock;
    bool cut;     // one has been counted, and the fields have not settled since
    bool smooth;  // the flywheel places the picture
    bool probing; // turned over to see whether it is inverted: it must not lock
};

static inline uint32_t front_read(const struct front_end *front, uint32_t offset)
{
    return reg_read(front->page + offset);
}

static inline void front_write(const struct front_end *front, uint32_t offset, uint32_t value)
{
    reg_write(front->page + offset, value);
}

// What a tally register has gained since `*last`, which is brought up to date.
struct tally {
    uint32_t sum, count;
};

static inline struct tally front_tally(const struct front_end *front, uint32_t offset,
                                       uint32_t *last)
{
    uint32_t now = front_read(front, offset);
    struct tally gained = {
        .sum = (now - *last) & SYNC_LINES_SUM,
        .count = FIELD_GET(SYNC_LINES_COUNT, now - (*last & SYNC_LINES_COUNT)),
    };
    *last = now;
    return gained;
}

struct front_end *input_front_end(enum input_id input);

// lock.c
void lock_start(struct front_end *front, uint32_t page);
void lock_tick(struct front_end *front);
void lock_field(struct front_end *front);
void lock_force(struct front_end *front, const struct standard *standard); // NULL: automatic
void lock_restart(struct front_end *front); // ends any lock without counting a loss
// Undoes writes by `reg`. If there were any, nothing measured since is trusted, and lock restarts.
void lock_restore_registers(struct front_end *front);
// The lines of the system that has so many half lines a field: 625 or 525.
static inline unsigned lock_system_lines(unsigned halves)
{
    return halves < 575 ? 525 : 625;
}

// agc.c
void agc_begin(struct front_end *front); // when the lines lock
void agc_measure(struct front_end *front);
void agc_apply(struct front_end *front);

// colour.c
void colour_begin(struct front_end *front);
void colour_end(struct front_end *front);
void colour_gain_changed(struct front_end *front, uint32_t from, uint32_t to);
void colour_tick(struct front_end *front);
void colour_field(struct front_end *front);
// The standard that the signal has, given its lines, or NULL while that is not known.
const struct standard *colour_standard(struct front_end *front, unsigned lines);
bool colour_is_foreign(const struct front_end *front); // a burst of another system is on trial
void colour_publish(struct front_end *front);

// secam.c
#define NO_SECAM "this build has no SECAM decoder"

static inline bool secam_fitted(void)
{
    return BLOCK_FITTED(SECAM);
}

// Whether more than `least_pct` of these lines alternated, about the right frequency.
bool secam_is_heard(const struct front_end *front, const struct bursts *bursts, int32_t least_pct);
// The step that the oscillator should have, given lines in which SECAM was heard.
uint32_t secam_follow(struct front_end *front, const struct bursts *bursts);

#endif
