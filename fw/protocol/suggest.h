// Finds the name that a misspelt one was meant to be.
#ifndef SUGGEST_H
#define SUGGEST_H

// Start with only `typed` set. `best` stays NULL unless some name comes close.
struct suggestion {
    const char *typed, *best;
    int distance;
};

void suggest_consider(struct suggestion *suggestion, const char *name);

// The reason for refusing the name: "unknown KIND 'typed'", then the suggestion or else `hint`.
const char *suggest_reason(const struct suggestion *suggestion, const char *kind, const char *hint);

#endif
