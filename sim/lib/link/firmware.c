#include "lib/link/firmware.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "board/board.h"
#include "lib/link/link.h"
#include "protocol/version.h"
#include "util/failure.h"
#include "util/interrupt.h"
#include "util/memory.h"
#include "util/progress.h"
#include "util/text.h"

#define ASK_JSON "\001"
#define ASK_TEXT "\002"
#define ABORT "\003"
#define BANNER_END ": type help"
#define MARKER "catching-up"
#define ERROR "error: "
enum { SIGN_OF_LIFE = 0x16, REPLY_LINE_SIZE = 16384 };

// A running command shows life every 20 ms, and the watchdog restarts a hung one well within these.
static const double PORT_PATIENCE_S = 5, SIMULATED_PATIENCE_S = 2.5;

static struct {
    char line[REPLY_LINE_SIZE];
    size_t length;
    double uptime_s;
} console;

// Returns the line that the byte completes, or NULL.
static const char *take_byte(int byte)
{
    if (byte == '\n') {
        console.line[console.length] = '\0';
        console.length = 0;
        return console.line;
    }
    if (byte && byte != '\r' && byte != SIGN_OF_LIFE && console.length + 1 < sizeof console.line)
        console.line[console.length++] = (char)byte;
    return NULL;
}

static const char *give_up_on_silence(void)
{
    return link_give_up(link_is_simulated() ? "the firmware does not answer"
                                            : "the board does not answer; is it on, and loaded?");
}

// Reads a line. A first Ctrl-C is passed on to the firmware, and sets `*aborted`.
static const char *next_line(const char **line, const char **aborted)
{
    for (*line = NULL; !*line;) {
        int byte = link_receive(link_is_simulated() ? SIMULATED_PATIENCE_S : PORT_PATIENCE_S);
        if (byte == LINK_BROKEN)
            return link_fault();
        if (byte == LINK_SILENT)
            return give_up_on_silence();
        if (byte != LINK_INTERRUPTED) {
            *line = take_byte(byte);
        } else if (*aborted || !interrupt_take()) {
            return link_give_up(INTERRUPTED);
        } else {
            *aborted = INTERRUPTED;
            link_send(ABORT, 1);
        }
    }
    return NULL;
}

static bool take_time(const char *line)
{
    if (line[0] != '@' || !line[1] || line[1 + strspn(line + 1, "0123456789.")])
        return false;
    console.uptime_s = strtod(line + 1, NULL);
    return true;
}

static const char *read_reply(firmware_listener *each, void *context)
{
    char refusal[512];
    const char *line, *aborted = NULL, *why;
    while (!(why = next_line(&line, &aborted)) && !take_time(line)) {
        if (!aborted && (why = each(line, context))) {
            snprintf(refusal, sizeof refusal, "%s", why);
            aborted = refusal;
            link_send(ABORT, 1);
        }
    }
    if (why || (why = next_line(&line, &aborted)))
        return why;
    if (aborted)
        return failure("%s", aborted);
    if (strcmp(line, "ok") == 0)
        return NULL;
    return text_starts(line, ERROR) ? failure("%s", line + strlen(ERROR))
                                    : failure("the board's reply is garbled: %s", line);
}

static const char *send_command(const char *mode, const char *command)
{
    if (strlen(command) > FIRMWARE_LINE_BYTES)
        return failure("the command is too long: %zu bytes, and the limit is %d", strlen(command),
                       FIRMWARE_LINE_BYTES);
    link_send(mode, 1);
    link_send(command, strlen(command));
    link_send("\r", 1);
    return NULL;
}

const char *firmware_tell(const char *command, firmware_listener *each, void *context)
{
    const char *why = send_command(ASK_TEXT, command);
    return why ? why : read_reply(each, context);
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
    } else {
        char *text = answer->text ? text_printf("%s\n%s", answer->text, line) : strdup(line);
        free(answer->text);
        answer->text = text;
    }
    return NULL;
}

const char *firmware_ask(json_t **value, const char *format, ...)
{
    char command[2 * FIRMWARE_LINE_BYTES + 4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(command, sizeof command, format, arguments);
    va_end(arguments);

    struct answer answer = {0};
    const char *why = send_command(ASK_JSON, command);
    why = why ? why : read_reply(gather, &answer);
    if (answer.text && value && !answer.value && !why) {
        answer.value = text_to_json(answer.text);
    } else if (answer.text) {
        progress_hide();
        fprintf(stderr, "%s\n", answer.text);
    }
    free(answer.text);
    if (value)
        *value = why ? NULL : json_incref(answer.value);
    json_decref(answer.value);
    return why;
}

static void ask_version(void)
{
    if (!link_is_simulated())
        link_send(ABORT, 1);
    send_command(ASK_JSON, "version");
}

// A real board may be busy, or have lost the question among other bytes, so it is asked again after
// each second of silence. What the simulated one says as it starts is news, and is passed on.
static const char *await_version(struct answer *answer, bool *asked_again)
{
    double deadline = wall_seconds() + 2 * PORT_PATIENCE_S;
    ask_version();
    for (int silences = 0; !answer->value;) {
        int byte = link_receive(link_is_simulated() ? SIMULATED_PATIENCE_S : 1);
        if (byte == LINK_BROKEN || byte == LINK_INTERRUPTED)
            return byte == LINK_BROKEN ? link_fault() : link_give_up(INTERRUPTED);
        if (byte == LINK_SILENT && (link_is_simulated() || ++silences >= PORT_PATIENCE_S))
            return give_up_on_silence();
        if (!link_is_simulated() && wall_seconds() > deadline)
            return link_give_up("what answers is not a backporch");
        if (byte == LINK_SILENT) {
            *asked_again = true;
            ask_version();
        }

        const char *line = byte < 0 ? NULL : take_byte(byte);
        const char *value = line ? strstr(line, "={\"firmware\"") : NULL;
        if (value)
            gather(value, answer);
        else if (line && *line && link_is_simulated() && !strstr(line, BANNER_END))
            fprintf(stderr, "%s\n", line);
    }
    return read_reply(gather, answer);
}

// Passes over the answers to repeated questions, up to the refusal of a word that is no command.
static const char *catch_up(void)
{
    const char *line = NULL, *aborted = NULL, *why = send_command(ASK_TEXT, MARKER);
    while (!why && !(line && strstr(line, MARKER)))
        why = next_line(&line, &aborted);
    return why ? why : aborted;
}

const char *firmware_connect(void)
{
    struct answer answer = {0};
    bool asked_again = false;
    const char *why = await_version(&answer, &asked_again);
    if (!why && asked_again)
        why = catch_up();

    const char *version = json_string_value(json_object_get(answer.value, "firmware"));
    if (!why && version && strcmp(version, BACKPORCH_VERSION) != 0)
        remark("warning: the firmware is version %s, and this program %s", version,
               BACKPORCH_VERSION);
    json_decref(answer.value);
    free(answer.text);
    return why;
}

const char *firmware_idle(uint32_t clocks)
{
    struct serial_queue *queue = &board_serial()->from_chip;
    while (clocks) {
        uint32_t step = clocks < BOARD_MS ? clocks : BOARD_MS;
        clocks -= step;
        if (interrupt_pending() || board_run(step))
            return interrupt_pending() ? INTERRUPTED : board_fault();
        console.uptime_s = (double)board_clocks() / BOARD_HZ;
        while (serial_waiting(queue)) {
            const char *line = take_byte(serial_take(queue));
            if (line) {
                progress_hide();
                fprintf(stderr, "%s\n", line);
            }
        }
    }
    return NULL;
}

double firmware_uptime(void)
{
    return console.uptime_s;
}
