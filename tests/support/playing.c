#include "support/playing.h"

#include <sndfile.h>

#include "support/test.h"

float played[PLAYED_MOST];
char played_remarks[1024];

static void keep_remark(void *context, const char *text)
{
    (void)context;
    size_t length = strlen(played_remarks);
    snprintf(played_remarks + length, sizeof played_remarks - length, "%s\n", text);
}

struct source *play_open(struct source_options options)
{
    static const struct observer observer = {.remark = keep_remark};
    struct source *source;
    options.suffix = options.suffix ? options.suffix : "";
    options.observer = &observer;
    *played_remarks = '\0';
    const char *why = source_open(&source, &options);
    if (why)
        fail_msg("%s", why);
    return source;
}

size_t play(struct source_options options, size_t count)
{
    struct source *source = play_open(options);
    uint64_t promised = source_length(source);
    const char *why = source_read(source, played, count);
    size_t length = source_length_is_final(source) ? source_length(source) : 0;
    source_close(source);
    if (why)
        fail_msg("%s", why);
    if (length && promised)
        assert_int_equal(length, promised);
    return length;
}

const char *play_refusal(const char *path)
{
    struct source *source;
    const char *why = source_open(&source, &(struct source_options){path, .suffix = ""});
    assert_non_null(why);
    assert_contains(why, path);
    return why;
}

void play_assert_in_step(struct source_options options, uint64_t start, uint64_t length)
{
    float late[3000];
    options.start = start;
    struct source *source = play_open(options);
    assert_int_equal(source_length(source), length);
    assert_null(source_read(source, late, COUNT(late)));
    source_close(source);
    for (size_t n = 0; n < COUNT(late); n++)
        assert_near(late[n], played[start + n], 0.0001);
}

void tone_write(const char *path, int rate, int header_hz, int format)
{
    SNDFILE *file = sf_open(path, SFM_WRITE,
                            &(SF_INFO){.samplerate = header_hz, .channels = 1, .format = format});
    double *tone = malloc((size_t)rate / 1000 * sizeof *tone);
    assert_true(file && tone);
    for (int n = 0; tone && n < rate / 1000; n++)
        tone[n] = 0.5 * cos(2 * M_PI * 1e6 * n / rate);
    sf_write_double(file, tone, rate / 1000);
    sf_close(file);
    free(tone);
}

// An error of 0.2 mV is a shift of 0.06 ns.
void tone_assert(size_t first, size_t end)
{
    for (size_t n = first; n < end; n++)
        assert_near(played[n], 0.5 * cos(2 * M_PI * n / 27), 0.0002);
}

void bytes_write(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    fclose(file);
}
