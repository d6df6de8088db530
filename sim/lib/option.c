#include "lib/option.h"

#include <stdio.h>
#include <string.h>

#include "protocol/suggest.h"
#include "util/failure.h"

#define SEE_HELP "see backporch --help"

const char *option_flag(void *field, const char *name, const char *value)
{
    (void)name, (void)value;
    *(bool *)field = true;
    return NULL;
}

const char *option_path(void *field, const char *name, const char *value)
{
    const char **path = field;
    if (*path)
        return failure("%s is given twice", name);
    *path = value;
    return *value ? NULL : failure("%s needs a name", name);
}

const char *option_append(void *field, const char *name, const char *value)
{
    struct option_list *list = field;
    if (list->count == OPTION_MOST_WORDS)
        return failure("%s: the limit is %d of them", name, OPTION_MOST_WORDS);
    list->word[list->count++] = value;
    return NULL;
}

struct match {
    struct option_table *table;
    const struct option_row *row;
};

static struct match find(struct option_table *tables, size_t count, const char *typed,
                         size_t length)
{
    struct match shortened = {0};
    bool ambiguous = false;
    for (struct option_table *table = tables; table < tables + count; table++) {
        for (const struct option_row *row = table->rows; row->name; row++) {
            if (strncmp(row->name, typed, length) != 0)
                continue;
            if (!row->name[length])
                return (struct match){table, row};
            ambiguous |= shortened.table == table;
            shortened = shortened.table ? shortened : (struct match){table, row};
        }
    }
    return ambiguous ? (struct match){0} : shortened;
}

static const char *refuse(const struct option_table *tables, size_t count, const char *word,
                          size_t length)
{
    char typed[64];
    snprintf(typed, sizeof typed, "%.*s", (int)length, word);
    struct suggestion suggestion = {.typed = typed + 2};
    for (size_t i = 0; i < count && typed[1] == '-'; i++)
        for (const struct option_row *row = tables[i].rows; row->name; row++)
            if (row->name[1] == '-')
                suggest_consider(&suggestion, row->name + 2);
    if (suggestion.best)
        return failure("unknown option '%s'; did you mean --%s?", typed, suggestion.best);
    return failure("unknown option '%s'; " SEE_HELP, typed);
}

// Moves `*words` on to the value, if that is a word of its own.
static const char *take(struct option_table *tables, size_t count, const char *const **words)
{
    const char *word = **words;
    bool is_long = word[1] == '-';
    size_t length = is_long ? strcspn(word, "=") : 2;
    struct match match = find(tables, count, word, length);
    if (!match.row)
        return refuse(tables, count, word, length);

    const char *name = match.row->name, *value = word[length] ? word + length + is_long : NULL;
    if (match.row->is_flag && value)
        return failure("%s takes no value", name);
    if (!match.row->is_flag && !value && !(value = *++*words))
        return failure("%s needs a value", name);
    match.table->given = name;
    return match.row->take((char *)match.table->target + match.row->offset, name, value);
}

const char *option_scan(struct option_table *tables, size_t count, const char *const *words,
                        struct option_list *operands, int *first_literal)
{
    int literal = -1;
    for (; *words; words++) {
        const char *word = *words, *why = NULL;
        if (literal >= 0 || word[0] != '-' || !word[1])
            why = option_append(operands, "arguments", word);
        else if (strcmp(word, "--") == 0)
            literal = operands->count;
        else
            why = take(tables, count, &words);
        if (why)
            return why;
    }
    *first_literal = literal < 0 ? operands->count : literal;
    return NULL;
}
