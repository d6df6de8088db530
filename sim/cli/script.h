// Reads a script's lines as editors save them: with LF, CRLF or CR, in UTF-8 or in UTF-16.
#ifndef SCRIPT_H
#define SCRIPT_H

#include <stdbool.h>
#include <stdio.h>

#include "lib/words.h"

struct script {
    FILE *stream;
    const char *name;
    int line_number;
    enum { SCRIPT_BYTES, SCRIPT_UTF16_LE, SCRIPT_UTF16_BE } encoding;
    bool started, after_cr;
    char line[LINE_MOST_BYTES + 5];
};

const char *script_open(struct script *script, const char *path); // "-" is standard input
void script_close(struct script *script);

// Sets `*line` to the next one, or to NULL at the end. A reason names the script and the line.
const char *script_next(struct script *script, const char **line);

// Goes back to the start. A pipe or a terminal cannot.
bool script_rewind(struct script *script);

#endif
