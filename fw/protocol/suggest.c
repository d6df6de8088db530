#include "protocol/suggest.h"

#include <stdint.h>
#include <string.h>

#include "protocol/reason.h"

enum { LONGEST = 40, FAR = 99 };

static int least(int a, int b)
{
    return a < b ? a : b;
}

// Letters added, dropped, changed or swapped with a neighbour.
static int edit_distance(const char *a, const char *b)
{
    int a_length = (int)strlen(a), b_length = (int)strlen(b);
    if (a_length > LONGEST || b_length > LONGEST)
        return FAR;

    uint8_t rows[3][LONGEST + 1] = {{0}};
    for (int i = 0; i <= a_length; i++) {
        uint8_t *row = rows[i % 3], *above = rows[(i + 2) % 3], *two_above = rows[(i + 1) % 3];
        for (int j = 0; j <= b_length; j++) {
            int best = i + j;
            if (i && j)
                best =
                    least(above[j - 1] + (a[i - 1] != b[j - 1]), least(above[j], row[j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = least(best, two_above[j - 2] + 1);
            row[j] = (uint8_t)best;
        }
    }
    return rows[a_length % 3][b_length];
}

void suggest_consider(struct suggestion *suggestion, const char *name)
{
    const char *typed = suggestion->typed, *dot = strchr(name, '.');
    int allowed = strlen(typed) < 5 ? 1 : strlen(typed) < 12 ? 2 : 3;
    int distance = dot && strcmp(dot + 1, typed) == 0 ? allowed : edit_distance(typed, name);
    if (distance <= allowed && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = name;
        suggestion->distance = distance;
    }
}

const char *suggest_reason(const struct suggestion *suggestion, const char *kind, const char *hint)
{
    if (suggestion->best)
        return reason("unknown %s '%.40s'; did you mean %s?", kind, suggestion->typed,
                      suggestion->best);
    return reason("unknown %s '%.40s'; %s", kind, suggestion->typed, hint);
}
