// `log FILE.csv NAME...`. A row is appended whole or not at all, and only under its own header.
// A null is an empty cell, and a list is one cell with spaces in it.
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lib/commands/command.h"
#include "lib/commands/values.h"
#include "util/failure.h"
#include "util/memory.h"
#include "util/text.h"

static void append_cell(char **line, const char *cell)
{
    char *longer = *line ? text_printf("%s,%s", *line, cell) : text_printf("%s", cell);
    free(*line);
    *line = longer;
}

static const char *read_row(int count, char **names, char **header, char **row)
{
    for (int i = 0; i < count; i++) {
        json_t *value;
        const char *why = value_get(names[i], &value);
        if (why)
            return why;
        char *text = value_text(value);
        append_cell(row, json_is_null(value) ? "" : text);
        append_cell(header, names[i]);
        free(text);
        json_decref(value);
    }
    for (char *c = *header; c && *c; c++)
        *c = (char)tolower((unsigned char)*c);
    return NULL;
}

// A spreadsheet may have saved it with a byte-order mark, quotes and CRLF.
static bool begins_with_header(FILE *file, const char *header)
{
    for (int c; (c = getc(file)) != EOF && c != '\r' && c != '\n';)
        if (c != '"' && c < 0x80 && (!*header || tolower(c) != *header++))
            return false;
    return !*header;
}

static const char *append(FILE *file, const char *path, const char *header, const char *row)
{
    long size = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : 0;
    const char *before = "";
    if (size > 0) {
        if (fseek(file, 0, SEEK_SET) != 0 || !begins_with_header(file, header))
            return failure("%s: its header is not %s; log to another file", path, header);
        if (fseek(file, -1, SEEK_END) == 0 && getc(file) != '\n')
            before = "\n";
    }

    char *text =
        size > 0 ? text_printf("%s%s\n", before, row) : text_printf("%s\n%s\n", header, row);
    const char *why = NULL;
    for (const char *rest = text; *rest && !why;) {
        ssize_t written = write(fileno(file), rest, strlen(rest));
        why = written < 0 ? failure_of_file(path) : NULL;
        rest += written < 0 ? 0 : written;
    }
    free(text);
    if (why && ftruncate(fileno(file), size) != 0 && errno != EINVAL)
        return failure("%s; its last row may be cut short", why);
    return why;
}

const char *command_log(int count, char **words, json_t **value)
{
    (void)value;
    char *header = NULL, *row = NULL;
    const char *why = read_row(count - 1, words + 1, &header, &row);
    if (!why && header) {
        FILE *file = fopen(words[0], "a+e");
        why = file ? append(file, words[0], header, row) : failure_of_file(words[0]);
        if (file)
            fclose(file);
    }
    free(header);
    free(row);
    return why;
}
