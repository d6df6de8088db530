#include "engine/placement.h"

enum {
    ONE = PLACEMENT_UNITY,
    SPAN_TENTHS = 6912, // 51.2 µs, in tenths of a native pixel
    REACH = 3,          // of the filter either way, in samples of the coarser raster
};

// A picture's samples against the native ones.
struct grid {
    int32_t start, pitch;
    int top, row_step;
};

static int32_t divide(int32_t a, int32_t b)
{
    return (int32_t)((int64_t)a * ONE / b);
}

static int floor_of(int32_t position)
{
    return position >> 16;
}

static int clamp(int value, int low, int high)
{
    return value < low ? low : value > high ? high : value;
}

static struct grid grid_of(const struct picture *picture)
{
    if (picture->native)
        return (struct grid){.pitch = ONE, .row_step = 1};

    const struct standard *standard = picture->standard;
    int start_ns = standard->lines == 625 ? 10900 : 10000;
    int start_milliclocks = 27 * start_ns - 1000 * standard->first_pixel;
    int row_step = picture_is_one_field(picture) ? 2 : 1;
    return (struct grid){
        .start = divide(start_milliclocks, 2000),
        .pitch = divide(SPAN_TENTHS, 10 * picture->width),
        .top = ((standard->rows - row_step * picture->height) >> 1) & ~1,
        .row_step = row_step,
    };
}

// `start` is the place of the target's sample 0 among the source's samples. The kernel's table
// has 256 phases, so half of one is added to make the scaler's truncation round.
static struct origin origin_of(const struct placement *placement, int32_t start)
{
    int32_t step = (int32_t)placement->step, rounding = ONE / 512;
    if (placement->shrink) {
        // The phase is that of the edge before the sample, half a target sample late.
        int source = floor_of(start) - REACH * ONE / step - 2;
        int32_t edge = source * ONE - ONE / 2 - start;
        int32_t place = (int32_t)((int64_t)edge * step >> 16) + ONE / 2 + rounding;
        return (struct origin){(int8_t)source, (int8_t)(floor_of(place) - REACH), (uint16_t)place};
    }
    int target = -2 * REACH * ONE / step;
    int32_t place = start + target * step + rounding;
    return (struct origin){(int8_t)(floor_of(place) + REACH), (int8_t)target, (uint16_t)place};
}

static void place_columns(struct placement *placement, struct grid from, struct grid to,
                          int from_width, int to_width)
{
    placement->shrink = to.pitch > from.pitch;
    placement->step =
        (uint32_t)(placement->shrink ? divide(from.pitch, to.pitch) : divide(to.pitch, from.pitch));
    int32_t start = divide(to.start - from.start, from.pitch);
    placement->luma = origin_of(placement, start);
    placement->chroma = origin_of(placement, start / 2);

    // Each pixel covers half a pitch either way.
    int32_t left = from.start - from.pitch / 2 - to.start, right = left + from_width * from.pitch;
    placement->first_column = clamp((left + to.pitch - 1) / to.pitch, 0, to_width);
    placement->end_column = clamp((right + to.pitch - 1) / to.pitch, 0, to_width);
}

static void place_rows(struct placement *placement, struct grid from, struct grid to,
                       int from_height, int to_height)
{
    int top = from.top - to.top, bottom = top + from_height * from.row_step;
    placement->first_row = clamp(top / to.row_step, 0, to_height);
    placement->end_row = clamp(bottom / to.row_step, 0, to_height);
    placement->source_row = (placement->first_row * to.row_step - top) / from.row_step;
    placement->source_row_step = to.row_step;
    placement->double_rows = from.row_step == 2;
}

static struct placement place(struct grid from_grid, struct grid to_grid,
                              const struct picture *from, const struct picture *to)
{
    struct placement placement;
    // A colour row ends on a whole pair of pixels.
    int to_width = to->format == PICTURE_COLOUR ? (to->width + 1) & ~1 : to->width;
    place_columns(&placement, from_grid, to_grid, from->width, to_width);
    place_rows(&placement, from_grid, to_grid, from->height, to->height);
    return placement;
}

struct placement placement_between(const struct picture *from, const struct picture *to)
{
    return place(grid_of(from), grid_of(to), from, to);
}

struct placement placement_same(const struct picture *picture)
{
    struct grid own = {.pitch = ONE, .row_step = 1};
    return place(own, own, picture, picture);
}
