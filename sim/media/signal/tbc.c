// ld-decode's .tbc: u16 fields of equal height, so each second field ends in padding. The lines are
// exactly `fieldWidth` samples long, which fixes the rate better than the sidecar's own figure.
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "media/signal/little_endian.h"
#include "media/signal/reader.h"
#include "media/signal/tbc_contents.h"
#include "protocol/count.h"
#include "protocol/standards.h"
#include "util/failure.h"
#include "util/paths.h"

enum { BLOCK_SAMPLES = 8192, CHROMA_ZERO = 32767 };
enum { LOCKED_WIDTH = 1135, LOCKED_EXTRA = 4 }; // a frame of PAL at four times its subcarrier
static const char CHROMA_END[] = "_chroma.tbc";

struct tbc {
    struct reader reader;
    struct bytes *luma, *chroma;
    char *sidecar_path, *chroma_path;
    struct tbc_sidecar sidecar;
    struct tbc_levels levels;
    enum source_part part;
    uint64_t stored, frame; // samples of a field with any padding, and of a frame without

    size_t run; // the place of the next sample
    uint64_t field, within;
};

// The samples that are played of so many fields.
static uint64_t samples_of(const struct tbc *tbc, bool from_first, uint64_t fields)
{
    return fields / 2 * tbc->frame +
           fields % 2 * (from_first ? tbc->stored : tbc->frame - tbc->stored);
}

static uint64_t run_end(const struct tbc *tbc, size_t run)
{
    return run + 1 < tbc->sidecar.run_count ? tbc->sidecar.runs[run + 1].field : UINT64_MAX;
}

static uint64_t field_samples(const struct tbc *tbc, size_t run, uint64_t field)
{
    const struct tbc_run *own = &tbc->sidecar.runs[run];
    return samples_of(tbc, own->is_first ^ (field - own->field) % 2, 1);
}

static size_t read_codes(const struct tbc *tbc, struct bytes *bytes, float *codes, size_t count)
{
    uint8_t block[BLOCK_SAMPLES * TBC_SAMPLE_BYTES];
    uint64_t offset = (tbc->field * tbc->stored + tbc->within) * TBC_SAMPLE_BYTES;
    count = bytes_read(bytes, offset, block, count * TBC_SAMPLE_BYTES) / TBC_SAMPLE_BYTES;
    for (size_t i = 0; i < count; i++)
        codes[i] = (float)little_endian_get(block + i * TBC_SAMPLE_BYTES, TBC_SAMPLE_BYTES);
    return count;
}

static size_t tbc_read(struct reader *reader, float *volts, size_t count)
{
    struct tbc *tbc = (struct tbc *)reader;
    float chroma[BLOCK_SAMPLES];
    if (tbc->within == field_samples(tbc, tbc->run, tbc->field)) {
        read_codes(tbc, tbc->luma, chroma, tbc->stored - tbc->within); // a pipe cannot skip it
        tbc->within = 0;
        tbc->run += ++tbc->field == run_end(tbc, tbc->run);
    }
    uint64_t left = field_samples(tbc, tbc->run, tbc->field) - tbc->within;
    count = count < BLOCK_SAMPLES ? count : BLOCK_SAMPLES;
    count = read_codes(tbc, tbc->luma, volts, count < left ? count : left);
    bool with_chroma = tbc->chroma && tbc->part != SOURCE_LUMA;
    size_t coloured = with_chroma ? read_codes(tbc, tbc->chroma, chroma, count) : 0;
    if (tbc->chroma && bytes_errno(tbc->chroma))
        reader->fault = "its chroma file cannot be read";
    tbc->within += count;

    float blanking = (float)tbc->levels.blanking, gain = (float)tbc->levels.volts_a_code;
    for (size_t i = 0; i < count; i++) {
        float luma = tbc->part == SOURCE_CHROMA ? 0 : volts[i] - blanking;
        volts[i] = (luma + (i < coloured ? chroma[i] - CHROMA_ZERO : 0)) * gain;
    }
    return count;
}

static uint64_t tbc_seek(struct reader *reader, uint64_t sample)
{
    struct tbc *tbc = (struct tbc *)reader;
    const struct tbc_run *run = tbc->sidecar.runs;
    uint64_t left = sample;
    for (tbc->run = 0; tbc->run + 1 < tbc->sidecar.run_count; tbc->run++, run++) {
        uint64_t whole = samples_of(tbc, run->is_first, run[1].field - run->field);
        if (left < whole)
            break;
        left -= whole;
    }
    uint64_t fields =
        left / tbc->frame * 2 + (left % tbc->frame >= samples_of(tbc, run->is_first, 1));
    tbc->field = run->field + fields;
    tbc->within = left - samples_of(tbc, run->is_first, fields);
    return sample;
}

static uint64_t find_length(const struct tbc *tbc)
{
    uint64_t samples = bytes_size(tbc->luma) / TBC_SAMPLE_BYTES, fields = samples / tbc->stored,
             length = 0;
    for (size_t i = 0;; i++) {
        const struct tbc_run *run = &tbc->sidecar.runs[i];
        uint64_t end = run_end(tbc, i), rest = samples % tbc->stored;
        // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): there is always a run
        length += samples_of(tbc, run->is_first, (end < fields ? end : fields) - run->field);
        if (end > fields)
            return length +
                   (rest < field_samples(tbc, i, fields) ? rest : field_samples(tbc, i, fields));
    }
}

