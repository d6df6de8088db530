#include "lib/link/firmware.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "protocol/version.h"
#include "util/text.h"
#include "util/wall_clock.h"

#define ASK_JSON "\001"
#define ASK_TEXT "\002"
#define ABORT "\003"
#define GREETING "backporch " BACKPORCH_VERSION ": "
#define BANNER_END ": type help"
#define RESTARTING "the firmware restarts again and again"
#define MARKER "catching-up"
#define ERROR "error: "
enum { SIGN_OF_LIFE = 0x16, MOST_GREETINGS = 4 };

// A running command shows life every 20 ms, and the watchdog restarts a hung one well within these.
static const double PORT_PATIENCE_S = 5, SIMULATED_PATIENCE_S = 2.5;

// Firmware that keeps restarting is never silent, and may never get to the end of a line.
static void count_greeting(struct link *link)
{
    const size_t length = strlen(GREETING), had = link->console.length;
    if (had >= length && memcmp(link->console.line + had - length, GREETING, length) == 0)
        link->console.greetings++;
    if (link->console.greetings > MOST_GREETINGS)
        link_give_up(link, RESTARTING);
}

static void give_up_on_restarts(struct link *link)
{
    const char *greeting = strstr(link->console.line, GREETING);
    link_give_up(link, greeting ? failure(RESTARTING ": %.200s", greeting + strlen(GREETING))
                                : RESTARTING);
}

// Returns the line that the byte completes, or NULL.
static const char *take_byte(struct link *link, int byte)
{
    if (byte == '\n') {
        link->console.line[link->console.length] = '\0';
        link->console.length = 0;
        if (link->console.greetings >= MOST_GREETINGS)
            give_up_on_restarts(link);
        return link->console.line;
    }
    if (byte && byte != '\r' && byte != SIGN_OF_LIFE &&
        link->console.length + 1 < sizeof link->console.line) {
        link->console.line[link->console.length++] = (char)byte;
        count_greeting(link);
    }
    return NULL;
}

static const char *give_up_on_silence(struct link *link)
{
    return link_give_up(link, link->board ? "the firmware does not answer"
                                          : "the board does not answer; is it on, and loaded?");
}

// Reads a line. A first Ctrl-C is passed on to the firmware, and sets `*aborted`.
static const char *next_line(struct link *link, const char **line, const char **aborted)
{
    for (*line = NULL; !*line;) {
        int byte = link_receive(link, link->board ? SIMULATED_PATIENCE_S : PORT_PATIENCE_S);
        if (byte == LINK_BROKEN)
            return link_fault(link);
        if (byte == LINK_SILENT)
            return give_up_on_silence(link);
        if (byte != LINK_INTERRUPTED) {
            *line = take_byte(link, byte);
        } else if (*aborted || !observer_relents(link->observer)) {
            return link_give_up(link, INTERRUPTED);
        } else {
            *aborted = INTERRUPTED;
            link_send(link, ABORT, 1);
        }
    }
    return NULL;
}

static bool take_time(struct link *link, const char *line)
{
    if (line[0] != '@' || !line[1] || line[1 + strspn(line + 1, "0123456789.")])
        return false;
    link->console.uptime_s = strtod(line + 1, NULL);
    link->console.greetings = 0;
    return true;
}

static const char *read_reply(struct link *link, firmware_listener *each, void *context)
{
    char refusal[512];
    const char *line, *aborted = NULL, *why;
    while (!(why = next_line(link, &line, &aborted)) && !take_time(link, line)) {
        if (!aborted && (why = each(line, context))) {
            snprintf(refusal, sizeof refusal, "%s", why);
            aborted = refusal;
            link_send(link, ABORT, 1);
        }
    }
    if (why || (why = next_line(link, &line, &aborted)))
        return why;
    if (aborted)
        return failure("%s", aborted);
    if (strcmp(line, "ok") == 0)
        return NULL;
    return text_starts(line, ERROR) ? failure("%s", line + strlen(ERROR))
                                    : failure("the board's reply is garbled: %s", line);
}

static const char *send_command(struct link *link, const char *mode, const char *command)
{
    if (strlen(command) > FIRMWARE_LINE_BYTES)
        return failure("the command is too long: %zu bytes, and the limit is %d", strlen(command),
                       FIRMWARE_LINE_BYTES);
    link_send(link, mode, 1);
    link_send(link, command, strlen(command));
    link_send(link, "\r", 1);
    return NULL;
}

const char *firmware_tell(struct link *link, const char *command, firmware_listener *each,
                          void *context)
{
    const char *why = send_command(link, ASK_TEXT, command);
    return why ? why : read_reply(link, each, context);
}

struct answer {
    json_t *value;
    char *text;
};

