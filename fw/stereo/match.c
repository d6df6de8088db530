// The score of an offset is the normalised correlation, so cameras that differ in brightness or
// contrast still match. Trying all 2193 offsets would take seconds: a blurred copy nominates a
// few, each of those climbs to its peak at full resolution, and a fitted bowl gives the fraction.
#include "stereo/match.h"

#include <stdlib.h>

#include "core/hardware.h"
#include "core/wait.h"

enum {
    PATCH = 32,
    BLOCK = 4, // the side of a blurred pixel; they lie every two pixels
    BLOCKS = PATCH / BLOCK,
    BLURRED_WIDTH = MATCH_REACH_X + PATCH / 2 - 1,
    BLURRED_HEIGHT = MATCH_REACH_Y + PATCH / 2 - 1,
    CANDIDATES = 4,
    ONE = 1 << 14, // a mismatch is 1 - correlation², in these units
    NO_MATCH = ONE * 6 / 10,
    SLIGHT = ONE / 500,  // as much mismatch as rounding to 8 bits may bring
    LEAST_DEVIATION = 2, // luma codes
};

struct search {
    const uint8_t *left, *right; // the patch's corner in each
    int stride;
    struct offset lowest, highest; // that stay inside the picture
};

struct candidate {
    struct offset at;
    int mismatch;
};

struct sums {
    int32_t a, b, aa, bb, ab;
};

static int clamp(int value, int low, int high)
{
    return value < low ? low : value > high ? high : value;
}

// Over `side` by `side` values, `step` bytes apart in a row.
static struct sums sum_squares(const uint8_t *a, int a_stride, const uint8_t *b, int b_stride,
                               int side, int step)
{
    struct sums sums = {0};
    for (int y = 0; y < side; y++, a += a_stride, b += b_stride) {
        for (int x = 0; x < side * step; x += step) {
            int32_t p = a[x], q = b[x];
            sums.a += p;
            sums.b += q;
            sums.aa += p * p;
            sums.bb += q * q;
            sums.ab += p * q;
        }
    }
    return sums;
}

// `count` times the covariance.
static int64_t spread(int32_t products, int32_t a, int32_t b, int count)
{
    return products - (int64_t)a * b / count;
}

static int mismatch_of(struct sums sums, int count)
{
    int64_t both = spread(sums.ab, sums.a, sums.b, count);
    int64_t each = spread(sums.aa, sums.a, sums.a, count) * spread(sums.bb, sums.b, sums.b, count);
    return both <= 0 || each <= 0 ? ONE : ONE - (int)(both * both * ONE / each);
}

static bool inside(const struct search *search, struct offset at)
{
    return at.x >= search->lowest.x && at.x <= search->highest.x && at.y >= search->lowest.y &&
           at.y <= search->highest.y;
}

static int mismatch(const struct search *search, int x, int y)
{
    if (!inside(search, (struct offset){x, y}))
        return ONE;
    wait_keep_up();
    const uint8_t *right = search->right + y * search->stride + 2 * x;
    return mismatch_of(sum_squares(search->left, search->stride, right, search->stride, PATCH, 2),
                       PATCH * PATCH);
}

static uint8_t blur(const struct search *search, const uint8_t *corner, int x, int y)
{
    x = clamp(x, search->lowest.x, search->highest.x + PATCH - BLOCK);
    y = clamp(y, search->lowest.y, search->highest.y + PATCH - BLOCK);
    const uint8_t *row = corner + y * search->stride + 2 * x;
    int sum = 0;
    for (int i = 0; i < BLOCK; i++, row += search->stride)
        sum += row[0] + row[2] + row[4] + row[6];
    return (uint8_t)(sum / (BLOCK * BLOCK));
}

static bool are_neighbours(struct offset a, struct offset b)
{
    return abs(a.x - b.x) <= BLOCK && abs(a.y - b.y) <= BLOCK;
}

// A newcomer competes with its neighbour on the list, if it has one, or else with the worst.
static void nominate(struct candidate best[CANDIDATES], struct candidate newcomer)
{
    struct candidate *rival = &best[0];
    for (int i = 0; i < CANDIDATES; i++) {
        if (best[i].mismatch < ONE && are_neighbours(best[i].at, newcomer.at)) {
            rival = &best[i];
            break;
        }
        if (best[i].mismatch > rival->mismatch)
            rival = &best[i];
    }
    if (newcomer.mismatch < rival->mismatch)
        *rival = newcomer;
}

static const char *search_blurred(const struct search *search, struct candidate best[CANDIDATES])
{
    uint8_t patch[BLOCKS][2 * BLOCKS] = {{0}}, area[BLURRED_HEIGHT][BLURRED_WIDTH];
    for (int y = 0; y < BLOCKS; y++)
        for (int x = 0; x < BLOCKS; x++)
            patch[y][2 * x] = blur(search, search->left, BLOCK * x, BLOCK * y);
    for (int y = 0; y < BLURRED_HEIGHT; y++, wait_keep_up())
        for (int x = 0; x < BLURRED_WIDTH; x++)
            area[y][x] = blur(search, search->right, 2 * x - MATCH_REACH_X, 2 * y - MATCH_REACH_Y);

    const char *error = NULL;
    for (int y = 0; y <= MATCH_REACH_Y && !error; y++, error = wait_yield()) {
        for (int x = 0; x <= MATCH_REACH_X; x++, wait_keep_up()) {
            struct offset at = {2 * x - MATCH_REACH_X, 2 * y - MATCH_REACH_Y};
            struct sums sums = sum_squares((const uint8_t *)patch, sizeof patch[0],
                                           (const uint8_t *)area + y * BLURRED_WIDTH + x,
                                           2 * BLURRED_WIDTH, BLOCKS, 2);
            if (inside(search, at))
                nominate(best, (struct candidate){at, mismatch_of(sums, BLOCKS * BLOCKS)});
        }
    }
    return error;
}