static void tbc_close(struct reader *reader)
{
    struct tbc *tbc = (struct tbc *)reader;
    bytes_close(tbc->chroma);
    free(tbc->sidecar.runs);
    free(tbc->sidecar_path);
    free(tbc->chroma_path);
    free(tbc);
}

static const char *read_sidecar(struct tbc_sidecar *sidecar, const char *path)
{
    FILE *file = fopen(path, "re");
    if (!file)
        return strerror(errno);
    const char *why = path_has_extension(path, "db") ? tbc_sidecar_of_database(sidecar, path)
                                                     : tbc_sidecar_of_json(sidecar, file);
    fclose(file);
    if (!why && (!(sidecar->width >= 1 && sidecar->width <= TBC_WIDEST) ||
                 (sidecar->height != TBC_ROWS_625 && sidecar->height != TBC_ROWS_525)))
        return "it lacks a fieldWidth, or a fieldHeight of 313 or 263, as a number";
    return why || sidecar->run_count ? why : tbc_sidecar_add_field(sidecar, 0, true);
}

// Takes the first sidecar that can be read.
static const char *describe(struct tbc *tbc, const struct source_options *options)
{
    static const char *const ends[] = {".json", ".db"};
    const char *path = options->path, *why = NULL;
    for (size_t i = 0; i < COUNT(ends); i++) {
        char *name = path_find_beside(path, 0, ends[i]);
        if (!name)
            continue;
        free(tbc->sidecar_path);
        free(tbc->sidecar.runs);
        tbc->sidecar_path = name;
        tbc->sidecar = (struct tbc_sidecar){0};
        const char *trouble = read_sidecar(&tbc->sidecar, name);
        if (!trouble)
            return NULL;
        why = why ? why : failure("its sidecar %s: %s", name, trouble);
    }
    if (why || !(why = tbc_contents_describe(tbc->luma, &tbc->sidecar)))
        return why;
    size_t length = strlen(path), end = strlen(CHROMA_END);
    if (length > end && strcasecmp(path + length - end, CHROMA_END) == 0)
        return failure("it is only the colour of %.*s%s; give that file, and both are read",
                       (int)(length - end), path, strrchr(path, '.'));
    return failure("it has no sidecar, %s.json or %s.db, and %s", path, path, why);
}

static const char *open_chroma(struct tbc *tbc, const struct source_options *options)
{
    if (!(tbc->chroma_path = path_find_beside(options->path, strlen(".tbc"), CHROMA_END)))
        return NULL;
    const char *why = bytes_open(&tbc->chroma, tbc->chroma_path, false, options->observer);
    if (!why && bytes_is_pipe(tbc->chroma))
        why = failure("%s is a pipe, and a chroma file must be a file", tbc->chroma_path);
    if (!why)
        observer_remark(
            options->observer, "%s: taking its colour from %s%s", options->path, tbc->chroma_path,
            bytes_size(tbc->chroma) < bytes_size(tbc->luma) ? ", which ends early" : "");
    return why;
}

const char *tbc_open(struct reader **reader, struct bytes *bytes,
                     const struct source_options *options)
{
    struct tbc *tbc = calloc(1, sizeof *tbc);
    if (!tbc)
        return OUT_OF_MEMORY;
    tbc->luma = bytes;
    const char *why = describe(tbc, options);
    if (why || (why = open_chroma(tbc, options))) {
        tbc_close(&tbc->reader);
        return why;
    }

    uint64_t width = (uint64_t)tbc->sidecar.width, height = (uint64_t)tbc->sidecar.height;
    const struct standard *scan = &standards[height == TBC_ROWS_625 ? STANDARD_PAL : STANDARD_NTSC];
    bool locked = tbc->sidecar.subcarrier_locked && height == TBC_ROWS_625 && width == LOCKED_WIDTH;
    tbc->part = tbc->chroma && !bytes_is_pipe(bytes) ? options->part : SOURCE_WHOLE;
    tbc->stored = width * height;
    tbc->frame = width * scan->lines + (locked ? LOCKED_EXTRA : 0);
    tbc->levels = options->given.scale != 0 ? (struct tbc_levels){32768, 1.0 / 32768}
                                            : tbc_contents_levels(bytes, &tbc->sidecar);
    tbc->reader =
        (struct reader){tbc_read,
                        tbc_seek,
                        tbc_close,
                        .rate = (double)tbc->frame * SOURCE_HZ / (scan->lines * scan->line_clocks),
                        .length = bytes_is_pipe(bytes) ? 0 : find_length(tbc),
                        .parted = tbc->part != SOURCE_WHOLE,
                        .companions = {tbc->sidecar_path ? tbc->sidecar_path : tbc->chroma_path,
                                       tbc->sidecar_path ? tbc->chroma_path : NULL}};
    *reader = &tbc->reader;
    return NULL;
}
