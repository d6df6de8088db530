// Keeps the flash chip's contents in a file between runs. Several programs may share one: each
// stores only the sectors that it has changed, and is refused a sector that another has changed.
#ifndef FLASH_FILE_H
#define FLASH_FILE_H

#include "board/flash_chip.h"

struct flash_file;

// Fills the chip from the file, which is created if absent. `path` must outlast it.
const char *flash_file_open(struct flash_file **file, struct flash_chip *chip, const char *path);
void flash_file_close(struct flash_file *file);

// Does nothing unless the chip has been written to since the last call.
const char *flash_file_store(struct flash_file *file);

#endif
