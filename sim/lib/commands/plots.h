// What `report` needs of `waveform` and `vectors`. Each returns NULL or the reason that it failed.
#ifndef PLOTS_H
#define PLOTS_H

#include "lib/instrument.h"
#include "media/plot/plot.h"

// Beside a line's number: what `line.number` and `scope.lines` select, or every picture line.
enum { PLOT_AS_SET = -1, PLOT_ALL_LINES = 0 };

// Has the firmware record what that plot draws.
const char *plots_fetch(struct backporch *backporch, const struct plot *plot, int number,
                        struct plotted_line *line);

const char *plots_selected_line(struct backporch *backporch, int *number);

#endif
