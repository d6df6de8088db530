// Colour bars in the picture: which lines carry them, and each bar's level, amplitude and phase.
#include <stdlib.h>

#include "line/recorder.h"
#include "measure/elements.h"
#include "protocol/count.h"
#include "protocol/targets.h"

enum bar { WHITE, YELLOW, CYAN, GREEN, MAGENTA, RED, BLUE };

enum {
    ACTIVE = 1440,      // clocks of picture in a line
    STRIDE = 16,        // lines, so that three or more fall in any quarter of the height
    BIN = 30,           // samples: nearly whole cycles of either subcarrier
    SLIVER_CENTRE = 18, // from the edge of the picture
    SLIVER_REACH = 7,
    LEAST_SPAN_MV = 50, // from yellow to blue
    MOST_MISFIT = 35,   // per cent of that
    NO_FIT = INT32_MAX,
};

// Bars of equal width, about the middle of the picture.
struct bars_layout {
    int16_t count, width; // in clocks
};

static const struct bars_layout layouts[] = {
    {8, 178}, // between eighths of the analogue picture and of BT.601's
    {7, 203}, // SMPTE's, which have no black
    {7, 274}, // those made for 16:9, cut to 4:3: white and blue are slivers
};

// In clocks from the start of the picture.
static int bar_centre(const struct bars_layout *layout, int bar)
{
    int centre = (ACTIVE + (2 * bar + 1 - layout->count) * layout->width) / 2;
    return centre < 0 ? SLIVER_CENTRE : centre > ACTIVE ? ACTIVE - SLIVER_CENTRE : centre;
}

// How unlike the luma of colour bars these levels are, at any gain or saturation, with `error`
// added. In per cent of the span from yellow to blue.
static int32_t misfit(const struct source *source, const int32_t *level, int32_t error)
{
    static const uint8_t percent[] = {[CYAN] = 76, [GREEN] = 61, [MAGENTA] = 39, [RED] = 24};
    int32_t span = level[YELLOW] - level[BLUE];
    if (span < level_of_mv(source, LEAST_SPAN_MV) || level[WHITE] < level[YELLOW] - span / 16)
        return NO_FIT;
    for (int bar = CYAN; bar <= RED; bar++)
        error += abs(level[bar] - level[BLUE] - span * percent[bar] / 100);
    return error * 100 / span;
}

// The layout that best fits a line's outline, if any does. Bars must be flat, as a ramp is not.
static const struct bars_layout *recognise(const struct source *source, const int16_t *outline)
{
    enum { WORD_LEVEL = 4 * FINE / BIN }; // the recorder gives a quarter of each sum
    const struct bars_layout *best = NULL;
    int32_t least = MOST_MISFIT;
    for (const struct bars_layout *layout = layouts; layout < layouts + COUNT(layouts); layout++) {
        int32_t level[BLUE + 1], slopes = 0;
        for (int bar = WHITE; bar <= BLUE; bar++) {
            const int16_t *word = outline + bar_centre(layout, bar) / BIN;
            level[bar] = *word * WORD_LEVEL;
            if (bar != WHITE && bar != BLUE)
                slopes += abs(word[1] - word[-1]) * WORD_LEVEL;
        }
        int32_t found = misfit(source, level, slopes);
        if (found < least) {
            least = found;
            best = layout;
        }
    }
    return best;
}

// Takes the middle of the longest run of lines with bars.
const char *bars_find(const struct source *source, int field, struct sums *sums)
{
    const struct recording plan = {
        .first_line = field_line(source, field, BARS_FIRST_LINE),
        .pattern = 1 | 1 << STRIDE,
        .windows = (source->standard->lines / 2 - BARS_FIRST_LINE) / STRIDE + 1,
        .start = source->standard->first_pixel,
        .words = ACTIVE / BIN,
        .bin = BIN,
    };
    recorder_start(source, &plan);
    for (int k = 0, run = 0, longest = 1; k < plan.windows; k++) {
        uint32_t time;
        const char *failure = recorder_read(recorder_buffer, &time);
        if (failure)
            return failure;
        const struct bars_layout *layout = recognise(source, recorder_buffer);
        run = layout ? run + 1 : 0;
        if (run > longest) {
            longest = run;
            sums->bars.layout = layout;
            sums->bars.line = BARS_FIRST_LINE + (k - run / 2) * STRIDE;
        }
    }
    return NULL;
}

