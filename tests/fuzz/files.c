// The files that the host program reads.
#include <math.h>
#include <string.h>
#include <unistd.h>

#include "board/elf_image.h"
#include "cli/script.h"
#include "fuzz/fuzz.h"
#include "media/picture/formats.h"
#include "media/picture/orientation.h"
#include "media/signal/reader.h"
#include "protocol/count.h"

static void write_file(const char *path, const uint8_t *data, size_t size)
{
    unlink(path); // a file that is emptied in place is flushed to the disk
    FILE *file = fopen(path, "wb");
    fuzz_require(file && fwrite(data, 1, size, file) == size && fclose(file) == 0);
}

static FILE *stream_of(const uint8_t *data, size_t size)
{
    FILE *stream = fmemopen((void *)data, size, "rb");
    fuzz_require(stream);
    return stream;
}

void fuzz_picture(const uint8_t *data, size_t size)
{
    struct bitmap bitmap = {0};
    FILE *stream = stream_of(data, size);
    if (!any_picture_read(stream, &bitmap)) {
        fuzz_require(!bitmap_check_size(bitmap.width, bitmap.height));
        bitmap_at(&bitmap, bitmap.width - 1, bitmap.height - 1)[bitmap_channels(&bitmap) - 1] = 0;
    }
    orientation_of_file(stream); // of WebP and TIFF too, as for a camera
    bitmap_free(&bitmap);
    fclose(stream);
}

// A reader must give what its length promises, from wherever it is sent.
static void read_signal(const char *path)
{
    struct source_options options = {path, .suffix = ""};
    struct bytes *bytes;
    struct reader *reader;
    fuzz_require(!bytes_open(&bytes, path, false, NULL));
    enum file_kind kind = reader_kind(bytes, &options);
    if (kind != KIND_STILL && kind != KIND_VIDEO && !reader_open(&reader, bytes, &options)) {
        float volts[2000];
        size_t first = reader_fill(reader, volts, COUNT(volts));
        uint64_t late = reader->length > COUNT(volts) / 2 ? reader->length - COUNT(volts) / 2 : 0;
        uint64_t reached = reader->seek(reader, late);
        size_t last = reader_fill(reader, volts, COUNT(volts));
        fuzz_require(reached <= late && isfinite(reader->rate));
        if (kind == KIND_TBC) {
            fuzz_require(first == COUNT(volts) || first == reader->length);
            fuzz_require(reached + last == reader->length && (!last || isfinite(volts[0])));
        }
        reader->close(reader);
    }
    bytes_close(bytes);
}

void fuzz_capture(const uint8_t *data, size_t size)
{
    write_file("in.lds", data, size); // unless its contents say otherwise
    read_signal("in.lds");
}

static void read_tbc(const char *path, const char *sidecar, const uint8_t *data, size_t size)
{
    if (access(path, F_OK) != 0) {
        write_file(path, data, 0);
        fuzz_require(truncate(path, 3000001) == 0);
    }
    write_file(sidecar, data, size);
    read_signal(path);
}

void fuzz_sidecar(const uint8_t *data, size_t size)
{
    read_tbc("old.tbc", "old.tbc.json", data, size);
}

void fuzz_database(const uint8_t *data, size_t size)
{
    read_tbc("new.tbc", "new.tbc.db", data, size);
}

void fuzz_elf(const uint8_t *data, size_t size)
{
    static uint8_t image[CHIP_RAM_BYTES];
    elf_image_of_bytes(image, data, size);
}

void fuzz_script(const uint8_t *data, size_t size)
{
    struct script script = {.stream = stream_of(data, size), .name = "script"};
    for (const char *line; !script_next(&script, &line) && line;) {
        struct words words;
        char joined[JOINED_SIZE];
        fuzz_require(!strpbrk(line, "\r\n"));
        if (!words_split(&words, line))
            fuzz_require(!strchr(words_join(joined, words.count, words.word), '\003'));
    }
    script_close(&script);
}
