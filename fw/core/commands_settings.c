// The commands on settings and readings: `get`, `set`, `defaults` and `clear`.
#include <string.h>

#include "core/reply.h"
#include "core/settings.h"
#include "protocol/suggest.h"

static const struct reading *reading_find(const char *name)
{
    for (const struct feature *const *f = features(); *f; f++)
        for (const struct reading *reading = (*f)->readings; reading && reading->name; reading++)
            if (strcmp(reading->name, name) == 0)
                return reading;
    return NULL;
}

static const char *unknown_name(const char *name)
{
    struct suggestion suggestion = {.typed = name};
    for (const struct feature *const *f = features(); *f; f++) {
        for (const struct setting *setting = (*f)->settings; setting && setting->name; setting++)
            suggest_consider(&suggestion, setting->name);
        for (const struct reading *reading = (*f)->readings; reading && reading->name; reading++)
            suggest_consider(&suggestion, reading->name);
    }
    return suggest_reason(&suggestion, "name", "try 'list' or 'help status'");
}

static const char *run_get(int count, char **words)
{
    (void)count;
    const struct setting *setting = setting_find(words[0]);
    if (setting) {
        setting_reply(setting, NULL);
        return NULL;
    }
    const struct reading *reading = reading_find(words[0]);
    return reading ? reading->get(reading->which) : unknown_name(words[0]);
}

static const char *run_set(int count, char **words)
{
    const struct setting *setting = setting_find(words[0]);
    if (!setting)
        return reading_find(words[0]) ? reason("%s is read-only", words[0])
                                      : unknown_name(words[0]);
    if (count == 3)
        words[2][-1] = ' '; // joins a number and its unit again
    return setting_set_text(setting, words[1]);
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
    {"get", "NAME", "A setting, a status or a figure of the last measurement", 1, 1, run_get},
    {"set", "NAME VALUE", "Changes a setting", 2, 3, run_set},
    {"defaults", "", "Puts every setting, and what is shown, back to its default", 0, 0,
     run_defaults},
    {"clear", "", "Zeroes the status counters", 0, 0, run_clear},
    {0},
};

FEATURE(settings) = {.stage = STAGE_SYSTEM, .commands = commands};
