// RGB pictures, for sending and for judging what comes back. Each function fails the test if it
// cannot do its job.
#ifndef IMAGE_H
#define IMAGE_H

struct image {
    int width, height;
    float *rgb; // 0 to 1, row by row
};

extern const float image_bar_colours[8][3]; // white at 100 %, six colours at 75 %, black

struct image image_flat(int width, int height, float red, float green, float blue);
struct image image_bars(int width, int height);
// Smooth shapes and fine detail in colour, different for each seed.
struct image image_scene(int width, int height, unsigned seed);
struct image image_read(const char *path); // PNG
void image_write(struct image image, const char *path);
void image_free(struct image image);

static inline float *image_pixel(struct image image, int x, int y)
{
    return image.rgb + 3 * ((long)y * image.width + x);
}

// The mean of one channel over a rectangle, of 255.
double image_mean(struct image image, int channel, int x, int y, int width, int height);

// The worst error of any bar's red, green or blue, of 255, a third of the way down.
double image_bars_error(struct image image);

// In dB, leaving out 24 columns and 16 rows at each edge.
double image_luma_psnr(struct image seen, struct image sent);
double image_rgb_psnr(struct image seen, struct image sent);

#endif
