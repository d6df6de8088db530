// A frame of moving video on its way from the board to a file, and what the board says of the
// signal between frames. Times count samples of the input, at 27 MHz.
#ifndef FRAME_H
#define FRAME_H

#include <stddef.h>
#include <stdio.h>

#include "protocol/layout.h"

enum { FRAME_CLOCK_HZ = 27000000 };

struct frame {
    struct picture raster; // its address, stride and depth mean nothing here
    int field_lines;       // of a progressive source, whose every field is a frame; otherwise 0
    int64_t began;         // 0H of its line 1
    // Planes of Y, Cb and Cr: 4:2:2 with the levels of BT.601, even if the picture is grey. NULL
    // where only the timing matters.
    uint8_t *samples;
    bool ten_bits; // each sample is two bytes, the low one first
};

// Told once a field, and whenever lock comes or goes.
struct signal_state {
    int64_t at;
    bool locked;
    const struct standard *standard;
    uint32_t clipped;  // ADC samples since the last
    uint32_t dropouts; // picture lines with one, likewise
};

size_t frame_bytes(const struct frame *frame);
int64_t frame_period(const struct frame *frame); // at the nominal rate
bool frame_is_interlaced(const struct frame *frame);
bool frames_share_a_file(const struct frame *one, const struct frame *other);

// Each fills `samples`, which has room. `bytes` are those of `stored`, which has the frame's size.
void frame_unpack(struct frame *frame, const struct picture *stored, const uint8_t *bytes);
void frame_blacken(struct frame *frame);

// Gives `to` the pixels of `from` in memory of its own, which it may have already.
const char *frame_copy(struct frame *to, const struct frame *from);
void frame_free(struct frame *frame);

// Writes the next frame of a YUV4MPEG2 stream, after the header if it is the `first`. With `mono`
// the chroma is left out. False if the stream has failed, with the cause in errno.
bool frame_write(FILE *stream, const struct frame *frame, bool first, bool mono);

#endif
