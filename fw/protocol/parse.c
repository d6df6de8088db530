#include "protocol/parse.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "protocol/reason.h"

#define HUGE_NUMBER INT64_C(100000000000000000) // beyond any 32 bits, counted in millionths

static int64_t append_digit(int64_t value, int base, int digit)
{
    return value >= HUGE_NUMBER / base ? HUGE_NUMBER : value * base + digit;
}

static const char *parse_hexadecimal(const char *text, int64_t *value)
{
    for (; isxdigit((uint8_t)*text); text++)
        *value = append_digit(*value, 16, *text <= '9' ? *text - '0' : (*text | 0x20) - 'a' + 10);
    return text;
}

const char *parse_number(const char *text, int decimals, int64_t *value)
{
    static const char minus[] = "−"; // as word processors write it
    bool negative = *text == '-' || strncmp(text, minus, strlen(minus)) == 0;
    text += *text == '-' || *text == '+' ? 1 : negative ? strlen(minus) : 0;

    int64_t result = 0;
    bool round_up = false;
    if (text[0] == '0' && (text[1] | 0x20) == 'x' && isxdigit((uint8_t)text[2])) {
        text = parse_hexadecimal(text + 2, &result);
    } else {
        if (!isdigit((uint8_t)text[*text == '.']))
            return NULL;
        while (isdigit((uint8_t)*text))
            result = append_digit(result, 10, *text++ - '0');
        if (*text == '.') {
            for (text++; decimals > 0 && isdigit((uint8_t)*text); decimals--)
                result = append_digit(result, 10, *text++ - '0');
            round_up = *text >= '5' && *text <= '9';
            text += strspn(text, "0123456789");
        }
    }
    for (; decimals > 0; decimals--)
        result = append_digit(result, 10, 0);
    result += round_up;
    *value = negative ? -result : result;
    return text;
}

const char *parse_integer(const char *text, const char *what, int32_t min, int32_t max,
                          int32_t *value)
{
    int64_t number;
    const char *rest = parse_number(text, 0, &number);
    if (!rest || *rest || strchr(text, '.') || number < min || number > max)
        return reason("%s must be a whole number from %ld to %ld, not '%.40s'", what, (long)min,
                      (long)max, text);
    *value = (int32_t)number;
    return NULL;
}

// Units of one kind can be converted; `size` is in any measure that is common to the kind.
static const struct unit {
    const char *name;
    char kind;
    int32_t size;
} units[] = {
    {"mv", 'v', 7},         {"v", 'v', 7000},    {"ire", 'v', 50},   {"ns", 't', 1},
    {"us", 't', 1000},      {"µs", 't', 1000},   {"μs", 't', 1000},  {"ms", 't', 1000000},
    {"s", 't', 1000000000}, {"hz", 'f', 1},      {"khz", 'f', 1000}, {"degrees", 'a', 1},
    {"degree", 'a', 1},     {"deg", 'a', 1},     {"°", 'a', 1},      {"mm", 'l', 1},
    {"cm", 'l', 10},        {"m", 'l', 1000},    {"pixels", 'p', 1}, {"px", 'p', 1},
    {"%", '%', 1},          {"percent", '%', 1}, {"db", 'd', 1},
};

static const struct unit *unit_find(const char *name)
{
    for (size_t i = 0; name && i < sizeof units / sizeof units[0]; i++)
        if (strcasecmp(units[i].name, name) == 0)
            return &units[i];
    return NULL;
}

bool parse_quantity(const char *text, const char *unit, int decimals, int64_t *value)
{
    const char *rest = parse_number(text, decimals, value);
    if (!rest)
        return false;
    rest += *rest == ' ';
    if (!*rest || (unit && strcasecmp(rest, unit) == 0))
        return true;

    const struct unit *from = unit_find(rest), *to = unit_find(unit);
    if (!from || !to || from->kind != to->kind)
        return false;
    int64_t millionths = 0;
    parse_number(text, decimals + 6, &millionths);
    int64_t limit = INT64_MAX / 2 / from->size, divisor = to->size * INT64_C(1000000);
    if (millionths > limit || millionths < -limit)
        *value = millionths < 0 ? -HUGE_NUMBER : HUGE_NUMBER;
    else
        *value = (millionths * from->size + (millionths < 0 ? -divisor : divisor) / 2) / divisor;
    return true;
}

bool parse_boolean(const char *text, bool *value)
{
    static const char words[][6] = {"off", "on", "no", "yes", "false", "true", "0", "1"};
    for (size_t i = 0; i < sizeof words / sizeof words[0]; i++) {
        if (strcasecmp(text, words[i]) == 0) {
            *value = i % 2;
            return true;
        }
    }
    return false;
}

char *format_number(char text[NUMBER_TEXT_SIZE], int64_t value, int decimals)
{
    char *first = text + NUMBER_TEXT_SIZE - 1;
    *first = '\0';
    uint64_t rest = value < 0 ? -(uint64_t)value : (uint64_t)value;
    for (int place = -decimals; rest || place <= 0; place++) {
        if (place == 0 && decimals)
            *--first = '.';
        uint64_t tenth = rest >> 32 ? rest / 10 : (uint32_t)rest / 10; // the CPU divides 32 bits
        *--first = (char)('0' + (rest - tenth * 10));
        rest = tenth;
    }
    if (value < 0)
        *--first = '-';
    return memmove(text, first, (size_t)(text + NUMBER_TEXT_SIZE - first));
}

char *format_short(char text[NUMBER_TEXT_SIZE], int64_t value, int decimals)
{
    for (; decimals > 0 && value % 10 == 0; decimals--)
        value /= 10;
    return format_number(text, value, decimals);
}
