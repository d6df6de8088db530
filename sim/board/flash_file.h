// Keeps the flash chip's contents in a file between runs.
#ifndef FLASH_FILE_H
#define FLASH_FILE_H

#include "board/flash_chip.h"

const char *flash_file_load(struct flash_chip *chip, const char *path); // creates it if absent
const char *flash_file_store(struct flash_chip *chip, const char *path);

#endif
