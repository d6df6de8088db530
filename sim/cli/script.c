#include "cli/script.h"

#include <string.h>

#include "util/failure.h"
#include "util/text.h"

enum { END_OF_DOS_TEXT = 0x1a };

const char *script_open(struct script *script, const char *path)
{
    bool standard = strcmp(path, "-") == 0;
    *script = (struct script){.stream = standard ? stdin : fopen(path, "re"),
                              .name = standard ? "standard input" : path};
    return script->stream ? NULL : failure_of_file(path);
}

void script_close(struct script *script)
{
    if (script->stream && script->stream != stdin)
        fclose(script->stream);
}

bool script_rewind(struct script *script)
{
    if (script->stream == stdin || fseek(script->stream, 0, SEEK_SET) != 0)
        return false;
    *script = (struct script){.stream = script->stream, .name = script->name};
    return true;
}

static int next_unit(struct script *script)
{
    int first = getc(script->stream);
    if (!script->started && (first == 0xff || first == 0xfe)) {
        script->encoding = first == 0xff ? SCRIPT_UTF16_LE : SCRIPT_UTF16_BE;
        getc(script->stream);
        first = getc(script->stream);
    }
    script->started = true;
    if (script->encoding == SCRIPT_BYTES || first == EOF)
        return first;
    int second = getc(script->stream);
    if (second == EOF)
        return EOF;
    return script->encoding == SCRIPT_UTF16_LE ? second << 8 | first : first << 8 | second;
}

// A byte, or in UTF-16 a whole character.
static int next_character(struct script *script)
{
    int c = next_unit(script);
    if (c >= 0xd800 && c < 0xdc00)
        c = 0x10000 + ((c & 0x3ff) << 10 | (next_unit(script) & 0x3ff));
    return c == END_OF_DOS_TEXT ? EOF : c;
}

const char *script_next(struct script *script, const char **line)
{
    size_t length = 0;
    int c = next_character(script);
    if (c == '\n' && script->after_cr)
        c = next_character(script);
    script->line_number++;

    for (; c != EOF && c != '\r' && c != '\n'; c = next_character(script)) {
        if (c == '\0')
            return failure("%s:%d: this is not text; samples go after -i", script->name,
                           script->line_number);
        if (script->encoding == SCRIPT_BYTES)
            script->line[length++] = (char)c;
        else
            length += text_put_utf8(script->line + length, (unsigned)c);
        if (length > LINE_MOST_BYTES)
            return failure("%s:%d: the line is too long: the limit is %d bytes", script->name,
                           script->line_number, LINE_MOST_BYTES);
    }
    script->after_cr = c == '\r';
    script->line[length] = '\0';
    *line = c == EOF && !length ? NULL : script->line;
    return ferror(script->stream) ? failure_of_file(script->name) : NULL;
}