static const char *gather(const char *line, void *context)
{
    struct answer *answer = context;
    json_t *value = line[0] == '=' ? json_loads(line + 1, JSON_DECODE_ANY, NULL) : NULL;
    if (value) {
        json_decref(answer->value);
        answer->value = value;
        return NULL;
    }
    bool first = !answer->text;
    size_t length = first ? 0 : strlen(answer->text);
    char *text = realloc(answer->text, length + strlen(line) + 2);
    if (!text)
        return OUT_OF_MEMORY;
    stpcpy(stpcpy(text + length, first ? "" : "\n"), line);
    answer->text = text;
    return NULL;
}

const char *firmware_ask(struct link *link, json_t **value, const char *format, ...)
{
    char command[2 * FIRMWARE_LINE_BYTES + 4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(command, sizeof command, format, arguments);
    va_end(arguments);

    struct answer answer = {0};
    const char *why = send_command(link, ASK_JSON, command);
    why = why ? why : read_reply(link, gather, &answer);
    if (answer.text && value && !answer.value && !why)
        answer.value = text_to_json(answer.text);
    else if (answer.text)
        observer_printed(link->observer, answer.text);
    free(answer.text);
    if (value)
        *value = why ? NULL : json_incref(answer.value);
    json_decref(answer.value);
    return why;
}

static void ask_version(struct link *link)
{
    if (!link->board)
        link_send(link, ABORT, 1);
    send_command(link, ASK_JSON, "version");
}

// A real board may be busy, or have lost the question among other bytes, so it is asked again after
// each second of silence. What the simulated one says as it starts is news, and is passed on.
static const char *await_version(struct link *link, struct answer *answer, bool *asked_again)
{
    double deadline = wall_seconds() + 2 * PORT_PATIENCE_S;
    ask_version(link);
    for (int silences = 0; !answer->value;) {
        int byte = link_receive(link, link->board ? SIMULATED_PATIENCE_S : 1);
        if (byte == LINK_BROKEN || byte == LINK_INTERRUPTED)
            return byte == LINK_BROKEN ? link_fault(link) : link_give_up(link, INTERRUPTED);
        if (byte == LINK_SILENT && (link->board || ++silences >= PORT_PATIENCE_S))
            return give_up_on_silence(link);
        if (!link->board && wall_seconds() > deadline)
            return link_give_up(link, "what answers is not a backporch");
        if (byte == LINK_SILENT) {
            *asked_again = true;
            ask_version(link);
        }

        const char *line = byte < 0 ? NULL : take_byte(link, byte);
        const char *value = line ? strstr(line, "={\"firmware\"") : NULL;
        if (value)
            gather(value, answer);
        else if (line && *line && link->board && !strstr(line, BANNER_END))
            observer_printed(link->observer, line);
    }
    return read_reply(link, gather, answer);
}

// Passes over the answers to repeated questions, up to the refusal of a word that is no command.
static const char *catch_up(struct link *link)
{
    const char *line = NULL, *aborted = NULL, *why = send_command(link, ASK_TEXT, MARKER);
    while (!why && !(line && strstr(line, MARKER)))
        why = next_line(link, &line, &aborted);
    return why ? why : aborted;
}

const char *firmware_connect(struct link *link)
{
    struct answer answer = {0};
    bool asked_again = false;
    const char *why = await_version(link, &answer, &asked_again);
    if (!why && asked_again)
        why = catch_up(link);

    const char *version = json_string_value(json_object_get(answer.value, "firmware"));
    if (!why && version && strcmp(version, BACKPORCH_VERSION) != 0)
        observer_remark(link->observer, "warning: the firmware is version %s, and this program %s",
                        version, BACKPORCH_VERSION);
    json_decref(answer.value);
    free(answer.text);
    return why;
}

void firmware_overhear(struct link *link)
{
    struct serial_queue *queue = &board_serial(link->board)->from_chip;
    link->console.uptime_s = (double)board_clocks(link->board) / BOARD_HZ;
    while (serial_waiting(queue)) {
        const char *line = take_byte(link, serial_take(queue));
        if (line)
            observer_printed(link->observer, line);
    }
}

const char *firmware_idle(struct link *link, uint32_t clocks)
{
    uint64_t end = board_clocks(link->board) + clocks;
    for (uint64_t now; (now = board_clocks(link->board)) < end; firmware_overhear(link)) {
        if (observer_halted(link->observer))
            return INTERRUPTED;
        if (link_run(link, end - now < BOARD_MS ? (uint32_t)(end - now) : BOARD_MS))
            return link_fault(link);
    }
    return NULL;
}

double firmware_uptime(const struct link *link)
{
    return link->console.uptime_s;
}
