// The command `wait`.
#include <string.h>

#include "core/feature.h"
#include "core/reply.h"
#include "core/wait.h"
#include "core/wait_until.h"
#include "input/input.h"
#include "protocol/parse.h"

enum { MOST_FIELDS = 5000000 }; // a day or so

static const char usage[] = "lock [SECONDS] | fields N | ms N | until NAME OP VALUE [SECONDS]";

static const char *wait_for_lock(const char *seconds)
{
    uint32_t ms = INPUT_LOCK_MS;
    const char *error = seconds ? wait_parse_seconds(seconds, &ms) : NULL;
    return error ? error : input_wait_lock(input_selected(), ms);
}

static const char *run_wait(int count, char **words)
{
    if (strcmp(words[0], "until") == 0)
        return wait_until(count - 1, words + 1);
    if (count > 3)
        return reason("usage: wait %s", usage);
    if (count == 3)
        words[2][-1] = ' '; // joins a number and its unit again
    if (strcmp(words[0], "lock") == 0)
        return wait_for_lock(count > 1 ? words[1] : NULL);

    if (count > 1 && strcmp(words[0], "fields") == 0) {
        int32_t fields;
        const char *error = parse_integer(words[1], "the count", 0, MOST_FIELDS, &fields);
        return error ? error : input_wait_fields((uint32_t)fields);
    }
    if (count > 1 && strcmp(words[0], "ms") == 0) {
        int64_t ms;
        if (!parse_quantity(words[1], "ms", 0, &ms) || ms < 0 || ms > LONGEST_WAIT_MS)
            return reason("the time must be 0 to %d ms, not '%.40s'", LONGEST_WAIT_MS, words[1]);
        return wait_ms((uint32_t)ms);
    }
    return reason("usage: wait %s", usage);
}

static const struct command commands[] = {
    {"wait", usage, "Waits for lock (0.5 s at most), for time to pass, or for a value (1 s)", 1, 9,
     run_wait},
    {0},
};

FEATURE(wait) = {.stage = STAGE_SYSTEM, .commands = commands};
