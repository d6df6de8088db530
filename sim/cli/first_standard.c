#include "cli/first_standard.h"

#include <stdlib.h>
#include <string.h>

#include "cli/interrupt.h"
#include "cli/memory.h"
#include "lib/words.h"
#include "media/signal/survey.h"

enum { WINDOW = 60 * BOARD_MS, MOST_WINDOWS = 1000 }; // one holds a whole field; a minute in all
static const double LINE_HZ_BETWEEN = 15680;

static bool commands_decide(const struct option_list *commands)
{
    static struct words words;
    for (int i = 0; i < commands->count; i++)
        if (!words_split(&words, commands->word[i]) &&
            (words_begin(words.count, words.word, "set input.standard") ||
             words_begin(words.count, words.word, "set input.source b")))
            return true;
    return false;
}

// The line rate of its standard, or 0 if there is no whole field.
static double line_hz_of(const float *volts)
{
    struct survey survey;
    return survey_lines(volts, WINDOW, &survey) && survey.line_hz_is_sure ? survey.line_hz : 0;
}

// Past any snow. What cannot be read is left for the board to find.
static double search(struct source_options options, float *volts)
{
    struct source *source;
    double line_hz = 0;
    options.observer = NULL;
    if (source_open(&source, &options))
        return 0;
    for (int i = 0; i < MOST_WINDOWS && line_hz == 0 && !source_length_is_final(source) &&
                    !interrupt_pending() && !source_read(source, volts, WINDOW);
         i++)
        line_hz = line_hz_of(volts);
    source_close(source);
    return line_hz;
}

bool first_standard_is_525(struct backporch *backporch, const struct setup *setup)
{
    struct source *source = board_source(backporch->board, 0);
    if (!source || source_is_camera(source) || commands_decide(&setup->commands))
        return false;
    float *volts = allocate(WINDOW * sizeof *volts);
    double line_hz = !path_is_pipe(setup->board.inputs[0].path)
                         ? search(setup->board.inputs[0], volts)
                     : source_peek(source, volts, WINDOW) ? 0
                                                          : line_hz_of(volts);
    free(volts);
    return line_hz > LINE_HZ_BETWEEN;
}

const char *first_standard_set_525(struct backporch *backporch)
{
    struct link *link = &backporch->link;
    json_t *standard = NULL;
    const char *why =
        backporch->has_presets ? firmware_ask(link, &standard, "get input.standard") : NULL;
    bool fixed = json_is_string(standard) && strcmp(json_string_value(standard), "auto") != 0;
    json_decref(standard);
    if (why || fixed || (why = firmware_ask(link, NULL, "set input.standard ntsc")))
        return why;
    return firmware_ask(link, NULL, "set input.standard auto");
}
