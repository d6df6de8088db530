#include "core/wait_until.h"

#include "core/values.h"
#include "core/wait.h"
#include "protocol/parse.h"
#include "protocol/reason.h"

enum { USUAL_MS = 1000 };

const char *wait_parse_seconds(const char *text, uint32_t *ms)
{
    int64_t number;
    if (!parse_quantity(text, "s", 3, &number) || number < 0 || number > LONGEST_WAIT_MS)
        return reason("the time must be 0 to %d seconds, not '%.40s'", LONGEST_WAIT_MS / 1000,
                      text);
    *ms = (uint32_t)number;
    return NULL;
}

static const char *poll(const char *name, const struct claim *claim, uint32_t limit_ms)
{
    for (uint32_t start = time_ms();;) {
        struct value value;
        bool holds = false;
        const char *error = value_read(name, &value);
        if (error || (error = claim_test(claim, name, &value, &holds)) || holds)
            return error;

        char seconds[NUMBER_TEXT_SIZE];
        if (time_ms() - start >= limit_ms)
            return reason("%s is still %s%s%s after %s s", name, value.text, *value.unit ? " " : "",
                          value.unit, format_short(seconds, limit_ms, 3));
        if ((error = wait_event()))
            return error;
    }
}

const char *wait_until(int count, char **words)
{
    struct claim claim;
    int used = 1 + claim_parse(&claim, count - 1, words + 1);
    if (used == 1 || count > used + 2)
        return "usage: wait until NAME ==|!=|<|<=|>|>= VALUE [SECONDS], or NAME within LOW HIGH";
    if (count == used + 2)
        words[used + 1][-1] = ' '; // joins a number and its unit again

    uint32_t limit_ms = USUAL_MS;
    const char *error = count > used ? wait_parse_seconds(words[used], &limit_ms) : NULL;
    return error ? error : poll(words[0], &claim, limit_ms);
}
