// ld-decode's .tbc: u16 fields of equal height, so each frame ends in a line of padding. The lines
// are exactly `fieldWidth` samples long, which fixes the rate better than the sidecar's own figure.
#include <errno.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "media/signal/reader.h"
#include "media/signal/source.h"
#include "protocol/standards.h"
#include "util/failure.h"

enum { SAMPLE_BYTES = 2, BLOCK_SAMPLES = 8192, WIDEST = 8192 };

struct tbc {
    struct reader reader;
    struct bytes *bytes;
    uint64_t line, frame; // in samples, without the padding
    uint64_t first;       // a file that opens with a second field is that far into a frame
    uint64_t position;
};

static size_t tbc_read(struct reader *reader, float *volts, size_t count)
{
    struct tbc *tbc = (struct tbc *)reader;
    uint8_t block[BLOCK_SAMPLES * SAMPLE_BYTES];
    uint64_t rest_of_frame = tbc->frame - tbc->position % tbc->frame;
    uint64_t stored = tbc->position + tbc->position / tbc->frame * tbc->line - tbc->first;
    if (count > BLOCK_SAMPLES)
        count = BLOCK_SAMPLES;
    if (count > rest_of_frame)
        count = rest_of_frame;

    count = bytes_read(tbc->bytes, stored * SAMPLE_BYTES, block, count * SAMPLE_BYTES);
    count /= SAMPLE_BYTES;
    tbc->position += count;
    sample_formats[FORMAT_U16].to_volts(block, volts, count);
    return count;
}

static uint64_t tbc_seek(struct reader *reader, uint64_t sample)
{
    struct tbc *tbc = (struct tbc *)reader;
    sample = bytes_is_pipe(tbc->bytes) ? 0 : sample;
    tbc->position = tbc->first + sample;
    return sample;
}

static void tbc_close(struct reader *reader)
{
    free(reader);
}

// The value of the first member so named. The sidecar of a whole tape has an entry for each field
// and runs to hundreds of megabytes, so only that value is parsed.
static json_t *first_member(FILE *sidecar, const char *quoted_name)
{
    if (fseek(sidecar, 0, SEEK_SET) != 0)
        return NULL;
    size_t matched = 0;
    for (int c; quoted_name[matched] && (c = getc(sidecar)) != EOF;)
        matched = c == quoted_name[matched] ? matched + 1 : c == '"';
    char colon;
    if (quoted_name[matched] || fscanf(sidecar, " %c", &colon) != 1 || colon != ':')
        return NULL;
    return json_loadf(sidecar, JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK, NULL);
}

static const char *read_sidecar(struct tbc *tbc, const char *path)
{
    FILE *sidecar = fopen(path, "re");
    if (!sidecar)
        return failure("its sidecar %s: %s", path, strerror(errno));
    json_t *video = first_member(sidecar, "\"videoParameters\"");
    json_t *is_first = first_member(sidecar, "\"isFirstField\"");
    fclose(sidecar);
    double width = json_number_value(json_object_get(video, "fieldWidth"));
    double height = json_number_value(json_object_get(video, "fieldHeight"));
    bool opens_with_second = json_is_false(is_first);
    json_decref(video);
    json_decref(is_first);

    const struct standard *scan = &standards[height == 313 ? STANDARD_PAL : STANDARD_NTSC];
    if (width < 1 || width > WIDEST || 2 * height - 1 != scan->lines)
        return failure("its sidecar %s lacks a fieldWidth, or a fieldHeight of 313 or 263", path);
    tbc->line = (uint64_t)width;
    tbc->frame = tbc->line * scan->lines;
    tbc->position = tbc->first = opens_with_second ? tbc->line * (uint64_t)height : 0;
    tbc->reader.rate = (double)tbc->line * SOURCE_HZ / scan->line_clocks;
    return NULL;
}

const char *tbc_open(struct reader **reader, struct bytes *bytes, const char *path)
{
    struct tbc tbc = {.reader = {.read = tbc_read, .seek = tbc_seek, .close = tbc_close},
                      .bytes = bytes};
    char *sidecar;
    if (asprintf(&sidecar, "%s.json", path) < 0)
        return OUT_OF_MEMORY;
    const char *why = read_sidecar(&tbc, sidecar);
    free(sidecar);
    if (!tbc.line)
        return why;

    uint64_t stored = bytes_size(bytes) / SAMPLE_BYTES;
    tbc.reader.length = stored - (stored + tbc.first) / (tbc.frame + tbc.line) * tbc.line;
    if (!(*reader = malloc(sizeof tbc)))
        return OUT_OF_MEMORY;
    memcpy(*reader, &tbc, sizeof tbc);
    return NULL;
}
