#include "store/slots.h"

#include "core/feature.h"
#include "core/reply.h"
#include "input/input.h"
#include "protocol/parse.h"
#include "route/wishes.h"
#include "store/buffers.h"
#include "store/jobs.h"

static struct picture slots[SLOT_COUNT]; // an empty one is at NO_BUFFER

const char *slot_parse(const char *text, int *slot)
{
    int32_t number = 0;
    const char *error = parse_integer(text, "the slot", 0, SLOT_COUNT - 1, &number);
    *slot = (int)number;
    return error;
}

const char *slot_get(int slot, struct picture *picture)
{
    if (slots[slot].address == NO_BUFFER)
        return reason("slot %d is empty", slot);
    *picture = slots[slot];
    return NULL;
}

// The standard in which a picture of this size is native, or NULL.
static const struct standard *native_standard(int width, int height, const struct standard *present)
{
    const struct standard *const choices[] = {present, &standards[STANDARD_PAL],
                                              &standards[STANDARD_NTSC]};
    for (size_t i = 0; i < COUNT(choices); i++)
        if (width == NATIVE_WIDTH && height == choices[i]->rows)
            return choices[i];
    return NULL;
}

const char *slot_prepare(int width, int height, enum picture_format format, struct picture *picture)
{
    if (width < RASTER_MIN_WIDTH || width > RASTER_MAX_WIDTH || height < RASTER_MIN_HEIGHT ||
        height > RASTER_MAX_HEIGHT)
        return reason("a picture is %d to %d by %d to %d, not %dx%d", RASTER_MIN_WIDTH,
                      RASTER_MAX_WIDTH, RASTER_MIN_HEIGHT, RASTER_MAX_HEIGHT, width, height);
    uint32_t address = picture->address;
    const char *error = address == NO_BUFFER ? job_take_buffer(&address) : NULL;
    if (error)
        return error;

    const struct standard *present = input_status(input_selected())->standard;
    const struct standard *native = native_standard(width, height, present);
    *picture = native ? picture_native(address, format, native)
                      : picture_raster(address, width, height, format, present);
    return NULL;
}

void slot_put(int slot, const struct picture *picture)
{
    uint32_t old = slots[slot].address;
    buffer_hold(picture->address);
    slots[slot] = *picture;
    slot_changed(slot);
    buffer_release(old); // only now, since the plan named it
}

void slot_changed(int slot)
{
    if (wishes.show.what == slot)
        wish_to_show(slot, &slots[slot]);
}

static const char *find_slot(const char *text, int *slot, struct picture *picture)
{
    const char *error = slot_parse(text, slot);
    return error ? error : slot_get(*slot, picture);
}

static const char *run_slot(int count, char **words)
{
    (void)count;
    int slot;
    struct picture picture;
    const char *error = find_slot(words[0], &slot, &picture);
    if (!error)
        picture_reply(&picture);
    return error;
}

static const char *run_pixel(int count, char **words)
{
    int slot;
    struct picture picture = {0};
    int32_t x, y, values[3];
    const char *error = find_slot(words[0], &slot, &picture);
    if (!error)
        error = parse_integer(words[1], "x", 0, picture.width - 1, &x);
    if (!error)
        error = parse_integer(words[2], "y", 0, picture.height - 1, &y);
    if (error)
        return error;

    bool grey = picture.format == PICTURE_GREY;
    int given = count - 3;
    if (given == 0) {
        picture_get(&picture, x, y, values);
        if (grey)
            reply_number(NULL, values[0], 0, NULL);
        else
            reply_list(NULL, values, 3, 0, NULL);
        return NULL;
    }

    if (given != (grey ? 1 : 3))
        return reason("slot %d is %s", slot, grey ? "grey: give one value" : "colour: give R G B");
    for (int i = 0; i < given && !error; i++)
        error = parse_integer(words[3 + i], "a value", 0, 255, &values[i]);
    if (error)
        return error;
    picture_put(&picture, x, y, values);
    slot_changed(slot);
    return NULL;
}

FEATURE(slots) = {
    .stage = STAGE_STORE,
    .commands =
        (const struct command[]){
            {"slot", "SLOT", "Where a stored picture is, and its size and format", 1, 1, run_slot},
            {"pixel", "SLOT X Y [VALUE...]", "Reads or writes a pixel: a grey level, or R G B", 3,
             6, run_pixel},
            {0},
        },
};
