// Looks for lines of video, of either polarity, in samples of unknown rate and level. It serves
// only to advise on options: nothing it finds reaches a picture or a measurement.
#ifndef SURVEY_H
#define SURVEY_H

#include <stdbool.h>
#include <stddef.h>

struct survey {
    double line_samples;
    double line_hz;
    bool line_hz_is_sure; // a whole field was there to count
    double lowest, highest;
};

bool survey_lines(const float *samples, size_t count, struct survey *survey);

#endif
