// A DVI and HDMI monitor that knows nothing of the design. It takes 576 and 480 rows: progressive,
// interlaced, and interlaced at twice the rate. It may be plugged in at any time, and begins with
// the next frame. From then on it must see every clock, and checks each against the modes' timing
// and the rules of the link.
#ifndef DVI_MONITOR_H
#define DVI_MONITOR_H

#include "board/hdmi_contents.h"
#include "board/pins.h"

enum { DVI_WIDTH = 720, DVI_MOST_ROWS = 576 };
enum { DVI_LONGEST_FIELD = 30 * 27000 }; // clocks

struct dvi_frame {
    int rows, clocks;
    bool interlaced, hdmi;
    bool steady;                              // its vertical porches were those of its mode
    uint8_t rgb[DVI_MOST_ROWS][DVI_WIDTH][3]; // full range, with the fields woven
    uint8_t lanes[DVI_MOST_ROWS][DVI_WIDTH][TMDS_LANES]; // as they came
    struct hdmi_format format;                           // this and the sound are only HDMI's
    struct hdmi_sound sound;
};

struct dvi_monitor *dvi_monitor_open(void); // NULL if there is no memory
void dvi_monitor_close(struct dvi_monitor *monitor);

// Returns the frame that has ended with this clock, if a faultless one has. It is good until the
// next call. Without a fault, one comes within 6 x DVI_LONGEST_FIELD clocks.
const struct dvi_frame *dvi_monitor_clock(struct dvi_monitor *monitor, const struct pins *pins);

// The first thing that was wrong, or NULL.
const char *dvi_monitor_fault(const struct dvi_monitor *monitor);

#endif
