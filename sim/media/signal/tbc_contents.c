#include "media/signal/tbc_contents.h"

#include <math.h>

#include "media/signal/little_endian.h"
#include "media/signal/median.h"
#include "protocol/count.h"

enum { FIELDS_SEEN = 16, ROWS_SEEN = 25, FIRST_ROW = 30, ROW_STEP = 8, LEAST_SYNC = 2000 };
static const double LINE_US = 64;   // near enough on 525 lines too
static const double SET_UP = 0.075; // of white, where a 525-line signal has it
static const double WIDENING = 0.1; // by which vhs-decode lowers its black and raises its white

// As codes.
struct levels {
    double sync, blanking, white;
};

// What ld-decode and its kin write.
static const struct system {
    struct levels levels;
    double white_volts;
} SYSTEM_625 = {{256, 16384, 54016}, 0.7}, SYSTEM_525 = {{1024, 15360, 51200}, 100 / 140.0};

struct raster {
    struct bytes *bytes;
    uint64_t width, height;
};

static const struct system *system_of(const struct raster *raster)
{
    return raster->height == TBC_ROWS_625 ? &SYSTEM_625 : &SYSTEM_525;
}

static uint64_t field_bytes(const struct raster *raster)
{
    return raster->width * raster->height * TBC_SAMPLE_BYTES;
}

// The fields that are looked at lie all over the file, since a tape may begin with snow.
static uint64_t field_seen(const struct raster *raster, uint64_t n)
{
    uint64_t fields =
        bytes_is_pipe(raster->bytes) ? 1 : bytes_size(raster->bytes) / field_bytes(raster);
    return fields * n / FIELDS_SEEN;
}

// Over whole groups of four samples, in which the subcarrier cancels. 0 beyond the file's end.
static double mean_of(const struct raster *raster, uint64_t field, uint64_t row, double from_us,
                      double to_us)
{
    uint8_t bytes[TBC_WIDEST * TBC_SAMPLE_BYTES];
    double samples_a_us = (double)raster->width / LINE_US, sum = 0;
    size_t count = (size_t)ceil((to_us - from_us) * samples_a_us / 4) * 4;
    uint64_t first =
        (field * raster->height + row) * raster->width + (uint64_t)(from_us * samples_a_us);
    size_t got =
        bytes_read(raster->bytes, first * TBC_SAMPLE_BYTES, bytes, count * TBC_SAMPLE_BYTES);
    for (size_t i = 0; i < got / TBC_SAMPLE_BYTES; i++)
        sum += (double)little_endian_get(bytes + i * TBC_SAMPLE_BYTES, TBC_SAMPLE_BYTES);
    return sum / (double)count;
}

// Finds the sync and blanking of the rows that have sync. False unless most do.
static bool measure(const struct raster *raster, struct levels *levels)
{
    double tips[FIELDS_SEEN * ROWS_SEEN], porches[COUNT(tips)];
    size_t count = 0;
    for (size_t i = 0; i < COUNT(tips); i++) {
        uint64_t field = field_seen(raster, i / ROWS_SEEN),
                 row = FIRST_ROW + i % ROWS_SEEN * ROW_STEP;
        tips[count] = mean_of(raster, field, row, 1.5, 3.8);
        porches[count] = mean_of(raster, field, row, 6, 9);
        count += porches[count] - tips[count] > LEAST_SYNC;
    }
    if (count < COUNT(tips) * 2 / 3)
        return false;
    *levels =
        (struct levels){.sync = median_of(tips, count), .blanking = median_of(porches, count)};
    return true;
}

static bool is_sync(const struct raster *raster, const struct levels *levels, uint64_t field,
                    uint64_t row, double from_us, double to_us)
{
    return mean_of(raster, field, row, from_us, to_us) < (levels->sync + levels->blanking) / 2;
}

// 1 for a first field and -1 for a second, by where its broad pulses begin or end; else 0. So is
// one whose rows do not start at 0H.
static int parity_of(const struct raster *raster, const struct levels *levels, uint64_t field)
{
    static const unsigned BROAD_625[] = {0x01f, 0x00f}, BROAD_525[] = {0xfc0, 0x7e0}; // half lines
    const unsigned *patterns = raster->height == TBC_ROWS_625 ? BROAD_625 : BROAD_525;
    unsigned broad = 0;
    for (unsigned half = 0; half < 14; half++) {
        double start_us = half % 2 * LINE_US / 2;
        broad |= (unsigned)is_sync(raster, levels, field, half / 2, start_us + 8, start_us + 24)
                 << half;
    }
    if (!is_sync(raster, levels, field, FIRST_ROW, 0.25, 0.4))
        return 0;
    return broad == patterns[0] ? 1 : broad == patterns[1] ? -1 : 0;
}

