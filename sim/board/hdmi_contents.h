// What HDMI's packets tell a monitor, and the rules that they must keep. It takes two channels of
// sound at 48 kHz.
#ifndef HDMI_CONTENTS_H
#define HDMI_CONTENTS_H

#include "board/tmds_receiver.h"

enum { HDMI_MOST_SAMPLES = 4096 }; // in a frame

// From the InfoFrames.
struct hdmi_format {
    int code;    // of CEA-861's mode, or 0
    int repeats; // each pixel is sent so many times
    bool ycbcr, full_range, wide, side_by_side;
};

struct hdmi_sound {
    int count;
    int32_t samples[HDMI_MOST_SAMPLES][2]; // s24: left, right
};

// It starts as zeros.
struct hdmi_contents {
    struct hdmi_format format; // `repeats` is 0 until there is one
    struct hdmi_sound sound;   // the reader empties it

    int fields_without_avi, fields_without_audio, fields_without_3d;
    int in_block;       // samples of the channel status so far; 0 until a block has begun
    int since_clock;    // samples since the last packet of clock regeneration
    uint32_t status[2]; // each channel's first bits
};

// Each returns NULL, or the rule that is broken.
const char *hdmi_contents_packet(struct hdmi_contents *contents, const struct hdmi_packet *packet,
                                 int clocks_since_vsync);
const char *hdmi_contents_field_ends(struct hdmi_contents *contents);

#endif
