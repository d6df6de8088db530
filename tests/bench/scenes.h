// Scenes that move, for the picture bench. Each field is drawn at its own instant, as a camera
// would take it, from two photographs.
#ifndef SCENES_H
#define SCENES_H

#include "support/image.h"
#include "support/test.h"

enum { SCENE_FRAMES = 10, JUDGED_FRAME = 8 };

struct scenery {
    struct image ground, figure;
};

// One pixel of one field.
typedef void scene_fn(struct scenery scenery, int field, int x, int y, float *rgb);

static int mirrored(int at, int size)
{
    return at < 0 ? -1 - at : at >= size ? 2 * size - 1 - at : at;
}

static void take(struct image image, int x, int y, float *rgb)
{
    memcpy(rgb, image_pixel(image, mirrored(x, image.width), mirrored(y, image.height)),
           3 * sizeof *rgb);
}

static void scene_still(struct scenery scenery, int field, int x, int y, float *rgb)
{
    (void)field;
    take(scenery.ground, x, y, rgb);
}

// A fifth of the picture moves three pixels right and a row down in each field.
static void scene_object(struct scenery scenery, int field, int x, int y, float *rgb)
{
    int from_x = x - 3 * field, from_y = y - field;
    if (abs(from_x - 300) < 160 && abs(from_y - scenery.ground.height / 2) < 120)
        take(scenery.figure, from_x, from_y, rgb);
    else
        take(scenery.ground, x, y, rgb);
}

// All of it moves a pixel left in each field, and a row up in every second.
static void scene_pan(struct scenery scenery, int field, int x, int y, float *rgb)
{
    take(scenery.ground, x + field - 2 * JUDGED_FRAME, y + field / 2 - JUDGED_FRAME, rgb);
}

// The frame that is judged is the first after the cut.
static void scene_cut(struct scenery scenery, int field, int x, int y, float *rgb)
{
    take(field < 2 * JUDGED_FRAME ? scenery.figure : scenery.ground, x, y, rgb);
}

// Patches of steady luma whose colour is reversed in every frame, in every second and in every
// third. To a frame comb that looks much like still detail.
static void scene_flash(struct scenery scenery, int field, int x, int y, float *rgb)
{
    static const float tint[3] = {0.2f, -0.083f, -0.097f};
    take(scenery.ground, x, y, rgb);
    if (x % 240 < 50 || x % 240 >= 190 || abs(y - scenery.ground.height / 2) >= 100)
        return;
    int frames = 1 + x / 240;
    for (int i = 0; i < 3; i++)
        rgb[i] = 0.5f + (field / 2 / frames % 2 ? tint[i] : -tint[i]);
}

static struct image scene_frame(scene_fn *scene, struct scenery scenery, int frame)
{
    struct image image = image_flat(scenery.ground.width, scenery.ground.height, 0, 0, 0);
    for (int y = 0; y < image.height; y++)
        for (int x = 0; x < image.width; x++)
            scene(scenery, 2 * frame + y % 2, x, y, image_pixel(image, x, y));
    return image;
}

#endif
