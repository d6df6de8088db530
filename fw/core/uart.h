// The serial line: 3 Mbaud, 8N1, with 2 kB waiting in each direction.
#ifndef UART_H
#define UART_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

void uart_put(uint8_t byte); // waits for room
int uart_get(void);          // -1 if nothing waits

// Whether Ctrl-C has arrived since the last call. The byte itself stays in the queue, so a
// command that reads binary data just does not ask.
bool uart_take_break(void);

// Whether the byte that `uart_get` last gave follows some that were lost or garbled.
bool uart_after_loss(void);

#endif
