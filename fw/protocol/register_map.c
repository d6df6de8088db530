#include "protocol/register_map.h"

#include <stdio.h>
#include <string.h>

#include "protocol/count.h"
#include "protocol/reason.h"
#include "protocol/suggest.h"
#include "registers.h"

enum { PAGE_BYTES = 0x1000 };

// Each `name` is a place in `names`. A page's registers lie in a row, and so do all their fields.
struct page_row {
    uint16_t name, first_register, first_field;
    uint16_t registers : 10, page : 6;
};

struct register_row {
    unsigned name : 14, word : 10, fields : 6, stable : 1, read_acts : 1;
};

struct field_row {
    unsigned name : 14, low : 5, width : 6, writable : 1, is_signed : 1, tied : 1;
};

#include "register_tables.h"

static uint32_t mask_of(const struct field_row *field)
{
    return UINT32_MAX >> (32 - field->width) << field->low;
}

static void visit_fields(struct register_part part, const struct field_row *field, int count,
                         register_visitor *visit, void *context)
{
    for (; count; count--, field++) {
        part.field = names + field->name;
        part.mask = mask_of(field);
        part.writable = field->writable;
        part.is_signed = field->is_signed;
        part.tied = field->tied;
        if (!visit(&part, context))
            return;
    }
}

static void visit_within(const struct page_row *page, const struct register_part *parent,
                         register_visitor *visit, void *context)
{
    const struct register_row *row = &register_rows[page->first_register];
    const struct field_row *fields = &field_rows[page->first_field];
    for (int left = page->registers; left; left--, fields += row->fields, row++) {
        if (parent->name) {
            if (parent->address % PAGE_BYTES == 4U * row->word)
                visit_fields(*parent, fields, row->fields, visit, context);
            continue;
        }
        struct register_part part = *parent;
        part.name = names + row->name;
        part.address += 4U * row->word;
        part.stable = row->stable;
        part.read_acts = row->read_acts;
        part.is_signed = row->fields == 1 && fields->is_signed && fields->low == 0;
        for (int i = 0; i < row->fields; i++) {
            part.mask |= mask_of(&fields[i]);
            part.writable |= fields[i].writable;
        }
        if (!visit(&part, context))
            return;
    }
}

void register_visit(const struct register_part *parent, register_visitor *visit, void *context)
{
    for (const struct page_row *page = page_rows; page < page_rows + COUNT(page_rows); page++) {
        uint32_t address = REGISTERS_BASE + (uint32_t)page->page * PAGE_BYTES;
        if (!parent) {
            struct register_part part = {.page = names + page->name, .address = address};
            if (!visit(&part, context))
                return;
        } else if (!parent->field && parent->address - address < PAGE_BYTES) {
            visit_within(page, parent, visit, context);
        }
    }
}

static const char *own_name(const struct register_part *part)
{
    return part->field ? part->field : part->name ? part->name : part->page;
}

char *register_name(char text[REGISTER_NAME_SIZE], const struct register_part *part)
{
    const char *format = part->field ? "%s.%s.%s" : part->name ? "%s.%s" : "%s";
    snprintf(text, REGISTER_NAME_SIZE, format, part->page, part->name, part->field);
    return text;
}

// For one of the words between the dots of a name.
struct search {
    char word[REGISTER_NAME_SIZE];
    struct register_part found;
};

static bool match(const struct register_part *part, void *context)
{
    struct search *search = context;
    if (strcmp(own_name(part), search->word) == 0)
        search->found = *part;
    return !search->found.page;
}

struct advice {
    struct suggestion suggestion;
    char list[128];
};

static bool consider(const struct register_part *part, void *context)
{
    struct advice *advice = context;
    size_t length = strlen(advice->list);
    suggest_consider(&advice->suggestion, own_name(part));
    snprintf(advice->list + length, sizeof advice->list - length, length ? ", %s" : "%s",
             own_name(part));
    return true;
}

// `word`, which begins at `place` in `name`, is nothing in `parent`.
static const char *unknown(const char *name, const char *place, const char *word,
                           const struct register_part *parent)
{
    struct advice advice = {.suggestion.typed = word};
    register_visit(parent, consider, &advice);
    const char *kind = !parent ? "register page" : !parent->name ? "register" : "field";
    if (advice.suggestion.best)
        return reason("unknown %s '%.60s'; did you mean %.*s%s%.40s?", kind, name,
                      (int)(place - name), name, advice.suggestion.best, place + strlen(word));
    if (!parent)
        return reason("unknown %s '%.60s'; 'reg' lists them", kind, name);
    if (!parent->name)
        return reason("unknown %s '%.60s'; 'reg %s' lists that page's", kind, name, parent->page);
    if (parent->field)
        return reason("unknown %s '%.60s'; a field has no parts", kind, name);
    return reason("unknown %s '%.60s'; that register has %s", kind, name, advice.list);
}

const char *register_find(const char *name, struct register_part *part)
{
    const char *place = name;
    if (strncmp(name, REGISTER_PREFIX, strlen(REGISTER_PREFIX)) == 0)
        place += strlen(REGISTER_PREFIX);

    for (const struct register_part *parent = NULL;; parent = part) {
        struct search search = {0};
        size_t length = strcspn(place, ".");
        memcpy(search.word, place, length < sizeof search.word ? length : sizeof search.word - 1);
        register_visit(parent, match, &search);
        if (!search.found.page)
            return unknown(name, place, search.word, parent);
        *part = search.found;
        if (!place[length])
            return NULL;
        place += length + 1;
    }
}
