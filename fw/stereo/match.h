// Finds a patch of one native colour picture in another, by its luma.
#ifndef MATCH_H
#define MATCH_H

#include "store/picture.h"

enum { MATCH_REACH_X = 64, MATCH_REACH_Y = 8 }; // pixels either way

struct offset {
    int x, y;
};

// Gives the place in `right` minus that in `left` of the 32 by 32 pixels around x, y, in
// hundredths of a pixel. Returns NULL, or the reason that there is no one clear match.
const char *match_patch(const struct picture *left, const struct picture *right, int x, int y,
                        struct offset *hundredths);

#endif
