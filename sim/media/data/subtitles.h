// Gathers each channel of captions, and each teletext page of subtitles, as a SubRip track.
#ifndef SUBTITLES_H
#define SUBTITLES_H

#include "media/data/pages.h"

enum { MOST_SUBTITLE_TRACKS = 16 }; // any more are left out

struct subtitle_track {
    int page;
    char title[24];
    FILE *stream; // a file with no name
    int cues;
    char showing[PAGE_TEXT_SIZE];
    double since;
};

// It starts as zeros. Times are seconds, and never go back.
struct subtitles {
    struct pages *pages;
    int count;
    struct subtitle_track tracks[MOST_SUBTITLE_TRACKS]; // in the order of their first words
};

const char *subtitles_add(struct subtitles *subtitles, const struct field_data *field,
                          double seconds);

// Takes down what is showing, leaves out tracks that never showed anything, and rewinds the rest.
const char *subtitles_end(struct subtitles *subtitles, double seconds);

void subtitles_free(struct subtitles *subtitles); // and leaves zeros

#endif
