// The transport to a real board: a serial port.
#include <errno.h>
#include <fcntl.h>
#include <linux/serial.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "lib/link/link.h"

enum { WRITE_PATIENCE_MS = 5000 };

// An FTDI chip holds a short reply back for 16 ms, or after this for 1. Other ports may refuse.
static void ask_for_low_latency(int descriptor)
{
    struct serial_struct serial;
    if (ioctl(descriptor, TIOCGSERIAL, &serial) == 0) {
        serial.flags |= (int)ASYNC_LOW_LATENCY;
        ioctl(descriptor, TIOCSSERIAL, &serial);
    }
}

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
    ask_for_low_latency(descriptor);
    tcflush(descriptor, TCIOFLUSH);
    return NULL;
}

static void send_to_port(struct link *link, const uint8_t *bytes, size_t count)
{
    while (count && !link_fault(link)) {
        ssize_t sent = write(link->port.descriptor, bytes, count);
        struct pollfd room = {.fd = link->port.descriptor, .events = POLLOUT};
        if (sent > 0) {
            bytes += sent;
            count -= (size_t)sent;
        } else if (errno != EAGAIN && errno != EINTR) {
            link_give_up(link, "the board has been unplugged");
        } else if (poll(&room, 1, WRITE_PATIENCE_MS) == 0) {
            link_give_up(link, "the port takes no more bytes");
        }
    }
}

static int receive_from_port(struct link *link, double patience_s)
{
    while (link->port.used == link->port.count) {
        struct pollfd ready = {.fd = link->port.descriptor, .events = POLLIN};
        if (observer_halted(link->observer))
            return LINK_INTERRUPTED;
        if (poll(&ready, 1, (int)(patience_s * 1000)) == 0)
            return LINK_SILENT;
        ssize_t got = read(link->port.descriptor, link->port.bytes, sizeof link->port.bytes);
        if (got == 0 || (got < 0 && errno != EAGAIN && errno != EINTR)) {
            link_give_up(link, "the board has been unplugged");
            return LINK_BROKEN;
        }
        link->port.used = 0;
        link->port.count = got > 0 ? (size_t)got : 0;
    }
    return link->port.bytes[link->port.used++];
}

static void close_port(struct link *link)
{
    close(link->port.descriptor);
}

const char *link_open_port(struct link *link, const char *device)
{
    static const struct transport port = {send_to_port, receive_from_port, close_port};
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
    link->transport = &port;
    link->port.device = device;
    link->port.descriptor = descriptor;
    return NULL;
}
