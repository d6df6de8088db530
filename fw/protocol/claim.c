#include "protocol/claim.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "protocol/count.h"
#include "protocol/parse.h"
#include "protocol/reason.h"

enum { BELOW = 1, EQUAL = 2, ABOVE = 4, UNLIKE = 8 };

static const struct comparison {
    char name[7];
    uint8_t accepts[2];
} comparisons[] = {
    {"==", {EQUAL}},
    {"!=", {BELOW | ABOVE | UNLIKE}},
    {"<", {BELOW}},
    {"<=", {BELOW | EQUAL}},
    {">", {ABOVE}},
    {">=", {ABOVE | EQUAL}},
    {"within", {ABOVE | EQUAL, BELOW | EQUAL}},
};

// Joins a word, and its unit if that stands apart. Returns how many words that took, or 0.
static int take_operand(int count, char *const *words, struct bound *bound)
{
    int64_t number;
    if (count < 1)
        return 0;
    bool apart =
        count > 1 && parse_number(words[0], 0, &number) && !parse_number(words[1], 0, &number);
    int length = snprintf(bound->operand, sizeof bound->operand, apart ? "%s %s" : "%s", words[0],
                          words[apart]);
    return length < (int)sizeof bound->operand ? 1 + apart : 0;
}

int claim_parse(struct claim *claim, int count, char *const *words)
{
    for (size_t i = 0; count > 0 && i < COUNT(comparisons); i++) {
        if (strcasecmp(words[0], comparisons[i].name) != 0)
            continue;
        int used = 1;
        *claim = (struct claim){.count = comparisons[i].accepts[1] ? 2 : 1};
        for (int n = 0; n < claim->count; n++) {
            int taken = take_operand(count - used, words + used, &claim->bounds[n]);
            if (!taken)
                return 0;
            int64_t number;
            const char *rest = parse_number(claim->bounds[n].operand, 0, &number);
            claim->has_unit |= rest && *rest;
            claim->bounds[n].accepts = comparisons[i].accepts[n];
            used += taken;
        }
        return used;
    }
    return 0;
}

// An operand in another unit is rounded as `set` would round it, so that the two agree.
static const char *order_of_number(const char *name, const struct value *value, const char *operand,
                                   unsigned *order)
{
    int64_t found = 0, wanted, unconverted;
    int decimals = CLAIM_DECIMALS;
    if (!parse_number(operand, decimals, &unconverted))
        return NULL; // it may be the word that the setting has beside its numbers
    if (!parse_quantity(operand, value->unit, decimals, &wanted))
        return reason("%s is a number%s%s, and '%s' is not", name, *value->unit ? " of " : "",
                      value->unit, operand);
    if (wanted != unconverted) {
        const char *point = strchr(value->text, '.');
        decimals = point ? (int)strlen(point + 1) : 0;
        parse_quantity(operand, value->unit, decimals, &wanted);
    }
    parse_number(value->text, decimals, &found);
    *order = found < wanted ? BELOW : found > wanted ? ABOVE : EQUAL;
    return NULL;
}

static const char *order_of(const char *name, const struct value *value, const char *operand,
                            unsigned *order)
{
    bool found = false, wanted;
    *order = UNLIKE;
    switch (value->kind) {
    case VALUE_NULL:
        *order = 0;
        return NULL;
    case VALUE_NUMBER:
        return order_of_number(name, value, operand, order);
    case VALUE_BOOLEAN:
        if (!parse_boolean(operand, &wanted))
            return reason("%s is on or off, yes or no, and never '%s'", name, operand);
        parse_boolean(value->text, &found);
        *order = found == wanted ? EQUAL : UNLIKE;
        return NULL;
    case VALUE_WORD:
        *order = strcasecmp(value->text, operand) == 0 ? EQUAL : UNLIKE;
        return NULL;
    case VALUE_LIST:
        return reason("%s is a list: pick from it with %s.0", name, name);
    default:
        return reason("%s is several values, and cannot be compared", name);
    }
}

const char *claim_test(const struct claim *claim, const char *name, const struct value *value,
                       bool *holds)
{
    *holds = true;
    for (const struct bound *bound = claim->bounds; bound < claim->bounds + claim->count; bound++) {
        unsigned order;
        const char *error = order_of(name, value, bound->operand, &order);
        *holds = *holds && !error && order & bound->accepts;
        if (error)
            return error;
    }
    return NULL;
}
