// Sends pictures through a floating-point encoder and the whole instrument, prints their PSNR as a
// table, and writes JSON to argv[1]. The photographs are those of Debian's python3-skimage.
#include "support/composite.h"
#include "support/product.h"
#include "support/test.h"

#define PHOTOGRAPHS "/usr/lib/python3/dist-packages/skimage/data/"

enum { WIDTH = 720, SEQUENCE_FRAMES = 4 };
enum { MOVING_LUMA, MOVING_RGB, STILL_LUMA, STILL_RGB, FIGURES };

// The mean is over the photographs. The last picture is drawn, and played no part in tuning.
static const char *const pictures[] = {"astronaut", "coffee", "chelsea", "motorcycle_left",
                                       "scene"};
enum { PHOTOGRAPH_COUNT = COUNT(pictures) - 1 };

static struct image photograph(const char *name, int rows)
{
    struct outcome run =
        shell("ffmpeg -nostdin -v error -y -i " PHOTOGRAPHS "%s.png -pix_fmt rgb24 "
              "-vf scale=%d:%d:flags=lanczos+full_chroma_int+accurate_rnd sent.png",
              name, WIDTH, rows);
    if (run.status != 0)
        fail_msg("the photograph could not be scaled: %s", run.err);
    return image_read("sent.png");
}

static void judge(const char *path, struct image sent, double *luma_db, double *rgb_db)
{
    struct image seen = image_read(path);
    *luma_db = image_luma_psnr(seen, sent);
    *rgb_db = image_rgb_psnr(seen, sent);
    image_free(seen);
}

static void measure(const struct standard *standard, struct image sent, double db[FIGURES])
{
    struct composite signal = composite_encode(
        (struct encoding){.standard = standard, .frames = SEQUENCE_FRAMES, .pictures = &sent});
    composite_write(signal, "in.s16");
    composite_free(signal);
    product_run("-i in.s16 --loop",
                "capture 0; set capture.still on; capture 1; save 0 moving.png; save 1 still.png");
    judge("moving.png", sent, &db[MOVING_LUMA], &db[MOVING_RGB]);
    judge("still.png", sent, &db[STILL_LUMA], &db[STILL_RGB]);
}

static void report(json_t *results, const struct standard *standard, const char *name,
                   const double db[FIGURES])
{
    printf("%-5s %-16s %11.1f %6.1f %11.1f %6.1f\n", standard->name, name, db[MOVING_LUMA],
           db[MOVING_RGB], db[STILL_LUMA], db[STILL_RGB]);
    fflush(stdout);
    json_object_set_new(results, name,
                        json_pack("{sfsfsfsf}", "moving_luma", db[MOVING_LUMA], "moving_rgb",
                                  db[MOVING_RGB], "still_luma", db[STILL_LUMA], "still_rgb",
                                  db[STILL_RGB]));
}

static json_t *measure_standard(const struct standard *standard)
{
    json_t *results = json_object();
    double mean[FIGURES] = {0}, db[FIGURES];
    for (unsigned i = 0; i < COUNT(pictures); i++) {
        bool drawn = i == PHOTOGRAPH_COUNT;
        if (drawn)
            report(results, standard, "mean", mean);
        struct image sent =
            drawn ? image_scene(WIDTH, standard->rows, 1) : photograph(pictures[i], standard->rows);
        measure(standard, sent, db);
        image_free(sent);
        report(results, standard, pictures[i], db);
        for (int figure = 0; figure < FIGURES; figure++)
            mean[figure] += db[figure] / PHOTOGRAPH_COUNT;
    }
    return results;
}

int main(int count, char **arguments)
{
    assert_int_equal(count, 2);
    printf("%-22s %11s %6s %11s %6s\n", "Picture PSNR, dB", "Moving luma", "RGB", "Still luma",
           "RGB");
    json_t *pal = measure_standard(PAL), *ntsc = measure_standard(NTSC);
    json_t *results = json_pack("{s{soso}}", "psnr_db", "pal", pal, "ntsc", ntsc);
    return json_dump_file(results, arguments[1], JSON_INDENT(2) | JSON_REAL_PRECISION(4));
}
