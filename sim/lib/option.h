// Reads command-line words against tables of options, as getopt_long would, but keeping no state.
#ifndef OPTION_H
#define OPTION_H

#include <stdbool.h>
#include <stddef.h>

// Stores the option's value, which is NULL for a flag, in `field`. Returns NULL or a reason.
typedef const char *option_taker(void *field, const char *name, const char *value);

struct option_row {
    const char *name; // with its dashes
    option_taker *take;
    size_t offset; // of its field in the table's target
    bool is_flag;
};

struct option_table {
    const struct option_row *rows; // ended by a row of zeros
    void *target;
    const char *given; // the name of the last of its options that was given, or NULL
};

option_taker option_flag; // sets a bool
option_taker option_path; // keeps a name, which may be given only once

enum { OPTION_MOST_WORDS = 4096 };

struct option_list {
    const char *word[OPTION_MOST_WORDS];
    int count;
};

option_taker option_append; // to an option_list

// `words` end with NULL. A long option may be cut short, and then means one of the earliest table
// that has any such. All that is no option goes to `operands`. Those after "--" begin at
// `*first_literal`, which is otherwise their count.
const char *option_scan(struct option_table *tables, size_t count, const char *const *words,
                        struct option_list *operands, int *first_literal);

#endif
