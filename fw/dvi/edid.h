// What the monitor can take. Its EDID is read after reset and then every second, since the older
// boards have no hot-plug wire; a few bytes at a time, so that nothing else waits long. News of it
// is a change (core/change.h).
#ifndef EDID_H
#define EDID_H

enum { MONITOR_HDMI = 1, MONITOR_422 = 2 };

unsigned edid_monitor(void); // those bits; 0 unless its EDID is sound

enum ddc_result { DDC_OK, DDC_NO_ANSWER, DDC_STUCK, DDC_DAMAGED };

// Reads it now, in at most 80 ms. Only for a build with HDMI.
enum ddc_result edid_probe(void);

#endif
