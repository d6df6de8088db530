// `expect NAME OP VALUE` and `expect NAME within LOW HIGH`. A value may carry a unit, as for `set`.
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "lib/commands/command.h"
#include "lib/commands/values.h"
#include "lib/words.h"
#include "protocol/count.h"
#include "protocol/parse.h"
#include "util/failure.h"

#define USAGE "usage: expect NAME ==|!=|<|<=|>|>= VALUE, or expect NAME within LOW HIGH"

enum { BELOW = 1, EQUAL = 2, ABOVE = 4, UNLIKE = 8, FINEST_DECIMALS = 6 };
static const struct comparison {
    const char *name;
    unsigned accepts;
} comparisons[] = {{"==", EQUAL}, {"!=", BELOW | ABOVE | UNLIKE},
                   {"<", BELOW},  {"<=", BELOW | EQUAL},
                   {">", ABOVE},  {">=", ABOVE | EQUAL}};

// Joins a word, and its unit if that stands apart. Returns how many words that took.
static int take_operand(int count, char **words, char operand[JOINED_SIZE])
{
    int64_t number;
    int taken =
        count > 1 && parse_number(words[0], 0, &number) && !parse_number(words[1], 0, &number)
            ? 2
            : count > 0;
    words_join(operand, taken, words);
    return taken;
}

// A value in another unit is rounded as `set` would round it, so that the two agree.
static const char *order_of_number(struct backporch *backporch, const char *name, double value,
                                   const char *operand, unsigned *order)
{
    int64_t number, unconverted;
    int decimals = FINEST_DECIMALS, printed_decimals;
    const char *rest = parse_number(operand, decimals, &unconverted);
    number = unconverted;
    if (*rest) {
        char unit[UNIT_SIZE];
        const char *why = value_unit(backporch, name, unit, &printed_decimals);
        if (why)
            return why;
        if (!parse_quantity(operand, unit, decimals, &number))
            return failure("%s is a number%s%s, and '%s' is not", name, *unit ? " of " : "", unit,
                           operand);
        if (number != unconverted)
            parse_quantity(operand, unit, decimals = printed_decimals, &number);
    }
    double wanted = (double)number / pow(10, decimals);
    *order = value < wanted ? BELOW : value > wanted ? ABOVE : EQUAL;
    return NULL;
}

static const char *order_of_boolean(const char *name, bool value, const char *operand,
                                    unsigned *order)
{
    static const char *const words[] = {"off", "on", "no", "yes", "false", "true", "0", "1"};
    for (size_t i = 0; i < COUNT(words); i++) {
        if (strcasecmp(operand, words[i]) == 0) {
            *order = value == i % 2 ? EQUAL : UNLIKE;
            return NULL;
        }
    }
    return failure("%s is on or off, yes or no, and never '%s'", name, operand);
}

static const char *order_of(struct backporch *backporch, const char *name, const json_t *value,
                            const char *operand, unsigned *order)
{
    int64_t number;
    *order = json_is_null(value) ? 0 : UNLIKE;
    if (json_is_array(value))
        return failure("%s is a list: pick from it with %s.0", name, name);
    if (json_is_boolean(value))
        return order_of_boolean(name, json_is_true(value), operand, order);
    if (json_is_number(value) && parse_number(operand, 0, &number))
        return order_of_number(backporch, name, json_number_value(value), operand, order);
    if (json_is_string(value) && strcasecmp(json_string_value(value), operand) == 0)
        *order = EQUAL;
    return NULL;
}

struct claim {
    int count;
    char operands[2][JOINED_SIZE];
    unsigned accepts[2];
};

static const char *parse_claim(int count, char **words, struct claim *claim)
{
    if (count && strcasecmp(words[0], "within") == 0)
        *claim = (struct claim){2, .accepts = {ABOVE | EQUAL, BELOW | EQUAL}};
    for (size_t i = 0; count && i < COUNT(comparisons); i++)
        if (strcmp(words[0], comparisons[i].name) == 0)
            *claim = (struct claim){1, .accepts = {comparisons[i].accepts}};

    int used = 1;
    for (int i = 0; i < claim->count; i++) {
        if (used == count)
            return USAGE;
        used += take_operand(count - used, words + used, claim->operands[i]);
    }
    return claim->count && used == count ? NULL : USAGE;
}

static const char *refute(int count, char **words, const json_t *value)
{
    char found[VALUE_SIZE], wanted[JOINED_SIZE];
    return failure("%s is %s, expected %s", words[0], value_text(found, value),
                   words_join(wanted, count - 1, words + 1));
}

const char *command_expect(struct backporch *backporch, int count, char **words, json_t **value)
{
    struct claim claim = {0};
    const char *why = parse_claim(count - 1, words + 1, &claim);
    why = why ? why : value_get(backporch, words[0], value);
    for (int i = 0; i < claim.count && !why; i++) {
        unsigned order;
        why = order_of(backporch, words[0], *value, claim.operands[i], &order);
        if (!why && !(order & claim.accepts[i]))
            why = refute(count, words, *value);
    }
    return why;
}
