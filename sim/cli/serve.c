#include "cli/serve.h"

#include <fcntl.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

#include "cli/interrupt.h"
#include "protocol/packet.h"
#include "util/failure.h"
#include "util/wall_clock.h"

enum { STEP_BYTES = 32, USB_PACKET_BYTES = 62, START_JSON = 0x01, START_TEXT = 0x02 };
enum { START_OF_TIME = '@' }; // which ends a reply to a program

// The firmware's signs of life come by its own clock, which a busy computer can slow until a
// program gives up. So while a program waits for a reply, this adds some by the real clock.
static const double SIGN_OF_LIFE_S = 2;

static struct {
    int master, slave; // holding the slave keeps the line up between clients
    bool program_waits;
    double last_heard;
    uint64_t last_packet; // by the board's clock
} terminal = {.master = -1, .slave = -1};

const char *serve_open(const char **path)
{
    struct termios line;
    terminal.master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (terminal.master < 0 || grantpt(terminal.master) != 0 || unlockpt(terminal.master) != 0 ||
        !(*path = ptsname(terminal.master)) ||
        (terminal.slave = open(*path, O_RDWR | O_NOCTTY | O_CLOEXEC)) < 0 ||
        tcgetattr(terminal.slave, &line) != 0)
        return failure_of_file("a pseudo-terminal");
    cfmakeraw(&line);
    tcsetattr(terminal.slave, TCSANOW, &line);
    return NULL;
}

static void take_from_client(struct serial_queue *queue)
{
    uint8_t bytes[2 * STEP_BYTES];
    ssize_t count =
        serial_waiting(queue) < STEP_BYTES ? read(terminal.master, bytes, sizeof bytes) : 0;
    for (ssize_t i = 0; i < count; i++) {
        serial_put(queue, bytes[i]);
        if (bytes[i] == START_JSON || bytes[i] == START_TEXT) {
            terminal.program_waits = true;
            terminal.last_heard = wall_seconds();
        }
    }
}

// As an FTDI chip does, this holds bytes back until they fill a USB packet or its timer runs out.
static bool packet_is_due(struct board *board, int latency_ms)
{
    if (serial_waiting(&board_serial(board)->from_chip) < USB_PACKET_BYTES &&
        board_clocks(board) - terminal.last_packet < (uint64_t)latency_ms * BOARD_MS)
        return false;
    terminal.last_packet = board_clocks(board);
    return true;
}

// What nobody reads is lost, as on a real line.
static void give_to_client(struct serial_queue *queue, bool due)
{
    uint8_t bytes[USB_PACKET_BYTES];
    size_t count = 0;
    while (due && count < sizeof bytes && serial_waiting(queue)) {
        uint8_t byte = bytes[count++] = serial_take(queue);
        if (byte == START_OF_TIME)
            terminal.program_waits = false;
    }
    if (!count && terminal.program_waits && wall_seconds() > terminal.last_heard + SIGN_OF_LIFE_S)
        bytes[count++] = PACKET_SIGN_OF_LIFE;
    if (count && write(terminal.master, bytes, count) > 0)
        terminal.last_heard = wall_seconds();
}

const char *serve_run(struct board *board, int latency_ms)
{
    const char *why = NULL;
    while (!why && !interrupt_pending()) {
        take_from_client(&board_serial(board)->to_chip);
        why = board_run(board, STEP_BYTES * SERIAL_BYTE_CLOCKS);
        give_to_client(&board_serial(board)->from_chip, packet_is_due(board, latency_ms));
    }
    return why;
}

void serve_close(void)
{
    if (terminal.slave >= 0)
        close(terminal.slave);
    if (terminal.master >= 0)
        close(terminal.master);
}
