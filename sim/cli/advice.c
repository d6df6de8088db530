#include "cli/advice.h"

#include <stdlib.h>
#include <string.h>

#include "board/board.h"
#include "lib/commands/table.h"
#include "protocol/count.h"
#include "protocol/suggest.h"
#include "util/failure.h"
#include "util/memory.h"
#include "util/text.h"

static const char *suggest_command(const char *why, const char *typed)
{
    struct suggestion suggestion = {.typed = typed};
    for (const struct host_entry *entry = host_commands; entry->name; entry++)
        suggest_consider(&suggestion, entry->name);
    if (suggestion.best && (suggestion.distance <= 1 || !strstr(why, "did you mean")))
        return suggest_reason(&suggestion, "command", "");
    return why;
}

static bool waits_for_lock(int count, char *const *words)
{
    static const char *const names[] = {"capture",  "measure", "disparity",
                                        "waveform", "vectors", "record"};
    for (size_t i = 0; i < COUNT(names); i++)
        if (strcasecmp(words[0], names[i]) == 0)
            return true;
    return count > 1 && strcasecmp(words[0], "wait") == 0 && strcasecmp(words[1], "lock") == 0;
}

const char *advice_on_files(void)
{
    const char *advice = NULL;
    for (int i = 0; i < BOARD_INPUTS && !advice; i++)
        advice = board_source(i) ? source_advice(board_source(i)) : NULL;
    return advice;
}

static const char *advise_on_inputs(void)
{
    if (!board_source(0) && !board_source(1))
        return "no input is connected: give -i FILE";
    const char *advice = advice_on_files();
    if (advice)
        return advice;
    for (int i = 0; i < BOARD_INPUTS; i++) {
        struct source *source = board_source(i);
        if (source && source_length_is_final(source))
            return failure("input %c ended at %.3f s; --loop plays it again", 'A' + i,
                           (double)source_length(source) / BOARD_HZ);
    }
    return NULL;
}

char *advice_add(const char *why, int count, char *const *words)
{
    if (count && text_starts(why, "unknown command"))
        why = suggest_command(why, words[strcasecmp(words[0], "help") == 0 && count > 1]);
    char *message = text_printf("%s", why);

    bool lacks_lock = board_is_open() && !board_fault() && !board_pins()->locked &&
                      (strstr(why, "lock") || strstr(why, "sync") || strstr(why, "signal"));
    const char *advice =
        count && lacks_lock && waits_for_lock(count, words) ? advise_on_inputs() : NULL;
    if (!advice)
        return message;
    char *advised = text_printf("%s (%s)", message, advice);
    free(message);
    return advised;
}
