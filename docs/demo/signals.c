// signals CARD.png: makes the gallery's harder inputs from a picture, in the current folder.
//   tape.s16             the picture as a worn tape plays it
//   left.s16, right.s16  two cameras that see three balls in front of it
#include "support/composite.h"
#include "support/test.h"

enum { FRAMES = 8 };

#define US 27.0

// Wow, flutter from line to line, and a head switch 6.5 lines before each field.
static double tape_delay(double clock)
{
    double line = clock / PAL->line_clocks, head = fmod(floor((line + 6.5) / 312.5), 2);
    double flutter = 0.25 * sin(line / 3.1) + 0.15 * sin(line / 1.3) + 0.4 * sin(line / 11.7);
    return US * (2 * sin(2 * M_PI * 12 * clock / 27e6) + flutter + 4 * head);
}

static void write_tape(struct image card)
{
    struct composite tape = composite_encode(
        (struct encoding){PAL, FRAMES, &card, 1, .sync_gain = 0.6, .delay = tape_delay});
    for (size_t n = 0; n < tape.count; n++)
        tape.volts[n] += (float)(0.06 * sin(2 * M_PI * 50.3 * (double)n / 27e6)); // hum
    composite_write(composite_add_noise(tape, 42, 1), "tape.s16");
    composite_free(tape);
}

static void draw_ball(struct image image, double cx, double cy, double radius)
{
    for (int y = (int)(cy - radius); y <= cy + radius; y++) {
        for (int x = (int)(cx - radius); x <= cx + radius; x++) {
            double cover = fmin(1, fmax(0, (radius - hypot(x - cx, y - cy)) / 2));
            double shade = 0.95 - 0.5 * hypot(x - cx + radius / 3, y - cy + radius / 3) / radius;
            for (float *value = image_pixel(image, x, y); value < image_pixel(image, x + 1, y);
                 value++)
                *value += (float)(cover * (shade - *value));
        }
    }
}

// `side` is 1 for the left camera, which sees near things further to the right, or -1.
static void write_camera(const char *card_path, int side, const char *path)
{
    struct image view = image_read(card_path);
    for (int ball = 0; ball < 3; ball++)
        draw_ball(view, 170 + 170 * ball + side * 4 * (ball + 1), 200 + 80 * ball, 50 + 25 * ball);
    struct composite signal =
        composite_encode((struct encoding){PAL, FRAMES, &view, .picture_count = 1});
    composite_write(signal, path);
    composite_free(signal);
    image_free(view);
}

int main(int count, char **arguments)
{
    assert_int_equal(count, 2);
    struct image card = image_read(arguments[1]);
    write_tape(card);
    image_free(card);
    write_camera(arguments[1], 1, "left.s16");
    write_camera(arguments[1], -1, "right.s16");
    return 0;
}
