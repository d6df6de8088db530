// Eight texts in flash, each of which survives a power cut while it is replaced.
// docs/presets.md gives the layout, which every release must go on reading.
#ifndef RECORD_H
#define RECORD_H

#include <stdint.h>

enum { RECORD_COUNT = 8, RECORD_BASE = 0x3e0000, RECORD_MAX_LENGTH = 2024, RECORD_FORMAT = 1 };

enum record_state { RECORD_GOOD, RECORD_EMPTY, RECORD_DAMAGED, RECORD_TOO_NEW };

// If the record is good, `text` gets it, with a zero at its end.
enum record_state record_read(int number, char text[RECORD_MAX_LENGTH + 1]);

// Returns NULL, or the reason that it failed, in which case the old text stands.
const char *record_write(int number, const char *text);

#endif
