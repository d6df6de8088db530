#include "board/dvi_picture.h"

#include <math.h>

enum { BLUE, GREEN, RED }; // lanes; in 4:2:2 green has luma, red chroma, and blue their low bits

static uint8_t byte_of(float value)
{
    return (uint8_t)(fmaxf(0, fminf(1, value)) * 255 + 0.5F);
}

// Cb at an even pixel and Cr at an odd one, from -0.5 to 0.5.
static float chroma_of(const uint8_t *lanes)
{
    return ((float)(lanes[RED] << 4 | lanes[BLUE] >> 4) / 16 - 128) / 224;
}

static void show_ycbcr(uint8_t (*row)[TMDS_LANES], int x, uint8_t *rgb)
{
    int before = x & ~1, after = x == DVI_WIDTH - 1 ? before : (x + 1) & ~1;
    float y = ((float)(row[x][GREEN] << 4 | (row[x][BLUE] & 15)) / 16 - 16) / 219;
    float cb = (chroma_of(row[before]) + chroma_of(row[after])) / 2;
    float cr = (chroma_of(row[before + 1]) + chroma_of(row[after + 1])) / 2;
    rgb[0] = byte_of(y + 1.402F * cr);
    rgb[1] = byte_of(y - 0.344136F * cb - 0.714136F * cr);
    rgb[2] = byte_of(y + 1.772F * cb);
}

void dvi_picture_show(struct dvi_frame *frame)
{
    bool limited = frame->hdmi && !frame->format.full_range;
    uint8_t levels[256];
    for (int code = 0; code < 256; code++)
        levels[code] = limited ? byte_of((float)(code - 16) / 219) : (uint8_t)code;

    for (int y = 0; y < frame->rows; y++)
        for (int x = 0; x < DVI_WIDTH; x++) {
            if (frame->format.ycbcr)
                show_ycbcr(frame->lanes[y], x, frame->rgb[y][x]);
            else
                for (int lane = BLUE; lane <= RED; lane++)
                    frame->rgb[y][x][RED - lane] = levels[frame->lanes[y][x][lane]];
        }
}
