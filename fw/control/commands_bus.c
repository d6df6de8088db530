// The commands that reach the hardware directly: `reg`, `peek` and `poke`, and `get reg.NAME`.
#include <stdio.h>
#include <string.h>

#include "control/bus.h"
#include "core/feature.h"
#include "core/hardware.h"
#include "core/reply.h"
#include "protocol/parse.h"
#include "protocol/register_map.h"

static const char mark[] __attribute__((used, retain)) = REGISTER_MAP_MARK REGISTER_MAP_ID;

static bool parse_whole(const char *text, int64_t min, int64_t max, int64_t *number)
{
    const char *rest = parse_number(text, 0, number);
    return rest && !*rest && !strchr(text, '.') && *number >= min && *number <= max;
}

// 32 bits, as an unsigned or a signed number.
static const char *parse_word(const char *text, const char *what, uint32_t *word)
{
    int64_t number;
    if (!parse_whole(text, INT32_MIN, UINT32_MAX, &number))
        return reason("the %s must be a number of 32 bits, not '%.40s'", what, text);
    *word = (uint32_t)number;
    return NULL;
}

static const char *reply_word_at(uint32_t address)
{
    uint32_t word;
    const char *error = bus_read(address, &word);
    if (!error)
        reply_address(NULL, word);
    return error;
}

static const char *run_peek_or_poke(int count, char **words)
{
    uint32_t address = 0, word = 0;
    const char *error = parse_word(words[0], "address", &address);
    if (error || count == 1)
        return error ? error : reply_word_at(address);
    error = parse_word(words[1], "value", &word);
    return error ? error : bus_write(address, UINT32_MAX, word);
}

static const char *write_field(const struct register_part *field, const char *name,
                               const char *text)
{
    char low[NUMBER_TEXT_SIZE], high[NUMBER_TEXT_SIZE];
    int64_t most = FIELD_GET(field->mask, field->mask) >> field->is_signed;
    int64_t least = field->is_signed ? -most - 1 : 0, number;
    if (!parse_whole(text, least, most, &number))
        return reason("%s holds %s to %s, not '%.40s'", name, format_number(low, least, 0),
                      format_number(high, most, 0), text);
    if (field->tied)
        return reason("%s cannot be written alone; write the whole register", name);
    return bus_write(field->address, field->mask, FIELD_PUT(field->mask, number));
}

static const char *write_register(const struct register_part *whole, const char *name,
                                  const char *text)
{
    uint32_t word = 0;
    const char *error = parse_word(text, "value", &word);
    if (error)
        return error;
    if (whole->is_signed && ~word <= whole->mask >> 1) // negative, and in range
        word &= whole->mask;
    if (word & ~whole->mask)
        return reason("%.40s is too wide for %s, whose bits are 0x%08lx", text, name,
                      (unsigned long)whole->mask);
    return bus_write(whole->address, UINT32_MAX, word);
}

static const char *find_register(const char *name, struct register_part *part)
{
    const char *error = register_find(name, part);
    if (!error && !part->name)
        return reason("%s is a page; 'reg %s' lists its registers", part->page, part->page);
    return error;
}

static const char *set_by_name(const char *name, const char *text)
{
    struct register_part part;
    const char *error = find_register(name, &part);
    if (error)
        return error;
    if (!part.writable)
        return reason("%s is read-only", name);
    return part.field ? write_field(&part, name, text) : write_register(&part, name, text);
}

static const char *get_by_name(const char *name)
{
    struct register_part part;
    uint32_t word;
    const char *error = find_register(name, &part);
    if (error || (error = bus_read(part.address, &word)))
        return error;

    int64_t number = part.field ? FIELD_GET(part.mask, word) : word;
    uint32_t all_ones = FIELD_GET(part.mask, part.mask);
    if (part.is_signed && number > all_ones / 2)
        number -= (int64_t)all_ones + 1;
    reply_number(NULL, number, 0, NULL);
    return NULL;
}

// Stops at a page that this build lacks, and does not read what reading would change.
static bool list_register(const struct register_part *part, void *context)
{
    (void)context;
    char name[REGISTER_NAME_SIZE];
    uint32_t word = 0;
    if (!part->read_acts && bus_read(part->address, &word))
        return false;
    register_name(name, part);
    if (!reply_is_json()) {
        printf("0x%08lx  %-28s %-9s", (unsigned long)part->address, name,
               part->stable ? "stable" : "internal");
        printf(part->read_acts ? "\n" : "0x%08lx\n", (unsigned long)word);
    } else if (part->read_acts) {
        reply_null(name);
    } else {
        reply_address(name, word);
    }
    return true;
}

static bool list_page(const struct register_part *page, void *context)
{
    register_visit(page, list_register, context);
    return true;
}

static const char *run_reg(int count, char **words)
{
    if (count == 2)
        return set_by_name(words[0], words[1]);
    if (count == 0) {
        register_visit(NULL, list_page, NULL);
        return NULL;
    }

    struct register_part part;
    const char *error = register_find(words[0], &part);
    if (error)
        return error;
    if (part.name)
        return part.field ? get_by_name(words[0]) : reply_word_at(part.address);
    list_page(&part, NULL);
    return NULL;
}

static const struct command commands[] = {
    {"reg", "[NAME [VALUE]]", "Lists the registers or a page; reads or writes a register or field",
     0, 2, run_reg},
    {"peek", "ADDRESS", "Reads a word from the bus", 1, 1, run_peek_or_poke},
    {"poke", "ADDRESS VALUE", "Writes a word to the bus", 2, 2, run_peek_or_poke},
    {0},
};

static const struct family registers = {REGISTER_PREFIX, get_by_name, set_by_name};

FEATURE(bus) = {.stage = STAGE_SYSTEM, .family = &registers, .commands = commands};
