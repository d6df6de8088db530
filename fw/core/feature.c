#include "core/feature.h"

#include "core/change.h"

enum { MOST_FEATURES = 64 };

// The linker gathers what FEATURE declares, and marks both ends.
extern const struct feature *const __start_feature_list[] __attribute__((weak));
extern const struct feature *const __stop_feature_list[] __attribute__((weak));

#define EACH(f) for (const struct feature *const *f = features(); *f; f++) // NOLINT: declares f

const struct feature *const *features(void)
{
    static const struct feature *sorted[MOST_FEATURES + 1];
    if (!sorted[0]) {
        size_t count = 0;
        for (enum stage stage = STAGE_SYSTEM; stage <= STAGE_APP; stage++)
            for (const struct feature *const *f = __start_feature_list; f < __stop_feature_list;
                 f++)
                if ((*f)->stage == stage && count < MOST_FEATURES)
                    sorted[count++] = *f;
    }
    return sorted;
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
    EACH (f)
        if ((*f)->interrupt && (*f)->events & events)
            (*f)->interrupt((*f)->events & events);
}

void features_poll(void)
{
    static bool polling;
    if (polling)
        return;
    polling = true;
    EACH (f)
        if ((*f)->poll)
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
