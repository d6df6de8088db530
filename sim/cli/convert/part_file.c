#include "cli/convert/part_file.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

#include "cli/memory.h"
#include "util/text.h"

// Every line ends with its own CRC, and a picture's has that of its samples too.
enum { LINE_SIZE = 200, CHECK_LENGTH = sizeof " 12345678\n" - 1 };
#define END_FORMAT "end %20" PRId64
enum { END_LENGTH = sizeof "end " - 1 + 20 + CHECK_LENGTH };

enum {
    BEGAN,
    STANDARD,
    WIDTH,
    HEIGHT,
    FORMAT,
    NATIVE,
    FIELD_LINES,
    TEN_BITS,
    ANAMORPHIC,
    SAMPLES_CRC,
    PICTURE_NUMBERS
};
enum { AT, LOCKED = STANDARD + 1, CLIPPED, DROPOUTS, STATE_NUMBERS };

static uint32_t crc_of(const void *bytes, size_t count)
{
    return (uint32_t)crc32_z(0, bytes, count);
}

static const char *put_line(struct safe_file *file, const char *line)
{
    fprintf(file->stream, "%s %08" PRIx32 "\n", line, crc_of(line, strlen(line)));
    return ferror(file->stream) ? failure_of_file(file->name) : NULL;
}

// Gives the line without its check, or false if that is wrong.
static bool get_line(FILE *stream, char line[LINE_SIZE])
{
    if (!fgets(line, LINE_SIZE, stream) || strlen(line) < CHECK_LENGTH)
        return false;
    char *check = line + strlen(line) - CHECK_LENGTH;
    *check = '\0';
    return strtoul(check + 1, NULL, 16) == crc_of(line, strlen(line));
}

static const char *put_numbers(struct safe_file *file, const char *word, const int64_t *numbers,
                               int count)
{
    char line[LINE_SIZE];
    int used = snprintf(line, sizeof line, "%s", word);
    for (int i = 0; i < count; i++)
        used += snprintf(line + used, sizeof line - (size_t)used, " %" PRId64, numbers[i]);
    return put_line(file, line);
}

static bool get_numbers(const char *line, const char *word, int64_t *numbers, int count)
{
    if (!text_starts(line, word))
        return false;
    line += strlen(word);
    for (int i = 0; i < count; i++)
        numbers[i] = strtoll(line, (char **)&line, 10);
    return count <= STANDARD || (numbers[STANDARD] >= 0 && numbers[STANDARD] < STANDARD_COUNT);
}

static const char *heading(char line[LINE_SIZE], const struct part_label *label)
{
    const struct part *part = &label->part;
    snprintf(line, LINE_SIZE, "backporch part 2: %016" PRIx64 " %" PRId64 " %" PRId64 " %" PRId64,
             label->fingerprint, part->run_up, part->keeps_from, part->keeps_to);
    return line;
}

const char *part_file_create(struct safe_file *file, const char *path,
                             const struct part_label *label)
{
    char line[LINE_SIZE];
    const char *why = safe_file_open(file, path);
    return why ? why : put_line(file, heading(line, label));
}

static const char *write_picture(void *context, const struct frame *picture)
{
    struct safe_file *file = context;
    const struct picture *raster = &picture->raster;
    size_t bytes = frame_bytes(picture);
    const int64_t numbers[PICTURE_NUMBERS] = {
        [BEGAN] = picture->began,
        [STANDARD] = raster->standard - standards,
        [WIDTH] = raster->width,
        [HEIGHT] = raster->height,
        [FORMAT] = raster->format,
        [NATIVE] = raster->native,
        [FIELD_LINES] = picture->field_lines,
        [ANAMORPHIC] = raster->anamorphic,
        [TEN_BITS] = picture->ten_bits,
        [SAMPLES_CRC] = crc_of(picture->samples, bytes),
    };
    const char *why = put_numbers(file, "picture", numbers, PICTURE_NUMBERS);
    if (!why && fwrite(picture->samples, 1, bytes, file->stream) != bytes)
        why = failure_of_file(file->name);
    return why;
}

static const char *write_state(void *context, const struct signal_state *state)
{
    const int64_t numbers[STATE_NUMBERS] = {[AT] = state->at,
                                            [STANDARD] = state->standard - standards,
                                            [LOCKED] = state->locked,
                                            [CLIPPED] = state->clipped,
                                            [DROPOUTS] = state->dropouts};
    return put_numbers(context, "signal", numbers, STATE_NUMBERS);
}

