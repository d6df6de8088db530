// The transport to a simulated board.
#include "lib/link/link.h"

const char *link_run(struct link *link, uint32_t clocks)
{
    if (!link->driver.step)
        return board_run(link->board, clocks);

    uint64_t end = board_clocks(link->board) + clocks;
    for (uint64_t now; (now = board_clocks(link->board)) < end && !link_fault(link);) {
        bool stepped = link->driver.step(link->driver.context);
        if (!link_fault(link) && (!stepped || board_clocks(link->board) == now))
            link_give_up(link, stepped ? "the function that drives the board did not clock it"
                                       : "the function that drives the board has failed");
    }
    return link_fault(link);
}

static void send_to_pins(struct link *link, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        serial_put(&board_serial(link->board)->to_chip, bytes[i]);
}

static int receive_from_pins(struct link *link, double patience_s)
{
    struct serial_queue *queue = &board_serial(link->board)->from_chip;
    uint64_t deadline = board_clocks(link->board) + (uint64_t)(patience_s * BOARD_HZ);
    while (!serial_waiting(queue)) {
        if (observer_halted(link->observer))
            return LINK_INTERRUPTED;
        if (board_clocks(link->board) >= deadline)
            return LINK_SILENT;
        if (link_run(link, SERIAL_BYTE_CLOCKS))
            return LINK_BROKEN;
    }
    return serial_take(queue);
}

void link_open_simulation(struct link *link, struct board *board)
{
    static const struct transport pins = {.send = send_to_pins, .receive = receive_from_pins};
    link->transport = &pins;
    link->board = board;
}
