// Composite signals with known content: volts at 27 MHz, with blanking at 0. Each function fails
// the test if it cannot do its job.
#ifndef COMPOSITE_H
#define COMPOSITE_H

#include <stddef.h>

#include "protocol/standards.h"
#include "support/image.h"

struct composite {
    float *volts;
    size_t count;
};

#define PAL (&standards[STANDARD_PAL])
#define NTSC (&standards[STANDARD_NTSC])
#define SECAM (&standards[STANDARD_SECAM])

static inline size_t frame_clocks(const struct standard *standard)
{
    return (size_t)standard->lines * standard->line_clocks;
}

// In these two, sample 0 is 0H of line 1.

// hacktv's test card, with bars a third of the way down, in PAL, NTSC or PAL-M. `flags` are
// hacktv's, such as "--vits", or "".
struct composite composite_hacktv(const struct standard *standard, int frames, const char *flags);

// A floating-point encoder. SECAM's first line is red.
// All but `standard` and `frames` may be left at zero.
struct encoding {
    const struct standard *standard;
    int frames;                   // fields, if progressive
    const struct image *pictures; // on the native raster, shown in turn; none gives bars
    int picture_count;
    bool no_colour;
    double sync_gain;      // 0 means 1
    int progressive_lines; // of each field, with one long field pulse as a console makes it
    // A time-base error in clocks. As on a tape deck, it leaves the subcarrier steady.
    double (*delay)(double clock);
};
struct composite composite_encode(struct encoding encoding);

struct composite composite_silence(size_t count);
struct composite composite_read(const char *path); // s16, as `-o` writes it
// Returns `path`.
const char *composite_write(struct composite signal, const char *path);
void composite_free(struct composite signal);

// Between the samples, by a windowed sinc; 0 V beyond the ends.
double composite_at(struct composite signal, double clock);

// These change the signal in place, and return it.
struct composite composite_scale(struct composite signal, double gain, double offset);
// Noise that is flat to 5 MHz, so many dB below 700 mV.
struct composite composite_add_noise(struct composite signal, double snr_db, unsigned seed);
struct composite composite_cut(struct composite signal, size_t first, size_t count);

// These free what they are given.
struct composite composite_join(struct composite first, struct composite second);
struct composite composite_resample(struct composite signal, double rate_hz);

#endif
