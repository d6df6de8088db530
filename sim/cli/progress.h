// One line of progress on standard error. It shows only on a terminal, and only once a task has
// taken half a second.
#ifndef PROGRESS_H
#define PROGRESS_H

#include <stdbool.h>

void progress_begin(const char *label);
void progress_fraction(double done);     // 0 to 1; gives the line a bar
void progress_simulated(double seconds); // since reset
void progress_end(void);

// A bar, and the time left at the pace since `progress_begin`, when some may have been done
// already.
void progress_estimate(double done, double done_at_first);
void progress_disown(void); // in a forked child: the line stays its parent's

// Takes the line away, so that something else can be printed. The next update brings it back.
void progress_hide(void);

#endif
