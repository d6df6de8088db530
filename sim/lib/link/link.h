// The bytes between this program and the firmware, and what both ends have to remember. They go
// through a serial port, or through the UART pins of a simulated board.
#ifndef LINK_H
#define LINK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "board/board.h"
#include "util/failure.h"
#include "util/observer.h"

enum { LINK_SILENT = -1, LINK_INTERRUPTED = -2, LINK_BROKEN = -3 };
enum { LINK_LINE_SIZE = 16384 };

struct link;

// As the functions of the same names below.
struct transport {
    void (*send)(struct link *link, const uint8_t *bytes, size_t count);
    int (*receive)(struct link *link, double patience_s);
    void (*close)(struct link *link);
};

struct link {
    const struct transport *transport;
    const struct observer *observer;
    char fault[FAILURE_SIZE];

    struct board *board; // NULL unless it is simulated
    struct {
        bool (*step)(void *context); // lets time pass in place of `board_run`; may be NULL
        void *context;
    } driver;

    struct {
        const char *device; // NULL in simulation
        int descriptor;
        uint8_t bytes[4096];
        size_t used, count;
    } port;

    struct {
        char line[LINK_LINE_SIZE];
        size_t length;
        double uptime_s;
        int greetings; // since the last whole reply: each is a start of the firmware
    } console;

    struct {
        uint8_t sequence;
        int late_answers; // each makes us wait longer before a block is sent again
        bool overdue;     // a reply that was given up on may yet come
    } blocks;
};

// `link` starts as zeros, but for its observer. It does not own the board.
const char *link_open_port(struct link *link, const char *device);
void link_open_simulation(struct link *link, struct board *board);
void link_close(struct link *link);

void link_send(struct link *link, const void *bytes, size_t count);

// The next byte, or one of the values above. Patience is counted in the board's own time, which in
// simulation passes while this waits.
int link_receive(struct link *link, double patience_s);

// In simulation, lets so many clocks pass; under a driver, perhaps more.
const char *link_run(struct link *link, uint32_t clocks);

// Why nothing more can cross, or NULL. It is final.
const char *link_fault(const struct link *link);
const char *link_give_up(struct link *link, const char *why); // and returns it

#endif
