// Times the instrument beside PicoRV32 alone, prints a table, and writes JSON to argv[1].
#include <time.h>

#include "support/composite.h"
#include "support/product.h"
#include "support/test.h"

enum { BARE_CLOCKS = 30000000, FIELDS = 24, LONG_FIELDS = 10 * FIELDS };

unsigned bare_core_run(long clocks); // returns the turns of its loop

static double seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

// The median of three runs.
static double bare_core_hz(void)
{
    double hz[3];
    for (int i = 0; i < 3; i++) {
        double start = seconds();
        assert_true(bare_core_run(BARE_CLOCKS) > BARE_CLOCKS / 30);
        hz[i] = BARE_CLOCKS / (seconds() - start);
    }
    return fmax(fmin(hz[0], hz[1]), fmin(fmax(hz[0], hz[1]), hz[2]));
}

// Pipes so many fields through a path, start-up included.
static void time_path(json_t *results, const char *name, const char *path, int fields, double bare)
{
    double start = seconds();
    struct outcome run = shell("for i in $(seq %d); do cat in.s16; done | env -u BACKPORCH_MONITOR "
                               "time -f %%M backporch run -i - -o /dev/null "
                               "-e 'set proc.path %s' -e 'wait end' -e 'expect status.lock == yes'",
                               fields / 8, path);
    double hz = fields * (double)frame_clocks(PAL) / 2 / (seconds() - start);
    if (run.status != 0)
        fail_msg("%s", run.err);
    const char *last_line = memrchr(run.err, '\n', strlen(run.err) - 1);
    double megabytes = atof(last_line ? last_line : run.err) * 1024 / 1e6;

    printf("%-16s %10.2f %8.3f %14.1f %7.0f\n", name, hz / 1e6, hz / bare, 27e6 / hz, megabytes);
    json_object_set_new(
        results, name, json_pack("{sfsfsf}", "hz", hz, "ratio", hz / bare, "memory_mb", megabytes));
}

int main(int count, char **arguments)
{
    assert_int_equal(count, 2);
    composite_write(composite_hacktv(PAL, 4, "--vits"), "in.s16");
    double bare = bare_core_hz();
    json_t *results = json_pack("{sf}", "bare_core_hz", bare);

    printf("%-16s %10s %8s %14s %7s\n", "Simulation", "M clocks/s", "Ratio", "s for 1 s", "MB");
    printf("%-16s %10.2f %8.3f %14.1f\n", "PicoRV32 alone", bare / 1e6, 1.0, 27e6 / bare);
    time_path(results, "direct", "direct", FIELDS, bare);
    time_path(results, "tbc", "tbc", FIELDS, bare);
    time_path(results, "tbc_ten_times", "tbc", LONG_FIELDS, bare);
    return json_dump_file(results, arguments[1], JSON_INDENT(2) | JSON_REAL_PRECISION(6));
}
