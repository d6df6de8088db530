// The commands on settings and readings: `get`, `set`, `defaults` and `clear`.
#include "core/feature.h"
#include "core/values.h"

static const char *run_get(int count, char **words)
{
    (void)count;
    return value_reply(words[0]);
}

static const char *run_set(int count, char **words)
{
    if (count == 3)
        words[2][-1] = ' '; // joins a number and its unit again
    return value_set(words[0], words[1]);
}

static const char *run_defaults(int count, char **words)
{
    (void)count, (void)words;
    features_defaults();
    return NULL;
}

static const char *run_clear(int count, char **words)
{
    (void)count, (void)words;
    features_clear();
    return NULL;
}

static const struct command commands[] = {
    {"get", "NAME", "A setting, a status, a figure of the last measurement, or reg.NAME", 1, 1,
     run_get},
    {"set", "NAME VALUE", "Changes a setting", 2, 3, run_set},
    {"defaults", "", "Puts every setting, and what is shown, back to its default", 0, 0,
     run_defaults},
    {"clear", "", "Zeroes the status counters", 0, 0, run_clear},
    {0},
};

FEATURE(settings) = {.stage = STAGE_SYSTEM, .commands = commands};
