#include "core/command.h"

#include <ctype.h>
#include <string.h>

#include "core/reply.h"
#include "protocol/suggest.h"

enum { MOST_WORDS = 16 };

const char *command_find(const char *name, const struct command **command)
{
    for (const struct feature *const *f = features(); *f; f++)
        for (*command = (*f)->commands; *command && (*command)->name; ++*command)
            if (same_name((*command)->name, name))
                return NULL;

    *command = NULL;
    struct suggestion suggestion = {.typed = name};
    for (const struct feature *const *f = features(); *f; f++)
        for (const struct command *c = (*f)->commands; c && c->name; c++)
            if (c->help)
                suggest_consider(&suggestion, c->name);
    return suggest_reason(&suggestion, "command", "'help' lists them");
}

static bool is_gap(char c)
{
    return c == ' ' || c == '\t';
}

static bool is_comment(const char *word, int words_before)
{
    return word[0] == '#' && (words_before == 0 || !word[1] || is_gap(word[1]));
}

// Copies the words of `line` into `text` in their one spelling, and returns how many there are.
static int split(const char *line, char *text, char *words[MOST_WORDS + 1])
{
    int count = 0;
    while (count <= MOST_WORDS) {
        while (is_gap(*line))
            line++;
        if (!*line || is_comment(line, count))
            break;
        char *word = words[count++] = text;
        for (; *line && !is_gap(*line); line++) {
            char c = (char)tolower((uint8_t)*line);
            if (c == 'r' && text - word >= 4 && memcmp(text - 4, "colo", 4) == 0)
                *text++ = 'u';
            *text++ = c;
        }
        *text++ = '\0';
    }
    return count;
}

const char *command_run(const char *line)
{
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    if (strlen(line) > COMMAND_LINE_MAX)
        return reason("the line is longer than %d characters", COMMAND_LINE_MAX);
    if (strncmp(line, byte_order_mark, strlen(byte_order_mark)) == 0)
        line += strlen(byte_order_mark);

    char text[COMMAND_LINE_MAX * 6 / 5 + 1]; // every five letters could be `color`
    char *words[MOST_WORDS + 1];
    int count = split(line, text, words) - 1;
    if (count < 0)
        return NULL;

    const struct command *command;
    const char *error = command_find(words[0], &command);
    if (!command)
        return error;
    if (count < command->min_words || count > command->max_words || count >= MOST_WORDS)
        return reason("usage: %s %s", command->name, command->usage ? command->usage : "");
    return command->run(count, words + 1);
}
