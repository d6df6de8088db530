// Turns a firmware's ELF file into the contents of the CPU's memory, or says why it cannot run.
#ifndef ELF_IMAGE_H
#define ELF_IMAGE_H

#include "board/chip.h"

const char *elf_image_of_bytes(uint8_t image[CHIP_RAM_BYTES], const uint8_t *elf, size_t size);
const char *elf_image_of_file(uint8_t image[CHIP_RAM_BYTES], const char *path);

#endif
