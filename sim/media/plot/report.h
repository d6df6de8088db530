// A test report on A4 pages of PDF: the verdict, the figures, the checks, plots and a picture.
#ifndef REPORT_H
#define REPORT_H

#include "media/picture/bitmap.h"
#include "media/plot/plot.h"

enum { REPORT_MOST_FACTS = 8, REPORT_MOST_FIGURES = 64, REPORT_WAVEFORMS = 2 };

// All text is UTF-8. What is too long for its column is set smaller, and then cut.
struct report_fact {
    const char *label;
    char text[512];
};

struct report_figure {
    char name[48], meaning[80];
    char value[128]; // with its unit; empty if the signal does not give it
};

struct report_check {
    const char *name, *limits, *found;
    bool holds;
};

struct report {
    struct report_fact facts[REPORT_MOST_FACTS];
    struct report_figure figures[REPORT_MOST_FIGURES];
    const struct report_check *checks;
    size_t fact_count, figure_count, check_count;
    bool clipped; // which makes the figures suspect

    // A plot without a `standard` is left out, and so is a picture without pixels.
    struct plotted_line waveforms[REPORT_WAVEFORMS], vectors;
    struct bitmap picture; // RGB
};

// Each returns NULL or the reason that it failed.
const char *report_check_path(const char *path);
const char *report_save(const struct report *report, const char *path);

#endif
