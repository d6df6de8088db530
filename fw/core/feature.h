// How a part of the firmware joins the console and the interrupt. Each declares one FEATURE, and
// nothing else needs to know of it.
#ifndef FEATURE_H
#define FEATURE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "protocol/count.h"
#include "registers.h" // the EVENT_ bits of `feature.events`

// A NULL-terminated list for `setting.words`.
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

// The value of a number setting that is set to its one word, such as `auto`.
#define SETTING_WORD INT32_MIN

// A choice has `words` and no range, and its value is the word's index; a choice of "off" and
// "on" is a boolean in JSON. A number has a range, and may have one word beside it.
struct setting {
    const char *name, *help;
    int32_t *value;
    int32_t initial;
    const char *const *words;
    const char *unit;
    int32_t min, max; // both included
    int decimals;     // value, initial, min and max count in 10^-decimals of the unit

    // All optional.
    void (*apply)(void);                  // after each `set`, and at start; interrupts are off
    const char *(*refuse)(int32_t value); // why a value in range cannot be taken now, or NULL
    // For a value that is neither choice nor number; `unit` then describes its forms.
    bool (*parse)(const char *text, int32_t *value);
    void (*format)(char *text, size_t size, int32_t value);
};

// A name that `get` reads and `set` refuses. `get` gives the value through reply.h, with a NULL
// name, and returns NULL or the reason that it cannot.
struct reading {
    const char *name, *help;
    const char *(*get)(int which);
    int which;
};

// Names that are too many for a table: `get` and `set` hand over all that begin with `prefix`.
struct family {
    const char *prefix;
    const char *(*get)(const char *name); // as a reading's
    const char *(*set)(const char *name, const char *text);
};

// `run` gets the words after the name, in lower case, and returns NULL or the reason that it
// failed. A command without `help` is for programs, and is not listed.
struct command {
    const char *name, *usage, *help;
    uint8_t min_words, max_words;
    const char *(*run)(int count, char **words);
};

// Features start, hear of events and are listed in this order.
enum stage {
    STAGE_SYSTEM,
    STAGE_CHIP,
    STAGE_INPUT,
    STAGE_ROUTE,
    STAGE_DECODE,
    STAGE_STORE,
    STAGE_OUTPUT,
    STAGE_TOOLS,
    STAGE_PRESET,
    STAGE_APP,
};

// Every member but `stage` is optional. Each table ends with a row of zeros.
struct feature {
    enum stage stage;
    const struct setting *settings;
    const struct reading *readings;
    const struct family *family;
    const struct command *commands;

    // At reset, interrupts off: every setting already holds its initial value, and this feature's
    // are applied next. After a trap or the watchdog only the CPU was reset, and `defaults`
    // follows.
    void (*start)(void);
    // In the interrupt, when one of `events` has happened. No floats, no waiting, no replies.
    uint32_t events;
    void (*interrupt)(uint32_t events);
    // Outside the interrupt, at the prompt and whenever a command waits. It must not wait itself.
    void (*poll)(void);
    // At the prompt only, between commands. It may wait, as a command does.
    void (*idle)(void);
    // After any feature's setting is set, even to its old value, but not by `defaults`. Interrupts
    // are off, and at power-up it may come before `start`.
    void (*was_set)(const struct setting *setting);
    void (*defaults)(void); // resets what is not a setting
    void (*clear)(void);    // zeroes its counters
};

#define FEATURE(name)                                                                              \
    static const struct feature name##_feature;                                                    \
    static const struct feature *const name##_entry                                                \
        __attribute__((used, section("feature_list"))) = &name##_feature;                          \
    static const struct feature name##_feature

// For a search of the features' tables. Most names differ at once, and are spared the call.
__attribute__((always_inline)) static inline bool same_name(const char *one, const char *other)
{
    return one[0] == other[0] && strcmp(one, other) == 0;
}

// Every feature in order, ended by NULL.
const struct feature *const *features(void);

void features_start(void);
void features_interrupt(uint32_t events);
void features_poll(void);
void features_idle(void);
void features_was_set(const struct setting *setting);
void features_defaults(void);
void features_clear(void);

#endif
