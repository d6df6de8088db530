// Sends scenes through a floating-point encoder and the whole instrument, prints their PSNR as
// tables, and writes JSON to argv[1]. The photographs are those of Debian's python3-skimage.
#include "bench/scenes.h"
#include "core/hardware.h"
#include "support/composite.h"
#include "support/product.h"

#define PHOTOGRAPHS "/usr/lib/python3/dist-packages/skimage/data/"

enum { WIDTH = 720, SEQUENCE_FRAMES = 4, TAPE_SNR_DB = 32 };

struct psnr {
    double luma, rgb; // dB
};

// The mean is over the photographs. The last picture is drawn, and played no part in tuning.
static const char *const pictures[] = {"astronaut", "coffee", "chelsea", "motorcycle_left",
                                       "scene"};
enum { PHOTOGRAPH_COUNT = COUNT(pictures) - 1 };

static const struct scene {
    const char *name;
    scene_fn *draw;
    bool tape; // with noise and a time-base error, and judged with `decode.denoise 100`
} scenes[] = {
    {.name = "still", .draw = scene_still},
    {.name = "object", .draw = scene_object},
    {.name = "pan", .draw = scene_pan},
    {.name = "cut", .draw = scene_cut},
    {.name = "flash", .draw = scene_flash},
    {.name = "tape_still", .draw = scene_still, .tape = true},
    {.name = "tape_object", .draw = scene_object, .tape = true},
    {.name = "tape_pan", .draw = scene_pan, .tape = true},
};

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

static struct psnr judge(const char *path, struct image sent)
{
    struct image seen = image_read(path);
    struct psnr psnr = {.luma = image_luma_psnr(seen, sent), .rgb = image_rgb_psnr(seen, sent)};
    image_free(seen);
    return psnr;
}

// One row of a table, which sets the line comb alone beside something better.
static void report(json_t *results, const struct standard *standard, const char *name,
                   struct psnr line, struct psnr best)
{
    printf("%-5s %-16s %14.1f %6.1f %14.1f %6.1f\n", standard->name, name, line.luma, line.rgb,
           best.luma, best.rgb);
    fflush(stdout);
    json_object_set_new(results, name,
                        json_pack("{sfsfsfsf}", "line_comb_luma", line.luma, "line_comb_rgb",
                                  line.rgb, "luma", best.luma, "rgb", best.rgb));
}

// ---- Live video ----

// Wow of 2 us at 12 Hz, and a flutter of 0.1 us.
static double tape_delay(double clock)
{
    return 54 * sin(2 * M_PI * 12 * clock / SAMPLE_HZ) + 2.7 * sin(clock / 7000);
}

// The capture is asked for in the frame before the one that is judged.
static struct psnr capture_live(const struct standard *standard, const char *setting,
                                struct image sent)
{
    double frame_s = (double)frame_clocks(standard) / SAMPLE_HZ;
    product_run("-i in.s16", "set %s; wait ms %d; capture; save 0 live.png", setting,
                (int)(1000 * frame_s * (JUDGED_FRAME - 0.7)));
    assert_between(product_time(2) / frame_s, JUDGED_FRAME + 0.9, JUDGED_FRAME + 1.9);
    return judge("live.png", sent);
}

static json_t *measure_scenes(const struct standard *standard)
{
    json_t *results = json_object();
    struct scenery scenery = {.ground = photograph("motorcycle_left", standard->rows),
                              .figure = photograph("astronaut", standard->rows)};
    for (const struct scene *scene = scenes; scene < scenes + COUNT(scenes); scene++) {
        struct image frames[SCENE_FRAMES];
        for (int frame = 0; frame < SCENE_FRAMES; frame++)
            frames[frame] = scene_frame(scene->draw, scenery, frame);
        struct composite signal =
            composite_encode((struct encoding){.standard = standard,
                                               .frames = SCENE_FRAMES,
                                               .pictures = frames,
                                               .picture_count = SCENE_FRAMES,
                                               .delay = scene->tape ? tape_delay : NULL});
        if (scene->tape)
            composite_add_noise(signal, TAPE_SNR_DB, 1);
        composite_write(signal, "in.s16");
        composite_free(signal);

        struct image sent = frames[JUDGED_FRAME];
        struct psnr line = capture_live(standard, "decode.comb line", sent);
        struct psnr best =
            capture_live(standard, scene->tape ? "decode.denoise 100" : "decode.comb auto", sent);
        report(results, standard, scene->name, line, best);
        for (int frame = 0; frame < SCENE_FRAMES; frame++)
            image_free(frames[frame]);
    }
    image_free(scenery.ground);
    image_free(scenery.figure);
    return results;
}

// ---- `capture.still` ----

static void add_share(struct psnr *mean, struct psnr one)
{
    mean->luma += one.luma / PHOTOGRAPH_COUNT;
    mean->rgb += one.rgb / PHOTOGRAPH_COUNT;
}

static json_t *measure_stills(const struct standard *standard)
{
    json_t *results = json_object();
    struct psnr mean_line = {0}, mean_still = {0};
    for (unsigned i = 0; i < COUNT(pictures); i++) {
        bool drawn = i == PHOTOGRAPH_COUNT;
        if (drawn)
            report(results, standard, "mean", mean_line, mean_still);
        struct image sent =
            drawn ? image_scene(WIDTH, standard->rows, 1) : photograph(pictures[i], standard->rows);
        struct composite signal = composite_encode(
            (struct encoding){.standard = standard, .frames = SEQUENCE_FRAMES, .pictures = &sent});
        composite_write(signal, "in.s16");
        composite_free(signal);

        product_run("-i in.s16 --loop", "set decode.comb line; capture 0; set capture.still on; "
                                        "capture 1; save 0 line.png; save 1 still.png");
        struct psnr line = judge("line.png", sent), still = judge("still.png", sent);
        image_free(sent);
        report(results, standard, pictures[i], line, still);
        add_share(&mean_line, line);
        add_share(&mean_still, still);
    }
    return results;
}

static json_t *table(const char *title, const char *best,
                     json_t *(*measure)(const struct standard *standard))
{
    printf("%-22s %14s %6s %14s %6s\n", title, "Line comb luma", "RGB", best, "RGB");
    json_t *pal = measure(PAL), *ntsc = measure(NTSC);
    return json_pack("{soso}", "pal", pal, "ntsc", ntsc);
}

int main(int count, char **arguments)
{
    assert_int_equal(count, 2);
    json_t *live = table("Live PSNR, dB", "Frame comb", measure_scenes);
    putchar('\n');
    json_t *stills = table("Stills' PSNR, dB", "capture.still", measure_stills);
    json_t *results = json_pack("{s{soso}}", "psnr_db", "live", live, "stills", stills);
    return json_dump_file(results, arguments[1], JSON_INDENT(2) | JSON_REAL_PRECISION(4));
}
