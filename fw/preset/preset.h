// Every setting and `show`, kept in flash by name. Preset 0 loads at power-up.
#ifndef PRESET_H
#define PRESET_H

#include <stdbool.h>

// Waits for the flash. Returns NULL, or the reason that it failed.
const char *preset_save(int number);

// Loads preset 0 over settings that are all at their defaults.
void preset_power_up(void);

// Whether preset 0 was there but could not be used.
bool preset_failed_at_power_up(void);

#endif
