#include "board/flash_file.h"

#include <errno.h>

#include "util/failure.h"
#include "util/safe_file.h"

const char *flash_file_load(struct flash_chip *chip, const char *path)
{
    FILE *file = fopen(path, "rbe");
    if (!file)
        return errno == ENOENT ? flash_file_store(chip, path) : failure_of_file(path);

    const char *why = NULL;
    size_t size = fread(flash_chip_bytes(chip), 1, FLASH_CHIP_BYTES, file);
    if (ferror(file))
        why = failure_of_file(path);
    else if (size && (size != FLASH_CHIP_BYTES || getc(file) != EOF))
        why = failure("%s: is no image of the flash, which has %d bytes", path, FLASH_CHIP_BYTES);
    fclose(file);
    return why;
}

const char *flash_file_store(struct flash_chip *chip, const char *path)
{
    struct safe_file file;
    const char *why = safe_file_open(&file, path);
    if (why)
        return why;
    fwrite(flash_chip_bytes(chip), 1, FLASH_CHIP_BYTES, file.stream);
    return safe_file_commit(&file);
}
