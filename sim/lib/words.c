#include "lib/words.h"

#include <stdio.h>
#include <string.h>

#include "protocol/count.h"
#include "util/failure.h"
#include "util/text.h"

static const char *const gaps[] = {" ", "\t", "\r", "\n", "\u00a0", "\u202f", "\ufeff", "\xa0"};
static const struct quote {
    const char *open, *close;
} quotes[] = {{"\"", "\""}, {"'", "'"}, {"\u201c", "\u201d"}, {"\u2018", "\u2019"}};

static size_t gap_length(const char *text)
{
    for (size_t i = 0; i < COUNT(gaps); i++)
        if (text_starts(text, gaps[i]))
            return strlen(gaps[i]);
    return 0;
}

static const char *skip_gaps(const char *text)
{
    while (gap_length(text))
        text += gap_length(text);
    return text;
}

// Space at the end of a line cannot be seen, so it does not turn the `#` of `press 17 #` into one.
static bool is_comment(const char *word, int words_before)
{
    return word[0] == '#' && (!words_before || (gap_length(word + 1) && *skip_gaps(word + 1)));
}

// Copies a word and returns what follows it, or NULL if its quote is never closed.
static const char *take_word(const char *text, char *word)
{
    for (const struct quote *quote = quotes; quote < quotes + COUNT(quotes); quote++) {
        if (!text_starts(text, quote->open))
            continue;
        text += strlen(quote->open);
        const char *end = strstr(text, quote->close);
        if (!end)
            return NULL;
        *(char *)mempcpy(word, text, (size_t)(end - text)) = '\0';
        return end + strlen(quote->close);
    }
    // The last byte of a UTF-8 character may look like Latin-1's no-break space.
    for (bool within = false; *text && (!gap_length(text) || (within && *text == '\xa0'));) {
        within = (unsigned char)*text >= 0x80;
        *word++ = *text++;
    }
    *word = '\0';
    return text;
}

const char *words_split(struct words *words, const char *line)
{
    words->count = 0;
    words->typed[0] = '\0';
    if (strlen(line) > LINE_MOST_BYTES)
        return failure("the line is too long: the limit is %d bytes", LINE_MOST_BYTES);

    const char *start = skip_gaps(line), *end = start, *why = NULL;
    char *word = words->storage;
    for (line = start; *line && !is_comment(line, words->count); line = skip_gaps(end)) {
        end = words->count < LINE_MOST_WORDS ? take_word(line, word) : NULL;
        if (!end) {
            why = words->count < LINE_MOST_WORDS
                      ? "a quote is not closed"
                      : failure("the line is too long: the limit is %d words", LINE_MOST_WORDS);
            end = line + strlen(line);
            break;
        }
        words->word[words->count++] = word;
        word += strlen(word) + 1;
    }
    *(char *)mempcpy(words->typed, start, (size_t)(end - start)) = '\0';

    for (const char *c = words->typed; *c && !why; c++)
        if ((unsigned char)*c < ' ' && *c != '\t')
            why = "the line has a control character in it";
    return why;
}

char *words_join(char joined[JOINED_SIZE], int count, char *const *words)
{
    char line[LINE_MOST_BYTES + 1] = "";
    for (int i = 0; i < count; i++)
        snprintf(line + strlen(line), sizeof line - strlen(line), "%s%s", i ? " " : "", words[i]);
    text_to_utf8(joined, line);
    text_plain_signs(joined);
    return joined;
}

bool words_begin(int count, char *const *words, const char *phrase)
{
    for (int i = 0; i < count; i++) {
        size_t length = strcspn(phrase, " ");
        if (strlen(words[i]) != length || strncasecmp(words[i], phrase, length) != 0)
            return false;
        if (!phrase[length])
            return true;
        phrase += length + 1;
    }
    return false;
}