// A line that has changed since the search adds nothing, and nor does a grey staircase.
void bars_add(struct sums *sums, const struct recorded_line *line, const struct line_head *head)
{
    const struct source *source = line->source;
    const struct bars_layout *layout = sums->bars.layout;
    int32_t level[MOST_BARS] = {0};
    struct polar chroma[MOST_BARS] = {{0}};
    struct tone wide, narrow;
    tone_prepare(&wide, source->subcarrier_step, TONE_MAX_REACH);
    tone_prepare(&narrow, source->subcarrier_step, SLIVER_REACH);
    for (int bar = 0; bar < layout->count; bar++) {
        int place = bar_centre(layout, bar), centre = source->standard->first_pixel + place;
        bool sliver = place < TONE_MAX_REACH || place > ACTIVE - TONE_MAX_REACH;
        struct fit fit = tone_fit(sliver ? &narrow : &wide, line->samples + centre);
        level[bar] = fit.level - head->under_burst;
        chroma[bar] = tone_polar(fit);
        chroma[bar].phase -= source->subcarrier_step * (uint32_t)centre + head->burst_phase;
    }
    if (misfit(source, level, 0) >= MOST_MISFIT ||
        (head->burst && chroma[CYAN].amplitude < (level[YELLOW] - level[BLUE]) / 16))
        return;

    sums->bars.count++;
    for (int bar = 0; bar < MOST_BARS; bar++)
        sums->bars.level[bar] += level[bar];

    // Green leads yellow, except on the lines in which PAL turns V over.
    if (!head->burst ||
        (source->standard->pal && (int32_t)(chroma[GREEN].phase - chroma[YELLOW].phase) < 0))
        return;
    int32_t count = ++sums->bars.chroma_count;
    for (int colour = 0; colour < COLOURS; colour++) {
        // The phase is a running mean, which holds across the join of the circle.
        struct polar *sum = &sums->bars.chroma[colour];
        sum->amplitude += chroma[YELLOW + colour].amplitude;
        sum->phase += (uint32_t)((int32_t)(chroma[YELLOW + colour].phase - sum->phase) / count);
    }
}

void bars_report(const struct sums *sums, const struct source *source, struct figures *figures)
{
    static const uint8_t target_of_colour[COLOURS] = {5, 3, 4, 1, 0, 2};
    const struct standard *standard = source->standard;
    figures->value[FIGURE_BARS_LINE] = sums->bars.line;
    for (int bar = 0; bar < sums->bars.layout->count; bar++)
        figures_put(figures, FIGURE_BARS_LUMA + bar,
                    level_mv(source, ratio(sums->bars.level[bar], sums->bars.count)));
    if (!sums->bars.chroma_count || !figures_have_burst(figures))
        return;

    for (int colour = 0; colour < COLOURS; colour++) {
        const struct target *target = &targets[target_of_colour[colour]];
        const struct polar *sum = &sums->bars.chroma[colour];
        struct polar nominal = tone_polar((struct fit){.cosine = target_uv(standard, target->u),
                                                       .sine = -target_uv(standard, target->v)});
        uint32_t angle = sum->phase + (standard->pal ? DEGREES(135) : DEGREES(180));
        figures_put(figures, FIGURE_BARS_CHROMA + colour,
                    1e5F * level_mv(source, ratio(sum->amplitude,
                                                  sums->bars.chroma_count * nominal.amplitude)));
        figures_put(figures, FIGURE_BARS_PHASE + colour, degrees((int32_t)(angle - nominal.phase)));
    }
}
