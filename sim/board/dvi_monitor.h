// A DVI monitor that takes 720x576p50 and 720x480p59.94, and knows nothing of the design. It may
// be plugged in at any time, and begins at the next vertical sync. From then on it must see every
// clock, and checks each against the modes' timing, and each lane's DC balance.
#ifndef DVI_MONITOR_H
#define DVI_MONITOR_H

#include "board/pins.h"

enum { DVI_WIDTH = 720, DVI_LONGEST_FRAME = 864 * 625 }; // pixels, and clocks

struct dvi_frame {
    int rows;
    uint8_t rgb[576][DVI_WIDTH][3];
};

struct dvi_monitor *dvi_monitor_open(void); // NULL if there is no memory
void dvi_monitor_close(struct dvi_monitor *monitor);

// Returns the frame that has ended with this clock, if a faultless one has: the first comes within
// 2 x DVI_LONGEST_FRAME clocks. It is good until the next call.
const struct dvi_frame *dvi_monitor_clock(struct dvi_monitor *monitor, const struct pins *pins);

// The first thing that was wrong, or NULL.
const char *dvi_monitor_fault(const struct dvi_monitor *monitor);

#endif
