#include "core/uart.h"

#include "core/hardware.h"

static bool after_loss;

void uart_put(uint8_t byte)
{
    while (reg_read(REG_UART_FULL))
        continue;
    reg_write(REG_UART_TRANSMIT, byte);
}

int uart_get(void)
{
    uint32_t word = reg_read(REG_UART_RECEIVE);
    if (!(word & UART_RECEIVE_VALID))
        return -1;
    after_loss = word & UART_RECEIVE_AFTER_LOSS;
    return (int)(word & UART_RECEIVE_DATA);
}

bool uart_take_break(void)
{
    return reg_read(REG_UART_ABORTED);
}

bool uart_after_loss(void)
{
    return after_loss;
}
