// The I2S input, and the delay that keeps its sound with the picture.
#ifndef SOUND_H
#define SOUND_H

enum sound_result {
    SOUND_OK,
    SOUND_SILENT, // the data wire is always low, as it is with no converter
    SOUND_STUCK,  // it is always high
};

// Listens to the converter for 5 ms. Unless the link is HDMI its clocks have been standing still,
// and one that is slow to wake is still silent. Only for a build with HDMI.
enum sound_result sound_probe(void);

#endif
