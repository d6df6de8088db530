// The computer's end of the serial line: 3 Mbaud, 8N1, bit by bit on the pins.
#ifndef SERIAL_LINE_H
#define SERIAL_LINE_H

#include <stddef.h>

#include "board/pins.h"

enum { SERIAL_BIT_CLOCKS = 9, SERIAL_BYTE_CLOCKS = 10 * SERIAL_BIT_CLOCKS, SERIAL_QUEUE = 4096 };

struct serial_queue {
    uint8_t bytes[SERIAL_QUEUE];
    unsigned put, taken; // counts, which wrap
};

struct serial_line {
    struct serial_queue to_chip, from_chip;
    unsigned send_clocks, send_bits;       // what is left of the frame on its way in
    unsigned receive_clocks, receive_bits; // clocks until the middle of the stop bit
};

static inline size_t serial_waiting(const struct serial_queue *queue)
{
    return queue->put - queue->taken;
}

// A full queue loses the byte, as a real port would.
static inline void serial_put(struct serial_queue *queue, uint8_t byte)
{
    if (serial_waiting(queue) < SERIAL_QUEUE)
        queue->bytes[queue->put++ % SERIAL_QUEUE] = byte;
}

static inline uint8_t serial_take(struct serial_queue *queue)
{
    return queue->bytes[queue->taken++ % SERIAL_QUEUE];
}

// Until the chip sends, it needs no clock.
static inline bool serial_line_rests(const struct serial_line *line, const struct pins *pins)
{
    return !line->send_clocks && !serial_waiting(&line->to_chip) && !line->receive_clocks &&
           pins->uart_tx;
}

static inline void serial_line_clock(struct serial_line *line, struct pins *pins)
{
    if (!line->send_clocks && serial_waiting(&line->to_chip)) {
        line->send_bits = 1U << 9 | (unsigned)serial_take(&line->to_chip) << 1;
        line->send_clocks = SERIAL_BYTE_CLOCKS;
    }
    if (line->send_clocks && line->send_clocks-- % SERIAL_BIT_CLOCKS == 0) {
        pins->uart_rx = line->send_bits & 1;
        line->send_bits >>= 1;
    }

    if (!line->receive_clocks) {
        if (!pins->uart_tx)
            line->receive_clocks = 9 * SERIAL_BIT_CLOCKS + SERIAL_BIT_CLOCKS / 2;
    } else if (--line->receive_clocks == 0) {
        serial_put(&line->from_chip, (uint8_t)line->receive_bits);
    } else if (line->receive_clocks % SERIAL_BIT_CLOCKS == 0) {
        line->receive_bits = (line->receive_bits & 0xff) >> 1 | (unsigned)pins->uart_tx << 7;
    }
}

#endif
