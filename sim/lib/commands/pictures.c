// `save` and `load`.
#include "lib/commands/pictures.h"

#include <stdlib.h>
#include <string.h>

#include "lib/commands/command.h"
#include "lib/link/firmware.h"
#include "lib/link/transfer.h"
#include "media/picture/fit.h"
#include "media/picture/formats.h"
#include "protocol/layout.h"
#include "protocol/parse.h"
#include "util/failure.h"
#include "util/paths.h"
#include "util/safe_file.h"

const char *pictures_check_name(const char *path)
{
    if (path_has_extension(path, "png") || path_has_extension(path, "pgm") ||
        path_has_extension(path, "y4m") || path_has_extension(path, "raw"))
        return NULL;
    return failure("%s: a picture's name must end in .png, .pgm, .y4m or .raw", path);
}

static const char *parse_slot(const char *word, int32_t *slot)
{
    return parse_integer(word, "the slot", 0, SLOT_COUNT - 1, slot);
}

const char *pictures_fetch(struct backporch *backporch, const struct picture *picture,
                           struct bitmap *bitmap)
{
    size_t size = picture_bytes(picture);
    uint8_t *bytes = calloc(1, size);
    if (!bytes)
        return OUT_OF_MEMORY;
    const char *why = transfer_read(&backporch->link, picture->address, bytes, size);
    why = why ? why : bitmap_unpack(bitmap, picture, bytes);
    free(bytes);
    return why;
}

static const char *write_picture(FILE *stream, const char *path, const struct picture *picture,
                                 struct bitmap *bitmap)
{
    if (path_has_extension(path, "png"))
        return png_file_write(stream, bitmap);
    if (path_has_extension(path, "pgm"))
        pgm_write(stream, bitmap);
    else if (path_has_extension(path, "raw"))
        raw_picture_write(stream, bitmap);
    else
        y4m_write(stream, picture, bitmap);
    return NULL;
}

// Whether a file of that name is to have more than eight bits.
static const char *ask_deep(struct backporch *backporch, const char *path, bool *deep)
{
    json_t *bits = NULL;
    const char *why = path_has_extension(path, "png") || path_has_extension(path, "y4m")
                          ? firmware_ask(&backporch->link, &bits, "get capture.bits")
                          : NULL;
    *deep = json_number_value(bits) > 8;
    json_decref(bits);
    return why;
}

const char *command_save(struct backporch *backporch, int count, char **words, json_t **value)
{
    (void)count, (void)value;
    int32_t slot;
    struct picture picture;
    struct safe_file file;
    bool deep;
    const char *why = parse_slot(words[0], &slot);
    if (why || (why = pictures_check_name(words[1])) ||
        (why = ask_deep(backporch, words[1], &deep)) ||
        (why = transfer_describe(&backporch->link, slot, &picture)) ||
        (why = safe_file_open(&file, words[1])))
        return why;

    struct bitmap bitmap = {0};
    picture.deep &= deep;
    why = pictures_fetch(backporch, &picture, &bitmap);
    why = why || !deep ? why : bitmap_deepen(&bitmap);
    why = why ? why : write_picture(file.stream, words[1], &picture, &bitmap);
    bitmap_free(&bitmap);
    if (!why)
        return safe_file_commit(&file);
    safe_file_discard(&file);
    return why;
}

static const char *ask_rows(struct backporch *backporch, int *rows)
{
    json_t *name;
    const char *why = firmware_ask(&backporch->link, &name, "get status.standard");
    const struct standard *standard =
        json_is_string(name) ? standard_find(json_string_value(name)) : NULL;
    *rows = (standard ? standard : &standards[STANDARD_PAL])->rows;
    json_decref(name);
    return why;
}

static const char *read_raw(struct backporch *backporch, FILE *stream, struct bitmap *bitmap)
{
    json_t *mode;
    const char *why = firmware_ask(&backporch->link, &mode, "get capture.mode");
    int width = NATIVE_WIDTH, height = 0;
    const char *cross = json_is_string(mode) ? strchr(json_string_value(mode), 'x') : NULL;
    if (cross) {
        width = (int)strtol(json_string_value(mode), NULL, 10);
        height = (int)strtol(cross + 1, NULL, 10);
    } else if (!why) {
        why = ask_rows(backporch, &height);
    }
    json_decref(mode);
    return why ? why : raw_picture_read(stream, bitmap, width, height);
}

static const char *read_picture(struct backporch *backporch, const char *path,
                                struct bitmap *bitmap)
{
    FILE *stream = fopen(path, "rbe");
    if (!stream)
        return failure_of_file(path);
    const char *why = path_has_extension(path, "raw") ? read_raw(backporch, stream, bitmap)
                                                      : any_picture_read(stream, bitmap);
    if (why)
        why = ferror(stream) ? failure_of_file(path) : failure("%s: %s", path, why);
    fclose(stream);
    return why;
}

static const char *store(struct backporch *backporch, int slot, struct bitmap *bitmap)
{
    struct picture picture;
    enum picture_format format = bitmap->space == BITMAP_GREY ? PICTURE_GREY : PICTURE_COLOUR;
    const char *why =
        transfer_prepare(&backporch->link, bitmap->width, bitmap->height, format, &picture);
    if (why)
        return why;
    if (picture.width != bitmap->width || picture.height != bitmap->height ||
        picture.format != format)
        return "the firmware has made room for another picture than was asked";
    if (!picture.deep)
        bitmap_round(bitmap);
    else if ((why = bitmap_deepen(bitmap)))
        return why;

    size_t size = picture_bytes(&picture);
    uint8_t *bytes = calloc(1, size); // NOLINT: `transfer_prepare` gives no empty picture
    if (!bytes)
        return OUT_OF_MEMORY;
    bitmap_pack(bitmap, &picture, bytes);
    why = transfer_write(&backporch->link, picture.address, bytes, size);
    free(bytes);
    return why ? why : transfer_commit(&backporch->link, slot);
}

const char *command_load(struct backporch *backporch, int count, char **words, json_t **value)
{
    (void)count, (void)value;
    int32_t slot;
    int rows;
    struct bitmap bitmap = {0};
    const char *why = parse_slot(words[0], &slot);
    why = why ? why : read_picture(backporch, words[1], &bitmap);
    if (!why && !bitmap_fits(&bitmap) && !(why = ask_rows(backporch, &rows)))
        why = bitmap_fit(&bitmap, rows);
    why = why ? why : store(backporch, slot, &bitmap);
    bitmap_free(&bitmap);
    return why;
}
