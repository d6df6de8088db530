// `data` and `teletext`. The firmware slices and checks the lines; the host only keeps them.
#include <stdlib.h>
#include <string.h>

#include "lib/commands/command.h"
#include "media/data/data_file.h"
#include "media/data/pages.h"
#include "protocol/parse.h"

enum { MOST_FIELDS = 100000000, MOST_FIELD_HZ = 70 };
enum { PAGE_WAIT_MS = 30000, MOST_PAGE_WAIT_MS = 3600000 };

// Takes fields until there have been `wanted`, the input ends, or `take` sets `done`.
struct listener {
    struct backporch *backporch;
    int32_t wanted;
    const char *(*take)(struct listener *listener, double seconds);
    void *context;

    const struct source *source; // the file at the selected input, if there is one
    struct field_data field;
    int32_t fields, losses;
    int64_t first_at;
    bool done, ended;
};

static const char *hear(const char *line, void *context)
{
    struct listener *listener = context;
    const struct field_data *field = &listener->field;
    if (!field_data_take_text(&listener->field, line))
        observer_remark(listener->backporch->observer, "%s", line);
    if (!field->whole)
        return NULL;

    const struct source *source = listener->source;
    if (!listener->fields++)
        listener->first_at = field->at;
    listener->losses += field->after_loss;
    const char *why = listener->take(listener, (double)(field->at - listener->first_at) / BOARD_HZ);
    listener->ended = source && !source_why_endless(source) && source_length_is_final(source) &&
                      field->at >= (int64_t)source_length(source) &&
                      listener->fields < listener->wanted;
    listener->done = !why && (listener->done || listener->ended);
    return listener->done ? "done" : why;
}

static const char *listen_to_fields(struct listener *listener)
{
    struct backporch *backporch = listener->backporch;
    json_t *selected;
    const char *why = firmware_ask(&backporch->link, &selected, "get input.source");
    bool is_b = json_is_string(selected) && strcmp(json_string_value(selected), "b") == 0;
    json_decref(selected);
    if (why)
        return why;
    listener->source = backporch->board ? board_source(backporch->board, is_b) : NULL;

    char command[32];
    snprintf(command, sizeof command, "slices %d", (int)listener->wanted);
    why = firmware_tell(&backporch->link, command, hear, listener);
    if (listener->losses)
        observer_remark(backporch->observer, "warning: data lines were lost in %d places",
                        (int)listener->losses);
    return listener->done ? link_fault(&backporch->link) : why;
}

static const char *take_into_file(struct listener *listener, double seconds)
{
    observer_fraction(listener->backporch->observer, (double)listener->fields / listener->wanted);
    return data_file_add(listener->context, &listener->field, seconds);
}

const char *command_data(struct backporch *backporch, int count, char **words, json_t **value)
{
    (void)count;
    struct data_file data;
    struct listener listener = {.backporch = backporch, .take = take_into_file, .context = &data};
    enum service service = data_file_service(words[0]);
    if (!service)
        return failure("%s: the name must end in .t42 for teletext, or .scc for captions",
                       words[0]);
    const char *why =
        parse_integer(words[1], "the count of fields", 1, MOST_FIELDS, &listener.wanted);
    if (why || (why = data_file_open(&data, words[0], service)))
        return why;

    if ((why = listen_to_fields(&listener)) || (why = data_file_end(&data)) ||
        (why = safe_file_commit(&data.file))) {
        safe_file_discard(&data.file);
        return why;
    }
    if (listener.ended)
        observer_remark(backporch->observer, "%s: the input ended after %d of the %d fields",
                        words[0], (int)listener.fields - 1, (int)listener.wanted);
    if (!data.count)
        observer_remark(backporch->observer, "%s: no %s came; `vbi` tells what the lines carry",
                        words[0], service == SERVICE_TELETEXT ? "teletext" : "captions");
    *value = json_integer(data.count);
    return NULL;
}

struct page_search {
    struct pages *pages;
    int wanted;
    double seconds;
    bool came[PAGE_NUMBERS + 1];
};

static const char *take_into_pages(struct listener *listener, double seconds)
{
    struct page_search *search = listener->context;
    pages_add(search->pages, &listener->field);
    for (int page; (page = pages_next_news(search->pages));)
        search->came[page] = true;
    observer_fraction(listener->backporch->observer, seconds / search->seconds);
    listener->done = search->came[search->wanted] || seconds >= search->seconds;
    return NULL;
}

// Runs of pages are given by their ends.
static const char *no_such_page(const struct page_search *search, bool ended)
{
    char list[FAILURE_SIZE - 100] = "", when[40] = "before the input ended";
    for (int page = FIRST_PAGE; page < PAGE_NUMBERS; page++) {
        size_t used = strlen(list);
        if (search->came[page] && !(search->came[page - 1] && search->came[page + 1]))
            snprintf(list + used, sizeof list - used, "%c%X", search->came[page - 1] ? '-' : ' ',
                     page);
    }
    if (!ended)
        snprintf(when, sizeof when, "in %g s", search->seconds);
    return failure("page %X did not come %s; %s%s", search->wanted, when,
                   *list ? "these did:" : "nor did any other (`vbi` tells what the lines carry)",
                   list);
}

static const char *parse_search(int count, char **words, struct page_search *search)
{
    int64_t ms = PAGE_WAIT_MS;
    if (strlen(words[0]) == 3 && strspn(words[0], "0123456789abcdefABCDEF") == 3)
        search->wanted = (int)strtol(words[0], NULL, 16);
    if (search->wanted < FIRST_PAGE || search->wanted >= PAGE_NUMBERS)
        return failure("a teletext page is 100 to 899, not '%.40s'", words[0]);
    if (!pages_can_export(words[1]))
        return failure("%s: a page's name must end in .txt, .png or .html", words[1]);
    if (count > 2 && (!parse_quantity(words[2], "s", 3, &ms) || ms < 1 || ms > MOST_PAGE_WAIT_MS))
        return failure("the time to wait is 0.001 to 3600 seconds, not '%.40s'", words[2]);
    search->seconds = (double)ms / 1000;
    return NULL;
}

const char *command_teletext(struct backporch *backporch, int count, char **words, json_t **value)
{
    (void)value;
    struct page_search search = {0};
    struct safe_file file;
    const char *why = parse_search(count, words, &search);
    if (why || (why = safe_file_open(&file, words[1])))
        return why;

    struct listener listener = {.backporch = backporch,
                                .wanted = (int32_t)(search.seconds * MOST_FIELD_HZ) + 2,
                                .take = take_into_pages,
                                .context = &search};
    why = (search.pages = pages_open()) ? listen_to_fields(&listener) : OUT_OF_MEMORY;
    if (!why)
        why = search.came[search.wanted]
                  ? pages_export(search.pages, search.wanted, words[1], file.stream)
                  : no_such_page(&search, listener.ended);
    pages_close(search.pages);
    if (!why)
        return safe_file_commit(&file);
    safe_file_discard(&file);
    return why;
}
