#include "lib/advice.h"

#include <stdio.h>
#include <string.h>

#include "lib/commands/table.h"
#include "lib/words.h"
#include "protocol/count.h"
#include "protocol/suggest.h"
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

bool advice_lacks_lock(struct backporch *backporch, const char *why, int count, char *const *words)
{
    static const char *const waiters[] = {"capture", "measure", "disparity", "waveform",
                                          "vectors", "record",  "wait lock", "report"};
    bool waits = false;
    for (size_t i = 0; i < COUNT(waiters); i++)
        waits |= words_begin(count, words, waiters[i]);
    return waits && backporch->board && !link_fault(&backporch->link) &&
           !board_pins(backporch->board)->locked &&
           (strstr(why, "lock") || strstr(why, "sync") || strstr(why, "signal"));
}

const char *advice_on_files(struct backporch *backporch)
{
    const char *advice = NULL;
    for (int i = 0; i < BOARD_INPUTS && !advice; i++) {
        struct source *source = board_source(backporch->board, i);
        advice = source ? source_advice(source) : NULL;
    }
    return advice;
}

static const char *advise_on_inputs(struct backporch *backporch)
{
    struct board *board = backporch->board;
    if (!board_source(board, 0) && !board_source(board, 1))
        return backporch->link.driver.step ? NULL : "no input is connected: give -i FILE";
    const char *advice = advice_on_files(backporch);
    if (advice)
        return advice;
    for (int i = 0; i < BOARD_INPUTS; i++) {
        const struct source *source = board_source(board, i);
        if (source && !source_why_endless(source) && source_length_is_final(source) &&
            source_length(source) <= board_clocks(board))
            return failure("input %c ended at %.3f s; --loop plays it again", 'A' + i,
                           (double)source_length(source) / BOARD_HZ);
    }
    return NULL;
}

void advice_add(struct backporch *backporch, const char *why, int count, char *const *words)
{
    if (text_starts(why, "unknown command"))
        why = suggest_command(why, words[words_begin(count, words, "help") && count > 1]);
    char *reason = backporch->reason;
    snprintf(reason, FAILURE_SIZE, "%s", why);

    bool lacks_lock = advice_lacks_lock(backporch, reason, count, words);
    const char *advice = lacks_lock ? advise_on_inputs(backporch) : NULL;
    if (advice)
        snprintf(reason + strlen(reason), FAILURE_SIZE - strlen(reason), " (%s)", advice);
}