static void climb(const struct search *search, struct candidate *candidate)
{
    static const struct offset steps[] = {{1, 0}, {0, 1},  {-1, 0},  {0, -1},
                                          {1, 1}, {1, -1}, {-1, -1}, {-1, 1}};
    enum { STEPS = sizeof steps / sizeof steps[0] };

    candidate->mismatch = mismatch(search, candidate->at.x, candidate->at.y);
    for (int way = 0, failures = 0, moves = 0; failures < STEPS && moves < 2 * BLOCK;) {
        struct offset next = {candidate->at.x + steps[way].x, candidate->at.y + steps[way].y};
        int there = mismatch(search, next.x, next.y);
        if (there < candidate->mismatch) {
            *candidate = (struct candidate){next, there};
            failures = 0;
            moves++;
        } else {
            way = (way + 1) % STEPS;
            failures++;
        }
    }
}

// A straight edge matches all along itself, and so fixes only one of the two coordinates. The
// best mismatch is the noise: unless four pixels add as much again, it would move the fraction.
static bool is_a_peak(const struct search *search, const struct candidate *best)
{
    static const struct offset around[] = {{4, 0}, {3, 3}, {0, 4}, {-3, 3}};
    for (size_t i = 0; i < sizeof around / sizeof around[0]; i++) {
        int ahead = mismatch(search, best->at.x + around[i].x, best->at.y + around[i].y);
        int behind = mismatch(search, best->at.x - around[i].x, best->at.y - around[i].y);
        if ((ahead < behind ? ahead : behind) < 2 * best->mismatch + SLIGHT)
            return false;
    }
    return true;
}

// The lowest point of the bowl through the nine mismatches around the best, in hundredths. Two
// parabolas, one for each axis, would miss it where the detail runs mostly along a diagonal.
static struct offset refine(const struct search *search, struct offset at)
{
    int64_t m[3][3];
    struct offset whole = {100 * at.x, 100 * at.y};
    for (int y = 0; y < 3; y++)
        for (int x = 0; x < 3; x++)
            if ((m[y][x] = mismatch(search, at.x + x - 1, at.y + y - 1)) == ONE)
                return whole;

    // First and second derivatives, all times four.
    int64_t dx = 2 * (m[1][2] - m[1][0]), dy = 2 * (m[2][1] - m[0][1]);
    int64_t dxx = 4 * (m[1][2] + m[1][0] - 2 * m[1][1]),
            dyy = 4 * (m[2][1] + m[0][1] - 2 * m[1][1]);
    int64_t dxy = m[2][2] + m[0][0] - m[0][2] - m[2][0], determinant = dxx * dyy - dxy * dxy;
    if (determinant <= 0)
        return whole;
    return (struct offset){
        whole.x + clamp((int)(100 * (dxy * dy - dyy * dx) / determinant), -100, 100),
        whole.y + clamp((int)(100 * (dxy * dx - dxx * dy) / determinant), -100, 100),
    };
}

static const char *judge(const struct search *search, const struct candidate all[CANDIDATES],
                         struct offset *hundredths)
{
    const struct candidate *best = &all[0];
    for (int i = 1; i < CANDIDATES; i++)
        if (all[i].mismatch < best->mismatch)
            best = &all[i];

    if (best->mismatch > NO_MATCH || abs(best->at.x) > MATCH_REACH_X ||
        abs(best->at.y) > MATCH_REACH_Y)
        return "nothing within 64 by 8 pixels matches: too little detail here, or the cameras "
               "point too far apart";
    if (!is_a_peak(search, best))
        return "the detail here is faint, or runs one way only; choose a corner or a texture";
    for (int i = 0; i < CANDIDATES; i++)
        if (!are_neighbours(all[i].at, best->at) &&
            all[i].mismatch < best->mismatch * 9 / 8 + SLIGHT)
            return "the detail here repeats, and matches in several places";

    *hundredths = refine(search, best->at);
    return NULL;
}

const char *match_patch(const struct picture *left, const struct picture *right, int x, int y,
                        struct offset *hundredths)
{
    x = clamp(x - PATCH / 2, 0, left->width - PATCH);
    y = clamp(y - PATCH / 2, 0, left->height - PATCH);
    struct search search = {
        .left = sdram_pointer(left->address + y * left->stride + 2 * x),
        .right = sdram_pointer(right->address + y * left->stride + 2 * x),
        .stride = left->stride,
        .lowest = {-x, -y},
        .highest = {left->width - PATCH - x, left->height - PATCH - y},
    };

    struct sums own = sum_squares(search.left, search.stride, search.left, search.stride, PATCH, 2);
    if (spread(own.aa, own.a, own.a, PATCH * PATCH) <
        LEAST_DEVIATION * LEAST_DEVIATION * PATCH * PATCH)
        return "there is no detail here to match";

    struct candidate candidates[CANDIDATES];
    for (int i = 0; i < CANDIDATES; i++)
        candidates[i] = (struct candidate){.mismatch = ONE};
    const char *error = search_blurred(&search, candidates);
    for (int i = 0; i < CANDIDATES && !error; i++, error = wait_yield())
        if (candidates[i].mismatch < ONE)
            climb(&search, &candidates[i]);
    return error ? error : judge(&search, candidates, hundredths);
}
