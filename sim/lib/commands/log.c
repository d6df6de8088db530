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
#include "util/text.h"

enum { ROW_SIZE = 16384 };

static bool append_cell(char line[ROW_SIZE], bool first, const char *cell)
{
    size_t used = strlen(line);
    int added = snprintf(line + used, ROW_SIZE - used, "%s%s", first ? "" : ",", cell);
    return used + (size_t)added < ROW_SIZE;
}

static const char *read_row(struct backporch *backporch, int count, char **names,
                            char header[ROW_SIZE], char row[ROW_SIZE])
{
    for (int i = 0; i < count; i++) {
        json_t *value;
        char text[VALUE_SIZE];
        const char *why = value_get(backporch, names[i], &value);
        if (why)
            return why;
        bool fits = append_cell(row, i == 0, json_is_null(value) ? "" : value_text(text, value)) &&
                    append_cell(header, i == 0, names[i]);
        json_decref(value);
        if (!fits)
            return "the row is too long";
    }
    for (char *c = header; *c; c++)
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

    char text[2 * ROW_SIZE + 2];
    snprintf(text, sizeof text, "%s%s%s\n", size > 0 ? "" : header, size > 0 ? before : "\n", row);
    const char *why = NULL;
    for (const char *rest = text; *rest && !why;) {
        ssize_t written = write(fileno(file), rest, strlen(rest));
        why = written < 0 ? failure_of_file(path) : NULL;
        rest += written < 0 ? 0 : written;
    }
    if (why && ftruncate(fileno(file), size) != 0 && errno != EINVAL)
        return failure("%s; its last row may be cut short", why);
    return why;
}

const char *command_log(struct backporch *backporch, int count, char **words, json_t **value)
{
    (void)value;
    char header[ROW_SIZE] = "", row[ROW_SIZE] = "";
    const char *why = read_row(backporch, count - 1, words + 1, header, row);
    if (!why) {
        FILE *file = fopen(words[0], "a+e");
        why = file ? append(file, words[0], header, row) : failure_of_file(words[0]);
        if (file)
            fclose(file);
    }
    return why;
}
