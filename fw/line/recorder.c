#include "line/recorder.h"

#include "core/hardware.h"
#include "core/wait.h"
#include "input/input.h"

enum { PATIENCE_MS = 100 }; // any line comes within 40

#ifdef SHORT_OF_RAM // it costs `measure` every other field
IN_SDRAM
#endif
int16_t recorder_buffer[RECORDER_LINE_WORDS];

static uint32_t window_words, words_read, claims;
static bool claimed, long_bins;

static void write_plan(const struct recording *recording)
{
    reg_write(REG_LINE_WINDOW,
              FIELD_PUT(LINE_SELECTOR_WINDOW_START, recording->start + RECORDER_LEAD) |
                  FIELD_PUT(LINE_SELECTOR_WINDOW_WORDS, recording->words) |
                  FIELD_PUT(LINE_SELECTOR_WINDOW_BIN, recording->bin));
    reg_write(REG_LINE_PATTERN, recording->pattern);
    reg_write(REG_LINE_RECORD, FIELD_PUT(LINE_SELECTOR_RECORD_FIRST, recording->first_line) |
                                   FIELD_PUT(LINE_SELECTOR_RECORD_WINDOWS, recording->windows));
    window_words = (uint32_t)recording->words;
    long_bins = recording->bin > 16;
    words_read = 0;
}

void recorder_start(const struct source *source, const struct recording *recording)
{
    reg_write(REG_LINE_SOURCE,
              FIELD_PUT(LINE_SELECTOR_SOURCE_PLAYBACK, source->is_output) |
                  FIELD_PUT(LINE_SELECTOR_SOURCE_INVERT, !source->is_output && input_inverted()));
    write_plan(recording);
}

void recorder_reset(void)
{
    static const struct recording none = {
        .pattern = 1, .start = -RECORDER_LEAD, .words = 1, .bin = 1};
    reg_write(REG_LINE_SOURCE, 0);
    write_plan(&none);
    claims++;
}

bool recorder_has_window(void)
{
    uint32_t written = FIELD_GET(LINE_SELECTOR_PROGRESS_WORDS, reg_read(REG_LINE_PROGRESS));
    return written > words_read + window_words;
}

const char *recorder_read(int16_t *words, uint32_t *time)
{
    wait_keep_up(); // a window that is there already needs no wait
    for (uint32_t start = time_ms(); !recorder_has_window();) {
        const char *failure = wait_event();
        if (failure)
            return failure;
        if (time_ms() - start > PATIENCE_MS)
            return "the signal changed while its lines were being recorded";
    }
    *time = reg_read(REG_LINE_DATA);
    const int16_t *end = words + window_words;
    while (long_bins && words < end)
        *words++ = (int16_t)((int32_t)reg_read(REG_LINE_DATA) / 4);
    for (; end - words >= 8; words += 8) { // unrolled, for whole lines
#pragma GCC unroll 8
        for (int i = 0; i < 8; i++)
            words[i] = (int16_t)reg_read(REG_LINE_DATA);
    }
    while (words < end)
        *words++ = (int16_t)reg_read(REG_LINE_DATA);
    words_read += 1 + window_words;
    return NULL;
}

bool recorder_clipped(void)
{
    return reg_read(REG_LINE_PROGRESS) & LINE_SELECTOR_PROGRESS_CLIPPED;
}

int recorder_fraction(void)
{
    return (int)FIELD_GET(LINE_SELECTOR_PROGRESS_FRACTION, reg_read(REG_LINE_PROGRESS));
}

int recorder_scan_line(void)
{
    return (int)FIELD_GET(LINE_SELECTOR_SCAN_LINE, reg_read(REG_LINE_SCAN));
}

void recorder_claim(void)
{
    claimed = true;
    claims++;
}

void recorder_release(void)
{
    claimed = false;
}

bool recorder_is_claimed(void)
{
    return claimed;
}

uint32_t recorder_claims(void)
{
    return claims;
}
