// The driver of the line recorder: one window of each of some lines, read out as they arrive.
#ifndef RECORDER_H
#define RECORDER_H

#include "line/line.h"

enum {
    RECORDER_WORDS = 4096, // in a recording, with one more for each window
    RECORDER_LEAD = 48,    // clocks ahead of a line at which its window may start
    RECORDER_TIME_BITS = 18,
    RECORDER_LINE_WORDS = 2080, // a slow line, from the lead to the burst of the next
};

// Microseconds as clocks, for constants.
#define US(us) (((int)((us)*54) + 1) / 2)

// The stretch of back porch that stands for blanking: clear of the burst, and of the picture.
enum { PORCH_SAMPLES = US(0.6) };
static inline int porch_start(const struct standard *standard)
{
    int after_burst = standard->burst_end + US(0.35),
        latest = standard->first_pixel - PORCH_SAMPLES;
    return after_burst < latest ? after_burst : latest;
}

struct recording {
    int first_line;
    uint32_t pattern; // bit n takes the nth line after the first, and every 32nd from there
    int windows;
    int start; // clocks from the first at or after 0H; no less than -RECORDER_LEAD
    int words; // in each window
    int bin;   // samples summed in a word; a sum of more than 16 is read as a quarter of it
};

// Room for one window, shared by all who use the recorder.
extern int16_t recorder_buffer[RECORDER_LINE_WORDS];

// Drops any recording, and starts this one when its first line next comes.
void recorder_start(const struct source *source, const struct recording *recording);
void recorder_reset(void);

bool recorder_has_window(void); // the next one has arrived

// Waits for the next window and copies it out, with the clock count at its start, which wraps.
// Returns NULL or the reason that it failed.
const char *recorder_read(int16_t *words, uint32_t *time);

bool recorder_clipped(void);  // since the recording was started
int recorder_fraction(void);  // 256ths of a clock from the first line's 0H to its first sample
int recorder_scan_line(void); // that the source of the last recording has reached

// A command holds the recorder and its buffer against the live displays. The count of claims
// tells those that both were taken from under them.
void recorder_claim(void);
void recorder_release(void);
bool recorder_is_claimed(void);
uint32_t recorder_claims(void);

#endif
