// The command `disparity`: how far apart the two cameras see one point, and so how far away it is.
#include <stdlib.h>

#include "core/feature.h"
#include "core/reply.h"
#include "protocol/parse.h"
#include "route/wishes.h"
#include "stereo/match.h"
#include "store/capture.h"

static int32_t baseline, focal; // tenths of a millimetre, and of a pixel

// By similar triangles, `pixels` are to the disparity as their length out there is to the baseline.
// Under half a pixel of disparity, the point may as well be at infinity.
static void reply_length(const char *name, int32_t tenths_of_pixels, int disparity_hundredths)
{
    int across = abs(disparity_hundredths),
        rounding = tenths_of_pixels < 0 ? -across / 2 : across / 2;
    if (baseline && focal && across >= 50)
        reply_number(name, ((int64_t)baseline * tenths_of_pixels * 10 + rounding) / across, 1,
                     "mm");
    else
        reply_null(name);
}

static void reply_point(struct offset from_centre, struct offset hundredths)
{
    reply_number("dx", hundredths.x, 2, "pixels");
    reply_number("dy", hundredths.y, 2, "pixels");
    reply_length("distance_mm", focal, hundredths.x);
    reply_length("x_mm", 10 * from_centre.x, hundredths.x);
    reply_length("y_mm", 10 * from_centre.y, hundredths.x);
}

static const char *measure_pair(const struct picture pair[INPUT_COUNT], int32_t x, const char *row)
{
    const struct picture *left = &pair[wishes.swap], *right = &pair[!wishes.swap];
    if (left->height != right->height)
        return "the two inputs have different numbers of lines";

    int32_t y;
    struct offset hundredths;
    const char *error = parse_integer(row, "Y", 0, left->height - 1, &y);
    if (!error)
        error = match_patch(left, right, x, y, &hundredths);
    if (!error)
        reply_point((struct offset){x - left->width / 2, y - left->height / 2}, hundredths);
    return error;
}

static const char *run_disparity(int count, char **words)
{
    (void)count;
    int32_t x, y;
    struct picture pair[INPUT_COUNT];
    const char *error = parse_integer(words[0], "X", 0, NATIVE_WIDTH - 1, &x);
    if (!error)
        error = parse_integer(words[1], "Y", 0, standards[STANDARD_PAL].rows - 1, &y);
    if (!error)
        error = input_fitted(INPUT_B) ? capture_pair(pair) : NO_INPUT_B;
    if (error)
        return error;
    error = measure_pair(pair, x, words[1]);
    capture_release_pair();
    return error;
}

static const struct setting settings[] = {
    {"stereo.baseline", "The distance between the cameras; 0 if unknown", &baseline, 0,
     .unit = "mm", .max = 1000000, .decimals = 1},
    {"stereo.focal", "The cameras' focal length; 0 if unknown", &focal, 0, .unit = "pixels",
     .max = 1000000, .decimals = 1},
    {0},
};

static const struct command commands[] = {
    {"disparity", "X Y",
     "The right picture's offset from the left around a pixel, and where that is", 2, 2,
     run_disparity},
    {0},
};

FEATURE(disparity) = {.stage = STAGE_TOOLS, .settings = settings, .commands = commands};
