// The memory in a monitor that holds its EDID: an I2C device at 0x50, with the segment pointer of
// E-DDC at 0x30. It serves a file as it is, sound or not, and 0xFF beyond its end.
#ifndef EDID_ROM_H
#define EDID_ROM_H

#include <stdbool.h>

struct edid_rom;

const char *edid_rom_open(struct edid_rom **rom, const char *path);
void edid_rom_close(struct edid_rom *rom);

// Shows it the wires, at least whenever they change. Returns whether it pulls the data wire low.
bool edid_rom_sense(struct edid_rom *rom, bool scl, bool sda);

#endif
