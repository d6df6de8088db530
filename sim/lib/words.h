// Splits a command line as people type it. Words part at spaces, tabs and no-break spaces, but not
// within quotes. `#` begins a comment at the start of the line, or with a space on both sides.
#ifndef WORDS_H
#define WORDS_H

#include <stdbool.h>

enum { LINE_MOST_BYTES = 4096, LINE_MOST_WORDS = 64 };

struct words {
    int count;
    char *word[LINE_MOST_WORDS];
    char typed[LINE_MOST_BYTES + 1]; // the line without its comment and the space around it
    char storage[LINE_MOST_BYTES + 1];
};

const char *words_split(struct words *words, const char *line);

// The words with one space between them, in UTF-8 and with plain signs. Returns `joined`.
enum { JOINED_SIZE = 2 * LINE_MOST_BYTES + 1 };
char *words_join(char joined[JOINED_SIZE], int count, char *const *words);

// Whether they begin with those of `phrase`, in either case.
bool words_begin(int count, char *const *words, const char *phrase);

#endif
