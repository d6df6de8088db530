// Splits a command line as people type it. Words part at spaces, tabs and no-break spaces, but not
// within quotes. `#` begins a comment at the start of the line, or with a space on both sides.
#ifndef WORDS_H
#define WORDS_H

enum { LINE_MOST_BYTES = 4096, LINE_MOST_WORDS = 64 };

struct words {
    int count;
    char *word[LINE_MOST_WORDS];
    char typed[LINE_MOST_BYTES + 1]; // the line without its comment and the space around it
    char storage[LINE_MOST_BYTES + 1];
};

const char *words_split(struct words *words, const char *line);

// The words with one space between them, in UTF-8 and with plain signs. To be freed.
char *words_join(int count, char *const *words);

#endif
