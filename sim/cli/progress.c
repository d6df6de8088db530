#include "cli/progress.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

#include "util/wall_clock.h"

enum { BAR_WIDTH = 24, LABEL_SIZE = 28 };
static const double PATIENCE_S = 0.5, REDRAW_S = 0.1, LONGEST_S = 1e9;

static struct {
    bool wanted, visible;
    char label[LABEL_SIZE];
    double began, next_draw;
    double done, simulated_s, left_s; // negative if unknown
} line;

static void draw(void)
{
    if (!line.wanted || wall_seconds() < line.next_draw)
        return;
    line.next_draw = wall_seconds() + REDRAW_S;
    line.visible = true;

    fprintf(stderr, "\r%s", line.label);
    if (line.done >= 0) {
        char bar[BAR_WIDTH + 1] = "";
        for (int i = 0; i < BAR_WIDTH; i++)
            bar[i] = i < line.done * BAR_WIDTH ? '#' : '.';
        fprintf(stderr, " [%s] %3.0f%%", bar, 100 * line.done);
    }
    if (line.simulated_s >= 0)
        fprintf(stderr, " %.3f s simulated", line.simulated_s);
    int left = (int)ceil(line.left_s);
    if (left > 0)
        fprintf(stderr, " %d:%02d:%02d left", left / 3600, left / 60 % 60, left % 60);
    fputs("\033[K", stderr);
}

void progress_begin(const char *label)
{
    snprintf(line.label, sizeof line.label, "%s", label);
    line.wanted = isatty(STDERR_FILENO);
    line.began = wall_seconds();
    line.next_draw = line.began + PATIENCE_S;
    line.done = line.simulated_s = line.left_s = -1;
}

void progress_fraction(double done)
{
    line.done = fmin(done, 1);
    draw();
}

void progress_estimate(double done, double done_at_first)
{
    double pace = (done - done_at_first) / (wall_seconds() - line.began);
    line.left_s = pace > 0 ? fmin((1 - done) / pace, LONGEST_S) : -1;
    progress_fraction(done);
}

void progress_disown(void)
{
    line.wanted = line.visible = false;
}

void progress_simulated(double seconds)
{
    line.simulated_s = seconds;
    draw();
}

void progress_hide(void)
{
    if (line.visible)
        fputs("\r\033[K", stderr);
    line.visible = false;
}

void progress_end(void)
{
    progress_hide();
    line.wanted = false;
}
