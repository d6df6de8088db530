#include "board/flash_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/failure.h"
#include "util/safe_file.h"

enum { SECTOR_BYTES = 4096, ERASED = 0xff };

struct flash_file {
    const char *path;
    struct flash_chip *chip;
    uint32_t writes;                  // the chip's count when it was last stored
    uint8_t stored[FLASH_CHIP_BYTES]; // what the chip held then
    uint8_t on_disk[FLASH_CHIP_BYTES];
};

// Storing replaces the file, so the one that was waited for may no longer have the name.
static FILE *open_locked(const char *path)
{
    for (;;) {
        int descriptor = open(path, O_RDONLY | O_CLOEXEC);
        if (descriptor < 0 && errno == ENOENT)
            descriptor = open(path, O_RDONLY | O_CREAT | O_CLOEXEC, 0666);
        if (descriptor < 0)
            return NULL;
        struct stat held, named;
        flock(descriptor, LOCK_EX); // a file system without locks still gets the comparison
        if (fstat(descriptor, &held) != 0 || stat(path, &named) != 0 || held.st_ino == named.st_ino)
            return fdopen(descriptor, "rb");
        close(descriptor);
    }
}

// An empty file is an erased chip.
static const char *read_image(struct flash_file *file, FILE *stream, bool *empty)
{
    memset(file->on_disk, ERASED, FLASH_CHIP_BYTES);
    size_t size = fread(file->on_disk, 1, FLASH_CHIP_BYTES, stream);
    *empty = size == 0;
    if (ferror(stream))
        return failure_of_file(file->path);
    if (size && (size != FLASH_CHIP_BYTES || getc(stream) != EOF))
        return failure("%s: is no image of the flash, which has %d bytes", file->path,
                       FLASH_CHIP_BYTES);
    return NULL;
}

static const char *write_image(const struct flash_file *file)
{
    struct safe_file image;
    const char *why = safe_file_open(&image, file->path);
    if (why)
        return why;
    fwrite(file->on_disk, 1, FLASH_CHIP_BYTES, image.stream);
    return safe_file_commit(&image);
}

const char *flash_file_open(struct flash_file **opened, struct flash_chip *chip, const char *path)
{
    struct flash_file *file = *opened = calloc(1, sizeof *file);
    if (!file)
        return OUT_OF_MEMORY;
    file->path = path;
    file->chip = chip;

    bool is_new = access(path, F_OK) != 0, empty;
    FILE *stream = open_locked(path);
    if (!stream)
        return failure_of_file(path);
    const char *why = read_image(file, stream, &empty);
    if (!why && is_new && empty && (why = write_image(file)))
        unlink(path);
    fclose(stream);
    memcpy(file->stored, file->on_disk, FLASH_CHIP_BYTES);
    memcpy(flash_chip_bytes(chip), file->on_disk, FLASH_CHIP_BYTES);
    return why;
}

void flash_file_close(struct flash_file *file)
{
    free(file);
}

static const char *merge_sectors(struct flash_file *file)
{
    const uint8_t *chip = flash_chip_bytes(file->chip);
    for (size_t at = 0; at < FLASH_CHIP_BYTES; at += SECTOR_BYTES) {
        if (memcmp(chip + at, file->stored + at, SECTOR_BYTES) == 0)
            continue;
        if (memcmp(file->on_disk + at, file->stored + at, SECTOR_BYTES) != 0)
            return failure("%s: another program has saved the same preset there since this one "
                           "started, and that is kept",
                           file->path);
        memcpy(file->on_disk + at, chip + at, SECTOR_BYTES);
    }
    memcpy(file->stored, chip, FLASH_CHIP_BYTES);
    return NULL;
}

const char *flash_file_store(struct flash_file *file)
{
    if (flash_chip_writes(file->chip) == file->writes)
        return NULL;
    file->writes = flash_chip_writes(file->chip);

    bool empty;
    FILE *stream = open_locked(file->path);
    if (!stream)
        return failure_of_file(file->path);
    const char *why = read_image(file, stream, &empty);
    if (empty) // it has been deleted meanwhile
        memcpy(file->on_disk, file->stored, FLASH_CHIP_BYTES);
    why = why ? why : merge_sectors(file);
    why = why ? why : write_image(file);
    fclose(stream);
    return why;
}
