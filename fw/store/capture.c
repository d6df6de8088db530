#include "store/capture.h"

#include <stdio.h>
#include <string.h>

#include "core/feature.h"
#include "core/reply.h"
#include "core/wait.h"
#include "data/aspect.h"
#include "protocol/parse.h"
#include "route/route.h"
#include "store/buffers.h"
#include "store/frames.h"
#include "store/jobs.h"
#include "store/screen.h"
#include "store/slots.h"

// `capture.mode` is MODE_NATIVE, or a width and a height in one number.
enum { MODE_NATIVE = 0, MODE_WIDTH_UNIT = 1000 };
enum { SECOND_CAMERA_MS = 150 }; // a clean signal locks well within this

static int32_t mode, colour, still, bits;
static struct take pair_taken;

// Waits for both cameras, but not long for one if the other is there.
static const char *wait_for_cameras(void)
{
    for (uint32_t start = time_ms();;) {
        int cameras = input_status(INPUT_A)->locked + input_status(INPUT_B)->locked;
        uint32_t waited = time_ms() - start;
        if (cameras == 2 || (cameras == 1 && waited >= SECOND_CAMERA_MS))
            return NULL;
        if (waited >= INPUT_LOCK_MS)
            return input_wait_lock(INPUT_A, 0);
        const char *error = wait_event();
        if (error)
            return error;
    }
}

void series_open(struct series *series)
{
    *series = (struct series){0};
    for (enum input_id input = INPUT_A; input < INPUT_COUNT; input++)
        if (route_plan()->two_cameras || input == input_selected())
            take_begin(&series->take, input);
}

void series_choose(struct series *series)
{
    uint32_t state = interrupts_off();
    series->left = route_plan()->left;
    series->right = route_plan()->right;
    interrupts_restore(state);
    for (enum input_id input = INPUT_A; input < INPUT_COUNT; input++)
        series->take.wanted[input] = input == series->left || input == series->right;
}

const char *series_begin(struct series *series)
{
    series_open(series);
    const char *error = route_plan()->two_cameras
                            ? wait_for_cameras()
                            : input_wait_lock(input_selected(), INPUT_LOCK_MS);
    series_choose(series);
    return error;
}

static struct picture wanted_picture(const struct standard *standard)
{
    enum picture_format format = colour ? PICTURE_COLOUR : PICTURE_GREY;
    if (mode == MODE_NATIVE)
        return picture_native(NO_BUFFER, format, standard);
    return picture_raster(NO_BUFFER, mode / MODE_WIDTH_UNIT, mode % MODE_WIDTH_UNIT, format,
                          standard);
}

// The engine has no time to mix each frame twice, so a recording shares the mix that is on show.
static const char *combine(struct series *series, struct picture *frame)
{
    struct take *take = &series->take;
    uint32_t word = take->seen[series->left];
    while (!still && screen_mixes(word)) {
        frame->address = screen_hold_mix(word);
        frame->deep = false;
        if (frame->address != NO_BUFFER)
            return NULL;
        const char *error = wait_event();
        if (error)
            return error;
    }
    return job_combine(&take->frames[series->left], &take->frames[series->right], frame);
}

// The next native picture of the series, which the caller holds on success.
static const char *take_frame(struct series *series, bool first, struct picture *frame)
{
    struct take *take = &series->take;
    const char *error = first || still ? take_first(take, still) : take_next(take, series->left);
    if (error)
        return error;
    *frame = take->frames[series->left];
    frame->deep &= capture_bits() == 10;
    frame->anamorphic = aspect_is_16_9();
    if (series->left == series->right)
        buffer_hold(frame->address);
    else
        error = combine(series, frame);
    take_release(take);
    return error;
}

// Makes of a frame what the settings ask for. The caller holds that too, on success.
static const char *make_picture(const struct picture *frame, struct picture *picture)
{
    *picture = wanted_picture(frame->standard);
    picture->anamorphic = frame->anamorphic;
    if (!picture_is_showable(picture))
        return job_convert(frame, picture);
    *picture = *frame;
    buffer_hold(frame->address);
    return NULL;
}

const char *series_take(struct series *series, bool first, struct picture *picture)
{
    struct picture frame;
    const char *error = take_frame(series, first, &frame);
    if (error)
        return error;
    series->luma_only = frame.deep && mode == MODE_NATIVE && !colour;
    if (series->luma_only) {
        *picture = frame;
        return NULL;
    }
    error = make_picture(&frame, picture);
    buffer_release(frame.address);
    return error;
}

void series_end(struct series *series)
{
    take_end(&series->take);
}

int capture_bits(void)
{
    return (int)bits;
}

// Slots that are being filled with consecutive pictures.
struct filling {
    int first, next, end;
    uint32_t last_began; // clocks
};

// Frames that lock did not last through have no number, so only their time shows them missing.
static bool follows_on(struct filling *filling, uint32_t word, const struct standard *standard)
{
    uint32_t began = (uint32_t)time_clocks() - frame_age_clocks(word);
    uint32_t apart = began - filling->last_began;
    filling->last_began = began;
    return filling->next == filling->first || still ||
           apart < (uint32_t)standard->lines * standard->line_clocks * 3 / 2;
}

