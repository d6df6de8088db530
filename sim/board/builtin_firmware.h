// The firmware that the program was built with, as an ELF file.
#ifndef BUILTIN_FIRMWARE_H
#define BUILTIN_FIRMWARE_H

#include <stddef.h>
#include <stdint.h>

extern const uint8_t builtin_firmware[];
extern const size_t builtin_firmware_size;

#endif
