// What the hidden command `frames` says. It prints a line for each live picture, and one on the
// signal for each field, with or without lock. After each it waits for the host's answer, holding
// the picture meanwhile, and it runs until that answer is to stop. `frames data` adds the lines of
// data_lines.h.
//
// A line is its word and decimal numbers. Times are clocks since reset, in two halves.
#ifndef FRAME_LINES_H
#define FRAME_LINES_H

#define PICTURE_LINE "frame"
#define SIGNAL_LINE "signal"

enum { FRAMES_GO_ON = 0x06, FRAMES_STOP = 0x04 };

enum picture_number {
    PICTURE_BEGAN_HIGH, // 0H of its line 1 at the connector
    PICTURE_BEGAN_LOW,
    PICTURE_STANDARD,
    PICTURE_ADDRESS, // these eight as in `struct picture`
    PICTURE_WIDTH,
    PICTURE_HEIGHT,
    PICTURE_STRIDE,
    PICTURE_FORMAT,
    PICTURE_NATIVE,
    PICTURE_DEEP,
    PICTURE_ANAMORPHIC,
    PICTURE_BITS,        // `capture.bits`
    PICTURE_LUMA_ONLY,   // it stands for a grey picture, since only a colour one can be deep
    PICTURE_FIELD_LINES, // if each field of a progressive source is a picture; otherwise 0
    PICTURE_STILL,       // under `capture.still`: pictures are far apart, and no signal line comes
    PICTURE_NUMBERS,
};

enum signal_number {
    SIGNAL_TIME_HIGH,
    SIGNAL_TIME_LOW,
    SIGNAL_STANDARD,
    SIGNAL_INPUT, // the selected one, of which the rest is told: 0 for A
    SIGNAL_LOCKED,
    SIGNAL_CLIPPED,  // ADC samples since the last such line
    SIGNAL_DROPOUTS, // picture lines with one, likewise
    SIGNAL_NUMBERS,
};

#endif
