#include "lib/link/link.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <termios.h>
#include <unistd.h>

#include "board/board.h"
#include "util/failure.h"
#include "util/interrupt.h"

enum { WRITE_PATIENCE_MS = 5000 };

static struct {
    const char *device; // NULL in simulation
    int descriptor;
    uint8_t bytes[4096];
    size_t used, count;
} port;
static char fault[256];

static const char *configure(int descriptor)
{
    struct termios line;
    if (tcgetattr(descriptor, &line) != 0)
        return "it is not a serial port";
    if (flock(descriptor, LOCK_EX | LOCK_NB) != 0)
        return "another program is using it";
    cfmakeraw(&line);
    line.c_cflag = (line.c_cflag | CLOCAL | CREAD) & ~(tcflag_t)(CSTOPB | CRTSCTS);
    line.c_iflag &= ~(tcflag_t)IXOFF;
    if (cfsetspeed(&line, B3000000) != 0 || tcsetattr(descriptor, TCSANOW, &line) != 0)
        return "it cannot run at 3 Mbaud";
    tcflush(descriptor, TCIOFLUSH);
    return NULL;
}

const char *link_open_port(const char *device)
{
    int descriptor = open(device, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0 && errno == EACCES)
        return failure("%s; on Debian, join the group dialout", failure_of_file(device));
    if (descriptor < 0)
        return failure_of_file(device);
    const char *why = configure(descriptor);
    if (why) {
        close(descriptor);
        return failure("%s: %s", device, why);
    }
    port.device = device;
    port.descriptor = descriptor;
    return NULL;
}

void link_close_port(void)
{
    if (port.device)
        close(port.descriptor);
    port.device = NULL;
}

bool link_is_simulated(void)
{
    return !port.device;
}

const char *link_fault(void)
{
    return *fault ? fault : board_fault();
}

const char *link_give_up(const char *why)
{
    if (!*fault)
        snprintf(fault, sizeof fault, "%s%s%s", port.device ? port.device : "",
                 port.device ? ": " : "", why);
    return fault;
}

static void send_to_port(const uint8_t *bytes, size_t count)
{
    while (count && !*fault) {
        ssize_t sent = write(port.descriptor, bytes, count);
        struct pollfd room = {.fd = port.descriptor, .events = POLLOUT};
        if (sent > 0) {
            bytes += sent;
            count -= (size_t)sent;
        } else if (errno != EAGAIN && errno != EINTR) {
            link_give_up("the board has been unplugged");
        } else if (poll(&room, 1, WRITE_PATIENCE_MS) == 0) {
            link_give_up("the port takes no more bytes");
        }
    }
}

void link_send(const void *bytes, size_t count)
{
    if (port.device)
        send_to_port(bytes, count);
    else
        for (size_t i = 0; i < count; i++)
            serial_put(&board_serial()->to_chip, ((const uint8_t *)bytes)[i]);
}

static int receive_from_port(double patience_s)
{
    while (port.used == port.count) {
        struct pollfd ready = {.fd = port.descriptor, .events = POLLIN};
        if (interrupt_pending())
            return LINK_INTERRUPTED;
        if (poll(&ready, 1, (int)(patience_s * 1000)) == 0)
            return LINK_SILENT;
        ssize_t got = read(port.descriptor, port.bytes, sizeof port.bytes);
        if (got == 0 || (got < 0 && errno != EAGAIN && errno != EINTR)) {
            link_give_up("the board has been unplugged");
            return LINK_BROKEN;
        }
        port.used = 0;
        port.count = got > 0 ? (size_t)got : 0;
    }
    return port.bytes[port.used++];
}

static int receive_from_simulation(double patience_s)
{
    struct serial_queue *queue = &board_serial()->from_chip;
    uint64_t deadline = board_clocks() + (uint64_t)(patience_s * BOARD_HZ);
    while (!serial_waiting(queue)) {
        if (interrupt_pending())
            return LINK_INTERRUPTED;
        if (board_clocks() >= deadline)
            return LINK_SILENT;
        if (board_run(SERIAL_BYTE_CLOCKS))
            return LINK_BROKEN;
    }
    return serial_take(queue);
}

int link_receive(double patience_s)
{
    if (link_fault())
        return LINK_BROKEN;
    return port.device ? receive_from_port(patience_s) : receive_from_simulation(patience_s);
}
