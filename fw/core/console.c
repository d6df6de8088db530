#include "core/console.h"

#include <stdio.h>

#include "core/command.h"
#include "core/hardware.h"
#include "core/reply.h"
#include "core/system.h"
#include "core/uart.h"
#include "core/wait.h"
#include "protocol/parse.h"
#include "protocol/version.h"

enum {
    START_JSON = 0x01,
    START_TEXT = 0x02,
    CTRL_C = 0x03,
    CTRL_U = 0x15,
    ESCAPE = 0x1B,
    DELETE = 0x7F,
};

enum mode { MODE_NONE, MODE_TYPED, MODE_TEXT, MODE_JSON };

static struct line {
    enum mode mode;
    size_t length; // may pass what `text` holds
    bool damaged;  // bytes were lost
    bool binary;   // it has control characters
    enum { ESCAPE_NONE, ESCAPE_BEGUN, ESCAPE_SEQUENCE } escape;
    char text[COMMAND_LINE_MAX + 2];
} line = {.mode = MODE_TYPED};

// How the running command was sent. It outlives a restart, so that its sender gets an answer.
static enum mode running __attribute__((section(".noinit")));

static void new_line(enum mode mode)
{
    line.mode = mode;
    line.length = 0;
    line.damaged = line.binary = false;
    line.escape = ESCAPE_NONE;
}

static void end_reply(enum mode mode, const char *error)
{
    char text[NUMBER_TEXT_SIZE];
    if (mode != MODE_TYPED)
        printf("@%s\n", format_number(text, (int64_t)(time_clocks() / (SAMPLE_HZ / 1000000)), 6));
    if (error)
        printf("error: %s\n", error);
    else
        puts("ok");
}

// As a terminal does, Ctrl-C also drops what was typed ahead of it.
static void drop_until_break(void)
{
    int byte;
    do
        byte = uart_get();
    while (byte >= 0 && byte != CTRL_C);
}

static const char *run_line(void)
{
    if (line.damaged)
        return "input came too fast or garbled, and part of this line was lost";
    if (line.binary)
        return "the line has control characters in it";
    line.text[line.length <= COMMAND_LINE_MAX ? line.length : COMMAND_LINE_MAX + 1] = '\0';

    const char *earlier = system_take_fault();
    if (earlier)
        printf("warning: %s\n", earlier);

    reply_begin(line.mode == MODE_JSON);
    wait_begin(line.mode != MODE_TYPED);
    running = line.mode;
    const char *error = command_run(line.text);
    running = MODE_NONE;
    if (wait_end())
        drop_until_break();
    reply_end();
    return error ? error : system_take_fault();
}

static void prompt(void)
{
    fputs("> ", stdout);
}

static void end_line(void)
{
    bool typed = line.mode == MODE_TYPED;
    if (typed)
        putchar('\n');
    if (!typed || line.length || line.damaged || line.binary)
        end_reply(line.mode, run_line());
    if (typed)
        prompt();
    new_line(MODE_TYPED);
}

static void erase_character(void)
{
    if (!line.length)
        return;
    do // all the bytes of a UTF-8 character
        line.length--;
    while (line.length && line.length < sizeof line.text &&
           (line.text[line.length] & 0xC0) == 0x80);
    fputs("\b \b", stdout);
}

// Returns whether the byte was for the line editor. Arrow keys and the like do nothing.
static bool edit(int byte)
{
    if (byte == ESCAPE)
        line.escape = ESCAPE_BEGUN;
    else if (line.escape == ESCAPE_BEGUN)
        line.escape = byte == '[' || byte == 'O' ? ESCAPE_SEQUENCE : ESCAPE_NONE;
    else if (line.escape == ESCAPE_SEQUENCE)
        line.escape = byte < '@' ? ESCAPE_SEQUENCE : ESCAPE_NONE;
    else if (byte == '\b' || byte == DELETE)
        erase_character();
    else if (byte == CTRL_U)
        while (line.length)
            erase_character();
    else
        return false;
    return true;
}

static void add_character(int byte)
{
    if (byte < ' ' && byte != '\t') {
        line.binary = true;
        return;
    }
    if (line.length < sizeof line.text)
        line.text[line.length] = (char)byte;
    line.length++;
    if (line.mode == MODE_TYPED)
        putchar(byte == '\t' ? ' ' : byte);
}

static void take_byte(int byte)
{
    static int previous;
    bool second_of_pair = previous == '\r' && byte == '\n';
    previous = byte;
    line.damaged |= uart_after_loss();

    if (byte == START_JSON || byte == START_TEXT) {
        new_line(byte == START_JSON ? MODE_JSON : MODE_TEXT);
    } else if (byte == CTRL_C) {
        uart_take_break();
        if (line.mode == MODE_TYPED && line.length) {
            puts("^C");
            prompt();
        }
        new_line(MODE_TYPED);
    } else if (byte == '\r' || byte == '\n') {
        if (!second_of_pair)
            end_line();
    } else if (line.mode != MODE_TYPED || !edit(byte)) {
        add_character(byte);
    }
}

void console_start(const char *mishap)
{
    if (mishap && running >= MODE_TYPED && running <= MODE_JSON) {
        putchar('\n'); // the reply may have been cut in the middle of a line
        end_reply(running, mishap);
    } else {
        printf("backporch " BACKPORCH_VERSION ": %s\n", mishap ? mishap : "type help");
    }
    running = MODE_NONE;
}

void console_serve(void)
{
    for (int byte; (byte = uart_get()) >= 0;) {
        reg_write(REG_SYSTEM_FEED, 1);
        take_byte(byte);
        if (byte == '\n' || byte == '\r') // commands may come with no pause between them
            wait_keep_up();
    }
}