// A raster of one field gets two pictures from an interlaced frame.
static const char *fill_from(struct filling *filling, struct picture frame, uint32_t word)
{
    if (!follows_on(filling, word, frame.standard))
        return "the input lost lock";
    for (bool field_2 = false;; field_2 = true) {
        struct picture picture;
        const char *error = make_picture(&frame, &picture);
        if (error)
            return error;
        slot_put(filling->next++, &picture);
        buffer_release(picture.address);
        if (field_2 || filling->next == filling->end || !picture_is_one_field(&picture) ||
            word & FRAME_DOUBLED)
            return NULL;
        frame.address += NATIVE_STRIDE;
    }
}

static const char *fill(struct filling *filling)
{
    struct series series;
    const char *error = series_begin(&series);
    if (filling->end - filling->first > 1 && series.left == series.right)
        frames_use(series.left, FRAMES_EVERY_FIELD);
    while (!error && filling->next < filling->end) {
        struct picture frame;
        error = take_frame(&series, filling->next == filling->first, &frame);
        if (!error) {
            error = fill_from(filling, frame, series.take.seen[series.left]);
            buffer_release(frame.address);
        }
    }
    series_end(&series);
    return error;
}

const char *capture(int slot)
{
    return fill(&(struct filling){.first = slot, .next = slot, .end = slot + 1});
}

const char *capture_pair(struct picture pair[INPUT_COUNT])
{
    take_begin(&pair_taken, INPUT_A);
    take_begin(&pair_taken, INPUT_B);
    const char *error = input_wait_lock(INPUT_A, INPUT_LOCK_MS);
    if (!error)
        error = input_wait_lock(INPUT_B, INPUT_LOCK_MS);
    if (!error)
        error = take_first(&pair_taken, false);
    if (!error && pair_taken.frames[INPUT_A].height != pair_taken.frames[INPUT_B].height)
        error = "the two inputs have different standards";
    if (error)
        take_end(&pair_taken);
    else
        memcpy(pair, pair_taken.frames, sizeof pair_taken.frames);
    return error;
}

void capture_release_pair(void)
{
    take_end(&pair_taken);
}

// Decimal only: in 0x40x16, which x is the sign?
static const char *parse_size(const char *text, int32_t min, int32_t max, int32_t *size)
{
    for (*size = 0; *text >= '0' && *text <= '9' && *size <= max; text++)
        *size = *size * 10 + (*text - '0');
    return *size >= min && *size <= max ? text : NULL;
}

static bool parse_mode(const char *text, int32_t *value)
{
    if (strcmp(text, "native") == 0) {
        *value = MODE_NATIVE;
        return true;
    }
    int32_t width, height;
    text = parse_size(text, RASTER_MIN_WIDTH, RASTER_MAX_WIDTH, &width);
    if (!text || *text != 'x')
        return false;
    text = parse_size(text + 1, RASTER_MIN_HEIGHT, RASTER_MAX_HEIGHT, &height);
    if (!text || *text)
        return false;
    *value = width * MODE_WIDTH_UNIT + height;
    return true;
}

static void format_mode(char *text, size_t size, int32_t value)
{
    if (value == MODE_NATIVE)
        (void)snprintf(text, size, "native");
    else
        (void)snprintf(text, size, "%dx%d", (int)(value / MODE_WIDTH_UNIT),
                       (int)(value % MODE_WIDTH_UNIT));
}

static const char *refuse_bits(int32_t value)
{
    return value == 9 ? "capture.bits is 8 or 10" : NULL;
}

static const char *run_capture(int count, char **words)
{
    int slot = 0;
    int32_t pictures = 1;
    const char *error = count ? slot_parse(words[0], &slot) : NULL;
    if (!error && count > 1)
        error =
            parse_integer(words[1], "the count from that slot", 1, SLOT_COUNT - slot, &pictures);
    if (error)
        return error;
    struct filling filling = {.first = slot, .next = slot, .end = slot + (int)pictures};
    error = fill(&filling);
    return error && filling.next > slot
               ? reason("%s; slots from %d on are as they were", error, filling.next)
               : error;
}

FEATURE(capture) = {
    .stage = STAGE_STORE,
    .settings =
        (const struct setting[]){
            {"capture.mode", "The width and height of a captured picture", &mode,
             .initial = MODE_NATIVE, .unit = "native, or WIDTHxHEIGHT from 64x16 to 768x576",
             .parse = parse_mode, .format = format_mode},
            {"capture.colour", "Captures in colour; off stores grey", &colour, .initial = true,
             .words = WORDS("off", "on")},
            {"capture.still", "Combines four frames of a subject that does not move", &still,
             .initial = false, .words = WORDS("off", "on")},
            {"capture.bits", "Bits for each sample in slots and their files: 8 or 10", &bits,
             .initial = 8, .min = 8, .max = 10, .refuse = refuse_bits},
            {0},
        },
    .commands =
        (const struct command[]){
            {"capture", "[SLOT [COUNT]]",
             "Stores the next whole frame, or so many pictures running; slots are 0 to 15", 0, 2,
             run_capture},
            {0},
        },
};
