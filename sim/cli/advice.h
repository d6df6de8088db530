// Adds to the reason for a failure what only the host program knows: its own commands' names, and
// what the input files look like.
#ifndef ADVICE_H
#define ADVICE_H

char *advice_add(const char *why, int count, char *const *words); // to be freed

// The options under which an input file looks like video, if they are not those given; else NULL.
const char *advice_on_files(void);

#endif
