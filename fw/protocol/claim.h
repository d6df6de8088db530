// What `expect` and `wait until` say of a value: `OP VALUE`, or `within LOW HIGH`. An operand may
// carry a unit, as for `set`.
#ifndef CLAIM_H
#define CLAIM_H

#include <stdbool.h>

enum { CLAIM_DECIMALS = 6, UNIT_SIZE = 16 }; // numbers are compared to so many decimals

enum value_kind { VALUE_NULL, VALUE_NUMBER, VALUE_BOOLEAN, VALUE_WORD, VALUE_LIST, VALUE_OBJECT };

// What `get` gave, as a person sees it.
struct value {
    enum value_kind kind;
    char text[96]; // without the unit
    char unit[UNIT_SIZE];
};

struct claim {
    int count;
    bool has_unit; // if not, the value's unit and its count of decimals do not matter
    struct bound {
        unsigned accepts;
        char operand[48];
    } bounds[2];
};

// Returns how many of the words make the claim, or 0 if they begin with none.
int claim_parse(struct claim *claim, int count, char *const *words);

// Returns NULL, or the reason that such a value could never be compared so. No claim holds of null.
const char *claim_test(const struct claim *claim, const char *name, const struct value *value,
                       bool *holds);

#endif
