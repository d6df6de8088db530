// The hidden command `frames`, by which the host takes live pictures straight from SDRAM, each with
// its time. frame_lines.h has the protocol. Gaps are the host's to fill, so nothing here gives up.
#include <stdio.h>

#include "core/settings.h"
#include "core/uart.h"
#include "core/wait.h"
#include "data/data.h"
#include "decode/decode.h"
#include "decode/repair.h"
#include "protocol/frame_lines.h"
#include "store/buffers.h"
#include "store/capture.h"
#include "store/frames.h"

enum { PATIENCE_MS = 80, SECOND_CAMERA_MS = 150, LINES_BEFORE_ROW_0 = 22 };

struct stream {
    struct series series;
    bool stereo, stopped;
    uint32_t began_ms;
    bool locked; // these four as last told
    uint32_t fields, clipped, dropouts;
    bool flowing; // a picture of this leader has been taken
};

static const char *tell(struct stream *stream, const char *word, const uint32_t *numbers, int count)
{
    printf("%s", word);
    for (int i = 0; i < count; i++)
        printf(" %lu", (unsigned long)numbers[i]);
    putchar('\n');
    for (uint32_t start = time_ms(); time_ms() - start <= PATIENCE_MS;) {
        int byte = uart_get();
        stream->stopped = byte == FRAMES_STOP;
        if (byte >= 0)
            return byte == FRAMES_GO_ON || byte == FRAMES_STOP ? NULL : "aborted";
    }
    return "the frame was not taken";
}

static uint32_t clipped_samples(enum input_id input)
{
    return reg_read(input == INPUT_A ? REG_INPUT_A_CLIPPED : REG_INPUT_B_CLIPPED);
}

static const char *tell_of_signal(struct stream *stream)
{
    const volatile struct input_status *status = input_status(input_selected());
    if (status->fields == stream->fields && status->locked == stream->locked)
        return NULL;
    uint64_t now = time_clocks();
    uint32_t clipped = clipped_samples(input_selected()) - stream->clipped;
    uint32_t dropouts = repair_dropouts(input_selected()) - stream->dropouts;
    if (status->locked && !stream->locked)
        (void)input_wait_lock(input_selected(), 0); // for what it has to say, as of SECAM
    stream->fields = status->fields;
    stream->locked = status->locked;
    stream->clipped += clipped;
    stream->dropouts += dropouts;
    const uint32_t numbers[SIGNAL_NUMBERS] = {
        [SIGNAL_TIME_HIGH] = (uint32_t)(now >> 32),
        [SIGNAL_TIME_LOW] = (uint32_t)now,
        [SIGNAL_STANDARD] = (uint32_t)(status->standard - standards),
        [SIGNAL_INPUT] = input_selected(),
        [SIGNAL_LOCKED] = stream->locked,
        [SIGNAL_CLIPPED] = clipped,
        [SIGNAL_DROPOUTS] = dropouts,
    };
    return tell(stream, SIGNAL_LINE, numbers, SIGNAL_NUMBERS);
}

static uint64_t frame_began(enum input_id input, uint32_t word)
{
    uint32_t state = interrupts_off();
    uint64_t row_0 = time_clocks() - frame_age_clocks(word);
    interrupts_restore(state);
    return row_0 - decode_delay(input) - (LINES_BEFORE_ROW_0 * input_status(input)->period >> 16);
}

// Releases the picture.
static const char *tell_of_picture(struct stream *stream, const struct picture *picture)
{
    enum input_id leader = stream->series.left;
    uint32_t word = stream->series.take.seen[leader];
    uint64_t began = frame_began(leader, word);
    bool is_field = word & FRAME_DOUBLED && !(word & FRAME_MEAN) && !stream->stereo;
    const uint32_t numbers[PICTURE_NUMBERS] = {
        [PICTURE_BEGAN_HIGH] = (uint32_t)(began >> 32),
        [PICTURE_BEGAN_LOW] = (uint32_t)began,
        [PICTURE_STANDARD] = (uint32_t)(picture->standard - standards),
        [PICTURE_ADDRESS] = picture->address,
        [PICTURE_WIDTH] = picture->width,
        [PICTURE_HEIGHT] = picture->height,
        [PICTURE_STRIDE] = picture->stride,
        [PICTURE_FORMAT] = picture->format,
        [PICTURE_NATIVE] = picture->native,
        [PICTURE_DEEP] = picture->deep,
        [PICTURE_ANAMORPHIC] = picture->anamorphic,
        [PICTURE_BITS] = (uint32_t)capture_bits(),
        [PICTURE_LUMA_ONLY] = stream->series.luma_only,
        [PICTURE_FIELD_LINES] = is_field ? input_status(leader)->lines : 0,
        [PICTURE_STILL] = (word & FRAME_MEAN) != 0,
    };
    const char *error = tell(stream, PICTURE_LINE, numbers, PICTURE_NUMBERS);
    buffer_release(picture->address);
    return error;
}

// Holds the next frame of the left eye, if it has come. A missing right eye is waited for only at
// the start.
static bool frame_has_come(struct stream *stream)
{
    struct series *series = &stream->series;
    enum input_id leader = series->left;
    series_choose(series);
    stream->flowing &= series->left == leader;
    if (!take_try(&series->take, series->left))
        return false;
    if (series->right != series->left && frame_newest(series->right) & FRAME_VALID)
        return true;

    series->take.wanted[series->right] = series->right == series->left;
    series->right = series->left;
    if (!stream->stereo || time_ms() - stream->began_ms >= SECOND_CAMERA_MS)
        return true;
    take_release(&series->take);
    return false;
}

static const char *pass_picture(struct stream *stream, bool still)
{
    struct picture picture;
    stream->series.take.missed[stream->series.left] &= stream->flowing;
    const char *error = series_take(&stream->series, still, &picture);
    stream->flowing = true;
    return error ? error : tell_of_picture(stream, &picture);
}

static const char *stream_stills(struct stream *stream)
{
    const char *error = series_begin(&stream->series);
    while (!error && !stream->stopped)
        error = pass_picture(stream, true);
    return error;
}

// The engine has no time to mix each field of two progressive cameras, which so give frames.
static const char *stream_live(struct stream *stream)
{
    struct series *series = &stream->series;
    series_open(series);
    stream->stereo = series->take.wanted[INPUT_A] && series->take.wanted[INPUT_B];
    if (!stream->stereo)
        frames_use(input_selected(), FRAMES_EVERY_FIELD);

    const char *error = NULL;
    while (!error && !stream->stopped) {
        error = frame_has_come(stream) ? pass_picture(stream, false) : wait_event();
        if (!error && !stream->stopped)
            error = tell_of_signal(stream);
    }
    return error;
}

static const char *run_frames(int count, char **words)
{
    (void)words;
    struct stream stream = {.began_ms = time_ms(),
                            .clipped = clipped_samples(input_selected()),
                            .dropouts = repair_dropouts(input_selected())};
    bool still = *setting_find("capture.still")->value;
    data_tell(count ? TELL_FIELDS_WITH_DATA : TELL_NOTHING);
    const char *error = still ? stream_stills(&stream) : stream_live(&stream);
    data_tell(TELL_NOTHING);
    series_end(&stream.series);
    return error;
}

static const struct command commands[] = {
    {"frames", "[data]", .max_words = 1, .run = run_frames},
    {0},
};

FEATURE(frame_stream) = {.stage = STAGE_TOOLS, .commands = commands};
