#include "core/feature.h"

#include "core/change.h"

enum { MOST_FEATURES = 64 };

// The linker gathers what FEATURE declares, and marks both ends.
extern const struct feature *const __start_feature_list[] __attribute__((weak));
extern const struct feature *const __stop_feature_list[] __attribute__((weak));

// NOLINTBEGIN(bugprone-macro-parentheses): these declare f
#define EACH_OF(list, f) for (const struct feature *const *f = (list); *f; f++)
#define EACH(f) EACH_OF (features(), f)
// NOLINTEND(bugprone-macro-parentheses)

// Each list ends with NULL. The last two are gone through every millisecond, so they hold only the
// features that have work then.
static const struct feature *sorted[MOST_FEATURES + 1];
static const struct feature *polled[MOST_FEATURES + 1], *ticked[MOST_FEATURES + 1];

// A counting sort by stage, because the time until the first command depends on it.
static void make_lists(void)
{
    uint8_t place[STAGE_APP + 2] = {0};
    size_t count = (size_t)(__stop_feature_list - __start_feature_list);
    count = count < MOST_FEATURES ? count : MOST_FEATURES;
    for (size_t i = 0; i < count; i++)
        place[__start_feature_list[i]->stage + 1]++;
    for (enum stage stage = STAGE_SYSTEM; stage < STAGE_APP; stage++)
        place[stage + 1] += place[stage];
    for (size_t i = 0; i < count; i++)
        sorted[place[__start_feature_list[i]->stage]++] = __start_feature_list[i];

    const struct feature **last_polled = polled, **last_ticked = ticked;
    EACH_OF (sorted, f) {
        if ((*f)->poll)
            *last_polled++ = *f;
        if ((*f)->events & EVENT_TICK)
            *last_ticked++ = *f;
    }
}

static const struct feature *const *made(const struct feature *const *list)
{
    if (!sorted[0])
        make_lists();
    return list;
}

const struct feature *const *features(void)
{
    return made(sorted);
}

static void take_initial_values(void)
{
    EACH (f)
        for (const struct setting *setting = (*f)->settings; setting && setting->name; setting++)
            *setting->value = setting->initial;
}

// Neighbours that share a function need it called only once.
static void apply_settings(const struct feature *feature)
{
    void (*last)(void) = NULL;
    for (const struct setting *setting = feature->settings; setting && setting->name; setting++) {
        if (setting->apply && setting->apply != last)
            setting->apply();
        last = setting->apply;
    }
}

void features_start(void)
{
    change_begin();
    take_initial_values();
    EACH (f) {
        if ((*f)->start)
            (*f)->start();
        apply_settings(*f);
    }
    change_commit();
}

void features_defaults(void)
{
    change_begin();
    take_initial_values();
    EACH (f)
        apply_settings(*f);
    EACH (f)
        if ((*f)->defaults)
            (*f)->defaults();
    change_commit();
}

void features_interrupt(uint32_t events)
{
    EACH_OF (made(events == EVENT_TICK ? ticked : sorted), f)
        if ((*f)->interrupt && (*f)->events & events)
            (*f)->interrupt((*f)->events & events);
}

void features_poll(void)
{
    static bool polling;
    if (polling)
        return;
    polling = true;
    EACH_OF (made(polled), f)
        (*f)->poll();
    polling = false;
}

void features_idle(void)
{
    EACH (f)
        if ((*f)->idle)
            (*f)->idle();
}

void features_was_set(const struct setting *setting)
{
    EACH (f)
        if ((*f)->was_set)
            (*f)->was_set(setting);
}

void features_clear(void)
{
    EACH (f)
        if ((*f)->clear)
            (*f)->clear();
}
