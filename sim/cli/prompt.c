#include "cli/prompt.h"

#include <editline/readline.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <wchar.h>

#include "cli/interrupt.h"
#include "cli/memory.h"
#include "cli/window/window.h"
#include "lib/commands/table.h"
#include "lib/words.h"
#include "protocol/count.h"
#include "protocol/register_map.h"
#include "protocol/version.h"
#include "util/text.h"

enum { HISTORY_LINES = 1000 };

// Arrays of strings. libedit's callbacks take no context, so these are the file's.
static json_t *commands, *names, *candidates;

static const struct {
    const char *command, *words[6];
} arguments[] = {
    {"wait", {"lock", "fields", "ms", "until", "end"}},
    {"show", {"live", "bars", "black", "waveform", "vectors"}},
    {"preset", {"save", "load"}},
};

static const char *learn_name(const char *line, void *context)
{
    (void)context;
    json_array_append_new(strchr(line, '.') ? names : commands, text_to_json(line));
    return NULL;
}

static void learn_names(struct link *link)
{
    commands = json_array();
    names = json_array();
    candidates = json_array();
    firmware_tell(link, "names", learn_name, NULL);
    for (const struct host_entry *entry = host_commands; entry->name; entry++)
        if (!strchr(entry->name, ' '))
            learn_name(entry->name, NULL);
    learn_name("quit", NULL);
}

static char *next_candidate(const char *typed, int state)
{
    static size_t next;
    for (next = state ? next : 0; next < json_array_size(candidates);) {
        const char *candidate = json_string_value(json_array_get(candidates, next++));
        if (strncasecmp(candidate, typed, strlen(typed)) == 0)
            return text_printf("%s", candidate);
    }
    return NULL;
}

static bool takes_name(int position, char **words)
{
    if (words_begin(position, words, "log"))
        return position > 1;
    if (words_begin(position, words, "wait until"))
        return position == 2;
    return position == 1 && (words_begin(1, words, "get") || words_begin(1, words, "set") ||
                             words_begin(1, words, "expect"));
}

struct register_offer {
    const char *prefix, *typed; // `typed` is what follows the prefix
};

// A page stands for all that is in it, until its dot has been typed. A register's only field, if
// it is just called `value`, is not worth typing.
static bool offer_register(const struct register_part *part, void *context)
{
    const struct register_offer *offer = context;
    char name[REGISTER_NAME_SIZE];
    register_name(name, part);
    if (!strchr(offer->typed, '.')) {
        json_array_append_new(candidates, json_sprintf("%s%s.", offer->prefix, name));
        return true;
    }
    if (part->name && (!part->field || strcmp(part->field, "value") != 0))
        json_array_append_new(candidates, json_sprintf("%s%s", offer->prefix, name));
    register_visit(part, offer_register, context);
    return true;
}

static void offer_registers(const char *prefix, const char *typed)
{
    if (strncasecmp(typed, prefix, strlen(prefix)) == 0)
        register_visit(NULL, offer_register,
                       &(struct register_offer){prefix, typed + strlen(prefix)});
    else
        json_array_append_new(candidates, json_string(prefix));
}

// Returns false where a file's name is due, which libedit completes itself.
static bool choose_candidates(int position, char **words, const char *typed)
{
    const struct host_entry *entry = host_command_find(position, words);
    const char *command = position ? words[0] : "";
    json_array_clear(candidates);
    if (position == 0 || (position == 1 && strcasecmp(command, "help") == 0))
        json_array_extend(candidates, commands);
    if (takes_name(position, words)) {
        json_array_extend(candidates, names);
        offer_registers(REGISTER_PREFIX, typed);
    }
    if (position == 1 && strcasecmp(command, "reg") == 0)
        offer_registers("", typed);
    for (size_t i = 0; i < COUNT(arguments) && position == 1; i++)
        for (const char *const *word = arguments[i].words; *word; word++)
            if (strcasecmp(command, arguments[i].command) == 0)
                json_array_append_new(candidates, json_string(*word));
    return json_array_size(candidates) || !entry || !strstr(entry->usage, "FILE");
}

static char **complete(const char *typed, int start, int end)
{
    (void)end;
    static struct words before;
    char *line = text_printf("%.*s", start, rl_line_buffer);
    words_split(&before, line);
    free(line);
    rl_attempted_completion_over = choose_candidates(before.count, before.word, typed);
    char **matches = rl_completion_matches(typed, next_candidate);
    const char *dot = matches ? strrchr(matches[0], '.') : NULL;
    rl_completion_append_character = dot && !dot[1] ? '\0' : ' ';
    return matches;
}

static bool is_farewell(const char *line)
{
    static struct words words;
    return !words_split(&words, line) &&
           (strcasecmp(words.typed, "quit") == 0 || strcasecmp(words.typed, "exit") == 0);
}

// Stands in for libedit's own reading, so that the window's keys work while nothing is typed.
static int read_beside_window(FILE *unused)
{
    (void)unused;
    mbstate_t state = {0};
    for (char byte; window_await(STDIN_FILENO) && read(STDIN_FILENO, &byte, 1) == 1;) {
        wchar_t character;
        size_t length = mbrtowc(&character, &byte, 1, &state);
        if (length != (size_t)-2) // which asks for more bytes
            return length == (size_t)-1 ? '?' : character;
    }
    return EOF;
}

static void converse(struct session *session)
{
    while (!session->over) {
        char *line = readline("backporch> ");
        if (!line) {
            fputc('\n', stderr);
            if (interrupt_take() && !window_is_dismissed())
                continue;
            return;
        }
        if (*line)
            add_history(line);
        bool farewell = is_farewell(line);
        if (!farewell)
            session_run(session, line, NULL);
        free(line);
        if (farewell)
            return;
    }
}

void prompt_run(struct session *session)
{
    setlocale(LC_CTYPE, "");
    learn_names(&session->backporch.link);
    rl_readline_name = "backporch";
    rl_outstream = session->replies;
    rl_attempted_completion_function = complete;
    if (session->options->window)
        rl_getc_function = read_beside_window;
    using_history();
    stifle_history(HISTORY_LINES);
    char *history = getenv("HOME") ? text_printf("%s/.backporch_history", getenv("HOME")) : NULL;
    if (history)
        read_history(history);

    fputs("backporch " BACKPORCH_VERSION
          ". `help` lists the commands, Tab completes, Ctrl-D ends.\n",
          stderr);
    session->interactive = true;
    converse(session);
    session->interactive = false;

    if (history)
        write_history(history);
    free(history);
    json_decref(commands);
    json_decref(names);
    json_decref(candidates);
}
