// "Did you mean": finds the name nearest to a misspelt one.
#ifndef SUGGEST_H
#define SUGGEST_H

#include <stddef.h>

struct suggestion {
    const char *typed;
    const char *best; // NULL while nothing is near enough
    size_t distance;
};

// `name` must last as long as the suggestion.
void suggestion_offer(struct suggestion *suggestion, const char *name);

#endif