// Whether the file opens with a first field (1) or a second (-1); 0 if its fields disagree.
static int opening_parity(const struct raster *raster, const struct levels *levels)
{
    int firsts = 0, seconds = 0;
    for (uint64_t n = 0; n < FIELDS_SEEN; n++) {
        uint64_t field = field_seen(raster, n);
        int parity = parity_of(raster, levels, field) * (field % 2 ? -1 : 1);
        firsts += parity > 0;
        seconds += parity < 0;
    }
    return firsts + seconds < FIELDS_SEEN / 2 || (firsts && seconds) ? 0 : firsts ? 1 : -1;
}

const char *tbc_contents_describe(struct bytes *bytes, struct tbc_sidecar *sidecar)
{
    const struct raster rasters[] = {
        {bytes, 1135, TBC_ROWS_625}, {bytes, 910, TBC_ROWS_525}, {bytes, 909, TBC_ROWS_525}};
    const char *why = "its length is no whole number of fields";
    for (const struct raster *raster = rasters; raster < rasters + COUNT(rasters); raster++) {
        if (bytes_is_pipe(bytes) || bytes_size(bytes) % field_bytes(raster))
            continue;
        struct levels levels;
        int parity = measure(raster, &levels) ? opening_parity(raster, &levels) : 0;
        if (parity) {
            sidecar->width = (double)raster->width;
            sidecar->height = (double)raster->height;
            return tbc_sidecar_add_field(sidecar, 0, parity > 0);
        }
        why = "its contents are not plainly first and second fields in turn";
    }
    return why;
}

static double sync_share(const struct system *system) // of white
{
    const struct levels *usual = &system->levels;
    return (usual->blanking - usual->sync) / (usual->white - usual->blanking);
}

static double misfit(const struct levels *one, const struct levels *other)
{
    return fabs(one->sync - other->sync) + fabs(one->blanking - other->blanking);
}

// What a sidecar's levels come to, if it has moved black and white apart by that share.
static struct levels stated_levels(const struct tbc_sidecar *sidecar, const struct system *system,
                                   double widening, double set_up)
{
    double black = sidecar->black / (1 - widening), white = sidecar->white / (1 + widening);
    double blanking = (black - set_up * white) / (1 - set_up);
    if (widening == 0 && sidecar->blanking > 0)
        blanking = sidecar->blanking;
    return (struct levels){blanking - sync_share(system) * (white - blanking), blanking, white};
}

// A sidecar may have been widened, and on 525 lines its black may have set-up, and it says neither.
// So this takes the reading that fits the sync and blanking that are there, and in doubt the plain
// one.
static struct levels best_reading(const struct tbc_sidecar *sidecar, const struct system *system,
                                  const struct levels *seen)
{
    const double widenings[] = {0, WIDENING, sidecar->white / system->levels.white - 1};
    struct levels best = system->levels;
    double least = INFINITY;
    for (size_t i = 0; i < COUNT(widenings); i++) {
        for (int set_up = 0;
             set_up <= (system == &SYSTEM_525) && widenings[i] >= 0 && widenings[i] < 1; set_up++) {
            struct levels levels = stated_levels(sidecar, system, widenings[i], set_up * SET_UP);
            bool usual = misfit(&levels, &system->levels) < 4 &&
                         fabs(levels.white - system->levels.white) < 2;
            double error = usual ? 0 : 1 + misfit(&levels, seen) * (i ? 2 : 1);
            if (error < least && levels.white - levels.blanking > LEAST_SYNC) {
                least = error;
                best = levels;
            }
        }
    }
    return best;
}

struct tbc_levels tbc_contents_levels(struct bytes *bytes, const struct tbc_sidecar *sidecar)
{
    const struct raster raster = {bytes, (uint64_t)sidecar->width, (uint64_t)sidecar->height};
    const struct system *system = system_of(&raster);
    struct levels seen = system->levels, levels = system->levels;
    bool measured = measure(&raster, &seen);

    double sync = seen.blanking - seen.sync;
    if (sidecar->black >= 0 && sidecar->white > sidecar->black && sidecar->white < 2 * UINT16_MAX)
        levels = best_reading(sidecar, system, &seen);
    else if (fabs(sync / (levels.blanking - levels.sync) - 1) > 0.1)
        levels.white = levels.blanking + sync / sync_share(system);
    return (struct tbc_levels){measured ? seen.blanking : levels.blanking,
                               system->white_volts / (levels.white - levels.blanking)};
}
