#include "store/show.h"

#include <stdio.h>
#include <string.h>

#include "core/feature.h"
#include "core/reply.h"
#include "store/slots.h"

#define NAMES "live|bars|black|waveform|vectors|ramp|multiburst|sweep|pluge|grid|white"
static const char *const names[] = {"live",       "bars",  "black", "waveform", "vectors", "ramp",
                                    "multiburst", "sweep", "pluge", "grid",     "white"};

int show_current(void)
{
    return wishes.show.what;
}

const char *show_set(int what)
{
    struct picture picture;
    const char *error = is_slot(what) ? slot_get(what, &picture) : NULL;
    if (!error)
        wish_to_show(what, is_slot(what) ? &picture : NULL);
    return error;
}

const char *show_set_text(const char *what)
{
    for (size_t i = 0; i < COUNT(names); i++)
        if (strcmp(what, names[i]) == 0)
            return show_set(SHOW_LIVE + (int)i);
    int slot;
    if (slot_parse(what, &slot))
        return "show takes " NAMES ", or a slot from 0 to 15";
    return show_set(slot);
}

const char *show_text(void)
{
    static char number[4];
    int shown = show_current();
    if (!is_slot(shown))
        return names[shown - SHOW_LIVE];
    (void)snprintf(number, sizeof number, "%u", (unsigned)shown % SLOT_COUNT);
    return number;
}

static const char *run_show(int count, char **words)
{
    if (count)
        return show_set_text(words[0]);
    reply_word(NULL, show_text());
    return NULL;
}

FEATURE(show) = {
    .stage = STAGE_STORE,
    .commands =
        (const struct command[]){
            {"show", "[" NAMES "|SLOT]", "Chooses what the composite and HDMI outputs carry", 0, 1,
             run_show},
            {0},
        },
};
