#include "support/product.h"

#include <sys/wait.h>
#include <unistd.h>

#include "support/test.h"

static json_t *replies;

static char *format_text(const char *format, va_list arguments)
{
    char *text;
    assert_true(vasprintf(&text, format, arguments) >= 0);
    return text;
}

static void read_text(const char *path, char **text)
{
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    free(*text);
    *text = NULL;
    size_t size = 0;
    if (getdelim(text, &size, '\0', file) < 0) {
        free(*text);
        *text = strdup("");
    }
    fclose(file);
}

void file_write(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
}

bool file_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

struct outcome shell(const char *format, ...)
{
    static char *out, *err;
    va_list arguments;
    va_start(arguments, format);
    char *line = format_text(format, arguments);
    va_end(arguments);
    file_write(".command", line);
    free(line);

    // With BACKPORCH_MONITOR set, a model of a monitor checks every composite output.
    int status = system("PATH=\"$BACKPORCH_ROOT/build:$PATH\" BACKPORCH_MONITOR=1 "
                        "bash .command </dev/null >.out 2>.err");
    read_text(".out", &out);
    read_text(".err", &err);
    return (struct outcome){WIFEXITED(status) ? WEXITSTATUS(status) : -1, out, err};
}

void product_run(const char *options, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *script = format_text(format, arguments);
    va_end(arguments);
    for (char *end = script; (end = strchr(end, ';'));)
        *end = '\n';
    file_write(".script", script);
    free(script);

    struct outcome outcome = shell("backporch run --json %s .script", options);
    if (outcome.status != 0)
        fail_msg("exit status %d: %s", outcome.status, outcome.err);

    json_decref(replies);
    replies = json_array();
    for (const char *line = outcome.out; *line; line = strchr(line, '\n') + 1) {
        json_t *reply = json_loads(line, JSON_DISABLE_EOF_CHECK, NULL);
        if (!reply)
            fail_msg("not JSON: %s", line);
        json_array_append_new(replies, reply);
    }
}

json_t *product_value(int command, const char *member)
{
    json_t *value = json_object_get(json_array_get(replies, command), "value");
    if (member)
        value = json_object_get(value, member);
    if (!value)
        fail_msg("command %d gave no %s", command, member ? member : "value");
    return value;
}

static json_t *value_of_type(int command, const char *member, json_type one, json_type other)
{
    json_t *value = product_value(command, member);
    if (json_typeof(value) != one && json_typeof(value) != other)
        fail_msg("command %d gave %s", command, json_dumps(value, JSON_ENCODE_ANY));
    return value;
}

double product_number(int command, const char *member)
{
    return json_number_value(value_of_type(command, member, JSON_INTEGER, JSON_REAL));
}

bool product_boolean(int command, const char *member)
{
    return json_is_true(value_of_type(command, member, JSON_TRUE, JSON_FALSE));
}

const char *product_string(int command, const char *member)
{
    return json_string_value(value_of_type(command, member, JSON_STRING, JSON_STRING));
}

double product_time(int command)
{
    json_t *time = json_object_get(json_array_get(replies, command), "time");
    assert_true(json_is_number(time));
    return json_number_value(time);
}

bool product_can_trace(void)
{
    return shell("grep -q traced $BACKPORCH_ROOT/build/model/chosen").status == 0;
}
