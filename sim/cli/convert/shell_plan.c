#include "cli/convert/shell_plan.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "util/text.h"

#define HARMLESS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-+.,/:@"

static void print_word(const char *word, FILE *stream)
{
    const char *quote = *word && !word[strspn(word, HARMLESS)] ? "" : "'";
    fprintf(stream, " %s", quote);
    for (; *word; word++)
        fprintf(stream, *word == '\'' ? "'\\%c'" : "%c", *word);
    fputs(quote, stream);
}

static void print_line(const struct conversion *conversion, const char *folder,
                       const char *const *words, int64_t number, FILE *stream)
{
    fputs("cd", stream);
    print_word(folder, stream);
    fputs(" &&", stream);
    for (bool replaced = false; *words; words++) {
        if (replaced || !text_starts(*words, "--pl") || !text_starts("--plan", *words)) {
            print_word(*words, stream);
            continue;
        }
        replaced = true;
        if (conversion->counted) // so that no part need count it again
            fprintf(stream, " --to %.9f", (double)conversion->plan.to / BOARD_HZ);
        fprintf(stream, " --part %" PRId64, number);
    }
    fputc('\n', stream);
}

const char *shell_plan_print(const struct conversion *conversion, const char *const *words,
                             FILE *stream)
{
    char *folder = get_current_dir_name();
    if (!folder)
        return failure_of_file("the current folder");
    bool breaks = strchr(folder, '\n');
    for (const char *const *word = words; *word; word++)
        breaks |= strchr(*word, '\n') != NULL;
    for (int64_t number = 0; number < plan_count(&conversion->plan) && !breaks; number++)
        if (!conversion_has_part(conversion, number))
            print_line(conversion, folder, words, number, stream);
    free(folder);
    return breaks ? "a plan has one command to a line, so no name may hold a line break" : NULL;
}
