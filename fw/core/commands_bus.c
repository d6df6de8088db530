// The commands that reach the hardware directly: `reg`, `peek` and `poke`.
#include <stdio.h>
#include <string.h>

#include "core/feature.h"
#include "core/hardware.h"
#include "core/register_names.h"
#include "core/reply.h"
#include "core/system.h"
#include "protocol/parse.h"

// 32 bits, as an unsigned or a signed number.
static const char *parse_word(const char *text, const char *what, uint32_t *word)
{
    int64_t number;
    const char *rest = parse_number(text, 0, &number);
    if (!rest || *rest || strchr(text, '.') || number < INT32_MIN || number > UINT32_MAX)
        return reason("the %s must be a number of 32 bits, not '%.40s'", what, text);
    *word = (uint32_t)number;
    return NULL;
}

// Reads the word, or writes it if there is a `value`.
static const char *access_word(uint32_t address, const char *value)
{
    uint32_t word = 0;
    const char *error = value ? parse_word(value, "value", &word) : NULL;
    if (error)
        return error;
    if (value)
        reg_write(address, word);
    else
        word = reg_read(address);
    error = system_take_fault();
    if (!error && !value)
        reply_address(NULL, word);
    return error;
}

static const char *run_peek_or_poke(int count, char **words)
{
    uint32_t address = 0;
    const char *error = parse_word(words[0], "address", &address);
    if (error)
        return error;
    if (address % 4)
        return "the address must be a multiple of 4";
    return access_word(address, count == 2 ? words[1] : NULL);
}

// Leaves out those that this build lacks, and does not read those that reading would change.
static void list_page(const struct register_page *page)
{
    for (const struct register_name *r = page->registers; r->name; r++) {
        char name[64];
        snprintf(name, sizeof name, "%s.%s", page->name, r->name);
        uint32_t address = page->address + r->offset, word = r->read_acts ? 0 : reg_read(address);
        if (system_take_fault())
            return;
        if (!reply_is_json()) {
            printf("0x%08lx  %-28s %-9s", (unsigned long)address, name,
                   r->stable ? "stable" : "internal");
            printf(r->read_acts ? "\n" : "0x%08lx\n", (unsigned long)word);
        } else if (r->read_acts) {
            reply_null(name);
        } else {
            reply_address(name, word);
        }
    }
}

static const char *access_register(const struct register_page *page, const char *name,
                                   const char *value)
{
    for (const struct register_name *r = page->registers; r->name; r++) {
        if (strcmp(r->name, name) != 0)
            continue;
        if (value && !r->writable)
            return reason("%s.%s is read-only", page->name, name);
        return access_word(page->address + r->offset, value);
    }
    return reason("unknown register '%.40s'; 'reg %s' lists that page's", name, page->name);
}

static const char *run_reg(int count, char **words)
{
    char *dot = count ? strchr(words[0], '.') : NULL;
    if (dot)
        *dot = '\0';
    for (const struct register_page *page = register_pages; page->name; page++) {
        if (count && strcmp(page->name, words[0]) != 0)
            continue;
        if (dot)
            return access_register(page, dot + 1, count == 2 ? words[1] : NULL);
        if (count == 2)
            return reason("name a register, as %s.%s", page->name, page->registers->name);
        list_page(page);
        if (count)
            return NULL;
    }
    return count ? reason("unknown register page '%.40s'; 'reg' lists them", words[0]) : NULL;
}

static const struct command commands[] = {
    {"reg", "[NAME [VALUE]]", "Lists the registers or a page of them, or reads or writes one", 0, 2,
     run_reg},
    {"peek", "ADDRESS", "Reads a word from the bus", 1, 1, run_peek_or_poke},
    {"poke", "ADDRESS VALUE", "Writes a word to the bus", 2, 2, run_peek_or_poke},
    {0},
};

FEATURE(bus) = {.stage = STAGE_SYSTEM, .commands = commands};
