#include "scope/draw.h"

#include <stdlib.h>
#include <string.h>

#include "core/hardware.h"

enum { WHITE = 235, GLYPH_WIDTH = 5, GLYPH_HEIGHT = 7, STRIP_GLYPHS = 12 };

// `u` is drawn as the sign for micro.
static const char alphabet[] = "0123456789-ABCDEGHIJLMNOPRSTUVYmus";
static const char strips[][GLYPH_HEIGHT][STRIP_GLYPHS * (GLYPH_WIDTH + 1)] = {
    {
        " ###    #    ###  ####     #  #####  ###  #####  ###   ###         ### ",
        "#   #  ##   #   #     #   ##  #     #         # #   # #   #       #   #",
        "#  ##   #       #     #  # #  ####  #        #  #   # #   #       #   #",
        "# # #   #     ##   ###  #  #      # ####    #    ###   ####  ###  #####",
        "##  #   #    #        # #####     # #   #   #   #   #     #       #   #",
        "#   #   #   #         #    #  #   # #   #   #   #   #     #       #   #",
        " ###   ###  ##### ####     #   ###   ###    #    ###   ###        #   #",
    },
    {
        "####   ###  ####  #####  ###  #   #  ###      # #     #   # #   #  ### ",
        "#   # #   # #   # #     #   # #   #   #       # #     ## ## ##  # #   #",
        "#   # #     #   # #     #     #   #   #       # #     # # # ##  # #   #",
        "####  #     #   # ####  # ### #####   #       # #     # # # # # # #   #",
        "#   # #     #   # #     #   # #   #   #       # #     #   # #  ## #   #",
        "#   # #   # #   # #     #   # #   #   #   #   # #     #   # #  ## #   #",
        "####   ###  ####  #####  ###  #   #  ###   ###  ##### #   # #   #  ### ",
    },
    {
        "####  ####   #### ##### #   # #   # #   #                  ",
        "#   # #   # #       #   #   # #   # #   #                  ",
        "#   # #   # #       #   #   # #   #  # #  ## #  #   #  ####",
        "####  ####   ###    #   #   # #   #   #   # # # #   # #    ",
        "#     # #       #   #   #   # #   #   #   # # # ##  #  ### ",
        "#     #  #      #   #   #   #  # #    #   # # # # ##      #",
        "#     #   # ####    #    ###    #     #   # # # #     #### ",
    },
};

void draw_box(const struct picture *picture, int x, int y, int width, int height, uint32_t ink)
{
    if (x < 0 || y < 0 || x + width > picture->width || y + height > picture->height)
        return;
    uint8_t *row = sdram_pointer(picture->address) + y * picture->stride + x / 2 * 4;
    for (; height > 0; height--, row += picture->stride) {
        uint32_t *pair = (uint32_t *)(void *)row;
        for (const uint32_t *end = pair + width / 2; pair < end; pair++)
            *pair = ink;
    }
}

void draw_text(const struct picture *picture, int x, int y, const char *text, uint32_t ink)
{
    for (; *text; text++, x += TEXT_PITCH) {
        const char *letter = strchr(alphabet, *text);
        if (!letter)
            continue;
        int strip = (int)(letter - alphabet) / STRIP_GLYPHS;
        int left = (int)(letter - alphabet) % STRIP_GLYPHS * (GLYPH_WIDTH + 1);
        for (int row = 0; row < GLYPH_HEIGHT; row++)
            for (int column = 0; column < GLYPH_WIDTH; column++)
                if (strips[strip][row][left + column] == '#')
                    draw_box(picture, x + 2 * column, y + 2 * row, 2, 2, ink);
    }
}

void draw_column(const struct picture *picture, int x, int top, int bottom)
{
    if (x < 0 || x >= picture->width)
        return;
    top = top < 0 ? 0 : top;
    bottom = bottom + 1 < picture->height ? bottom + 1 : picture->height - 1;
    const int stride = picture->stride;
    uint8_t *luma = sdram_pointer(picture->address) + 2 * x;
    for (int at = top * stride; at <= bottom * stride; at += stride)
        luma[at] = WHITE;
}

void draw_beam(const struct picture *picture, int x0, int y0, int x1, int y1)
{
    int columns = abs(x1 - x0) + 1, way = x1 < x0 ? -1 : 1;
    for (int i = 0, from = y0; i < columns; i++) {
        int to = y0 + (y1 - y0) * (i + 1) / columns;
        draw_column(picture, x0 + i * way, from < to ? from : to, from < to ? to : from);
        from = to;
    }
}
