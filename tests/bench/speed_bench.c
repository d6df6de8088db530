// Times the instrument beside PicoRV32 alone, prints a table, and writes JSON to argv[1].
#include <time.h>

#include "support/composite.h"
#include "support/product.h"
#include "support/test.h"

enum { BARE_CLOCKS = 30000000, FIELDS = 24, CASES = 6 };

struct timing {
    const char *name, *path; // or NULL, for `convert`
    int fields, jobs;
    double hz, megabytes;
};

unsigned bare_core_run(long clocks); // returns the turns of its loop

static double seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static double bare_core_hz(void)
{
    double start = seconds();
    assert_true(bare_core_run(BARE_CLOCKS) > BARE_CLOCKS / 30);
    return BARE_CLOCKS / (seconds() - start);
}

// Pipes the input through a path, or converts it from a file. Start-up is included.
static void time_case(struct timing *timing)
{
    char input[64];
    snprintf(input, sizeof input, "for i in $(seq %d); do cat %s.s16; done", timing->fields / 8,
             timing->path ? "in" : "noisy");
    if (!timing->path)
        assert_int_equal(shell("%s > tape.s16", input).status, 0);

    double start = seconds();
    struct outcome run =
        timing->path
            ? shell("%s | env -u BACKPORCH_MONITOR time -f %%M backporch run -i - -o /dev/null "
                    "-e 'set proc.path %s' -e 'wait end' -e 'expect status.lock == yes'",
                    input, timing->path)
            : shell("env time -f %%M backporch convert out.y4m -i tape.s16 --jobs %d "
                    "--part-length %g",
                    timing->jobs, 0.02 * timing->fields / timing->jobs);
    timing->hz = timing->fields * (double)frame_clocks(PAL) / 2 / (seconds() - start);
    if (run.status != 0)
        fail_msg("%s", run.err);
    const char *last_line = memrchr(run.err, '\n', strlen(run.err) - 1);
    timing->megabytes = atof(last_line ? last_line : run.err) * 1024 / 1e6;
}

static void report(json_t *results, const struct timing *timing, double bare)
{
    double hz = timing->hz;
    printf("%-18s %10.2f %8.3f %14.1f %7.0f\n", timing->name, hz / 1e6, hz / bare, 27e6 / hz,
           timing->megabytes);
    json_object_set_new(
        results, timing->name,
        json_pack("{sfsfsf}", "hz", hz, "ratio", hz / bare, "memory_mb", timing->megabytes));
}

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

int main(int count, char **arguments)
{
    assert_int_equal(count, 2);
    struct composite card = composite_hacktv(PAL, 4, "--vits");
    composite_write(card, "in.s16");
    composite_write(composite_add_noise(card, 40, 1), "noisy.s16"); // as a tape is
    composite_free(card);
    struct timing cases[CASES] = {
        {.name = "direct", .path = "direct", .fields = FIELDS},
        {.name = "tbc", .path = "tbc", .fields = FIELDS},
        {.name = "tbc_ten_times", .path = "tbc", .fields = 10 * FIELDS},
        {.name = "convert", .fields = FIELDS, .jobs = 1},
        {.name = "convert_ten_times", .fields = 10 * FIELDS, .jobs = 1},
        {.name = "convert_two_jobs", .fields = 10 * FIELDS, .jobs = 2},
    };

    // A shared machine's speed drifts, so the bare core is timed on both sides of every case.
    double samples[2 * CASES], *sample = samples;
    for (int i = 0; i < CASES; i++) {
        *sample++ = bare_core_hz();
        time_case(&cases[i]);
        *sample++ = bare_core_hz();
    }
    qsort(samples, sizeof samples / sizeof *samples, sizeof *samples, ascending);
    double bare = (samples[CASES - 1] + samples[CASES]) / 2;

    json_t *results = json_pack("{sf}", "bare_core_hz", bare);
    printf("%-18s %10s %8s %14s %7s\n", "Simulation", "M clocks/s", "Ratio", "s for 1 s", "MB");
    printf("%-18s %10.2f %8.3f %14.1f\n", "PicoRV32 alone", bare / 1e6, 1.0, 27e6 / bare);
    for (int i = 0; i < CASES; i++)
        report(results, &cases[i], bare);
    return json_dump_file(results, arguments[1], JSON_INDENT(2) | JSON_REAL_PRECISION(6));
}
