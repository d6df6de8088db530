// EDIDs for the simulated monitor.
#ifndef TEST_EDID_H
#define TEST_EDID_H

#include <stdbool.h>

// All zeros is a television that takes HDMI and 4:2:2.
struct edid {
    bool dvi_only, lacks_422;
    int blocks_between; // other extensions, ahead of the CTA block
    int damaged_byte;   // if not 0, the one that is wrong
    int length;         // if not 0, the file is cut to so many bytes
};

const char *edid_write(struct edid edid, const char *path); // returns `path`

#endif
