// The command `wait`.
#include <string.h>

#include "core/feature.h"
#include "core/reply.h"
#include "core/wait.h"
#include "input/input.h"
#include "protocol/parse.h"

enum { LONGEST_MS = 86400000, MOST_FIELDS = 5000000 }; // a day or so

static const char usage[] = "lock [SECONDS] | fields N | ms N";

static const char *wait_for_lock(const char *seconds)
{
    int64_t ms = INPUT_LOCK_MS;
    if (seconds && (!parse_quantity(seconds, "s", 3, &ms) || ms < 0 || ms > LONGEST_MS))
        return reason("the time must be 0 to %d seconds, not '%.40s'", LONGEST_MS / 1000, seconds);
    return input_wait_lock(input_selected(), (uint32_t)ms);
}

static const char *run_wait(int count, char **words)
{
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
        if (!parse_quantity(words[1], "ms", 0, &ms) || ms < 0 || ms > LONGEST_MS)
            return reason("the time must be 0 to %d ms, not '%.40s'", LONGEST_MS, words[1]);
        return wait_ms((uint32_t)ms);
    }
    return reason("usage: wait %s", usage);
}

static const struct command commands[] = {
    {"wait", usage, "Waits for lock (half a second at most), or for time to pass", 1, 3, run_wait},
    {0},
};

FEATURE(wait) = {.stage = STAGE_SYSTEM, .commands = commands};