static const char *write_data(void *context, const struct field_data *field)
{
    char text[FIELD_DATA_TEXT_SIZE];
    const char *why = NULL;
    for (int n = 0; n <= field->count && !why; n++)
        why = put_line(context, field_data_text(field, n, text));
    return why;
}

struct feed_reader part_file_writer(struct safe_file *file)
{
    return (struct feed_reader){write_picture, write_state, file, write_data};
}

const char *part_file_commit(struct safe_file *file, int64_t end)
{
    char line[LINE_SIZE];
    snprintf(line, sizeof line, END_FORMAT, end);
    const char *why = put_line(file, line);
    why = why ? why : safe_file_sync(file);
    return why ? why : safe_file_commit(file);
}

static bool has_heading(FILE *stream, const struct part_label *label)
{
    char line[LINE_SIZE], wanted[LINE_SIZE];
    return get_line(stream, line) && strcmp(line, heading(wanted, label)) == 0;
}

bool part_file_is_finished(const char *path, const struct part_label *label)
{
    char line[LINE_SIZE];
    FILE *stream = fopen(path, "rbe");
    if (!stream)
        return false;
    bool finished = has_heading(stream, label) && fseeko(stream, -END_LENGTH, SEEK_END) == 0 &&
                    get_line(stream, line) && text_starts(line, "end");
    fclose(stream);
    return finished;
}

static const char DAMAGED[] = "it is damaged";

static const char *replay_picture(FILE *stream, const int64_t *n, bool pixels,
                                  const struct feed_reader *reader)
{
    if (n[WIDTH] < 1 || n[WIDTH] > RASTER_MAX_WIDTH || n[HEIGHT] < 1 ||
        n[HEIGHT] > RASTER_MAX_HEIGHT || n[FIELD_LINES] != (uint16_t)n[FIELD_LINES])
        return DAMAGED;
    struct frame picture = {.raster = {.width = (uint16_t)n[WIDTH],
                                       .height = (uint16_t)n[HEIGHT],
                                       .format = (enum picture_format)n[FORMAT],
                                       .native = n[NATIVE],
                                       .anamorphic = n[ANAMORPHIC],
                                       .standard = &standards[n[STANDARD]]},
                            .field_lines = (int)n[FIELD_LINES],
                            .began = n[BEGAN],
                            .ten_bits = n[TEN_BITS]};
    size_t bytes = frame_bytes(&picture);
    picture.samples = pixels ? allocate(bytes) : NULL;
    bool sound = pixels ? fread(picture.samples, 1, bytes, stream) == bytes &&
                              crc_of(picture.samples, bytes) == n[SAMPLES_CRC]
                        : fseeko(stream, (off_t)bytes, SEEK_CUR) == 0;
    const char *why = sound ? reader->picture(reader->context, &picture) : DAMAGED;
    frame_free(&picture);
    return why;
}

static const char *replay(FILE *stream, bool pixels, const struct feed_reader *reader, int64_t *end)
{
    char line[LINE_SIZE];
    int64_t n[PICTURE_NUMBERS];
    struct field_data field = {0};
    const char *why = NULL;
    while (!why && get_line(stream, line)) {
        if (get_numbers(line, "end", end, 1))
            return NULL;
        if (get_numbers(line, "picture", n, PICTURE_NUMBERS))
            why = replay_picture(stream, n, pixels, reader);
        else if (get_numbers(line, "signal", n, STATE_NUMBERS))
            why = reader->state(reader->context,
                                &(struct signal_state){.at = n[AT],
                                                       .locked = n[LOCKED],
                                                       .standard = &standards[n[STANDARD]],
                                                       .clipped = (uint32_t)n[CLIPPED],
                                                       .dropouts = (uint32_t)n[DROPOUTS]});
        else if (field_data_take_text(&field, line))
            why = field.whole && reader->data ? reader->data(reader->context, &field) : NULL;
        else
            break;
    }
    return why ? why : DAMAGED;
}

const char *part_file_replay(const char *path, const struct part_label *label, bool pixels,
                             const struct feed_reader *reader, int64_t *end)
{
    FILE *stream = fopen(path, "rbe");
    if (!stream)
        return failure_of_file(path);
    const char *why = has_heading(stream, label)
                          ? replay(stream, pixels, reader, end)
                          : failure("%s: another conversion has replaced it", path);
    if (ferror(stream))
        why = failure_of_file(path);
    else if (why == DAMAGED)
        why = failure("%s: %s%s", path, DAMAGED, unlink(path) ? "" : ", and has been removed");
    fclose(stream);
    return why;
}
