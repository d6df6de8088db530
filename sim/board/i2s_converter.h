// A stereo converter that follows the chip's I2S clocks, as a PCM1808 does, with a sound file at
// its input from time 0. A file's full scale is the converter's. Mono goes to both channels, of
// more channels it takes the first two, and any rate is resampled to 48 kHz.
#ifndef I2S_CONVERTER_H
#define I2S_CONVERTER_H

#include "board/pins.h"

struct i2s_converter;

// After the file's end there is silence, unless it loops.
const char *i2s_converter_open(struct i2s_converter **converter, const char *path, bool loop);
void i2s_converter_close(struct i2s_converter *converter);

// It must see every clock. Returns the level of its data wire.
bool i2s_converter_clock(struct i2s_converter *converter, const struct pins *pins, uint64_t clock);

const char *i2s_converter_fault(const struct i2s_converter *converter); // of the file, or NULL

#endif
