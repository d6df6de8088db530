#include "cli/convert/fingerprint.h"

#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "board/builtin_firmware.h"
#include "protocol/version.h"

enum { BLOCK = 4096, BLOCKS_OF_AN_INPUT = 64 };

// FNV-1a.
static void add_bytes(uint64_t *hash, const void *bytes, size_t count)
{
    for (const uint8_t *byte = bytes; count--; byte++)
        *hash = (*hash ^ *byte) * 0x100000001b3;
}

static void add_text(uint64_t *hash, const char *text)
{
    add_bytes(hash, text, strlen(text) + 1);
}

static void add_number(uint64_t *hash, double number)
{
    add_bytes(hash, &number, sizeof number);
}

// An input is known by its size, its date and some blocks spread over it; any other file by all
// that it holds.
static void add_file(uint64_t *hash, const char *path, bool is_input)
{
    struct stat status;
    int descriptor = path ? open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK) : -1;
    if (descriptor < 0)
        return;
    if (fstat(descriptor, &status) == 0) {
        off_t step = is_input ? status.st_size / BLOCKS_OF_AN_INPUT + 1 : BLOCK;
        add_number(hash, (double)status.st_size);
        add_number(hash, is_input ? (double)status.st_mtim.tv_sec : 0);
        add_number(hash, is_input ? (double)status.st_mtim.tv_nsec : 0);
        for (off_t at = 0; at < status.st_size; at += step) {
            uint8_t block[BLOCK];
            ssize_t got = pread(descriptor, block, sizeof block, at);
            add_bytes(hash, block, got > 0 ? (size_t)got : 0);
        }
    }
    close(descriptor);
}

static void add_input(uint64_t *hash, const struct source_options *options, struct source *source)
{
    const char *extension = strrchr(basename(options->path), '.');
    add_text(hash, extension ? extension : "");
    add_number(hash, options->given.rate);
    add_number(hash, options->given.scale);
    add_text(hash, options->given.format ? options->given.format->name : "");
    for (int i = 0; source_file(source, i); i++)
        add_file(hash, source_file(source, i), true);
}

uint64_t fingerprint_of(const struct setup *setup, struct source *const sources[BOARD_INPUTS])
{
    const struct board_options *board = &setup->board;
    uint64_t hash = 0xcbf29ce484222325;
    add_text(&hash, BACKPORCH_VERSION);
    add_bytes(&hash, builtin_firmware, board->firmware ? 0 : builtin_firmware_size);
    add_file(&hash, board->firmware, false);
    add_file(&hash, board->flash, false);
    for (int i = 0; i < BOARD_INPUTS; i++)
        if (sources[i])
            add_input(&hash, &board->inputs[i], sources[i]);
    for (int i = 0; i < setup->commands.count; i++)
        add_text(&hash, setup->commands.word[i]);
    return hash;
}
