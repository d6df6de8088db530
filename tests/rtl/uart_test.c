#include "dut.h"
#include "support/test.h"

enum { BIT = 9, QUEUE = 2048 };

static struct dut *open_uart(void)
{
    struct dut *dut = dut_open(1);
    dut->rx = 1;
    dut_reset(dut);
    return dut;
}

static void send_frame(struct dut *dut, int frame, double bit_clocks)
{
    for (int clock = 0; clock < 10 * bit_clocks; clock++) {
        dut->rx = frame >> (int)(clock / bit_clocks) & 1;
        dut_tick(dut);
    }
    dut->rx = 1;
}

static void send(struct dut *dut, int byte)
{
    send_frame(dut, 0x200 | byte << 1, BIT);
}

static uint32_t receive(struct dut *dut)
{
    dut_run(dut, 4);
    return dut_read(dut, REG_UART_RECEIVE);
}

TEST(every_byte_arrives_from_a_sender_two_percent_off)
{
    struct dut *dut = open_uart();
    for (int byte = 0; byte < 512; byte++)
        send_frame(dut, 0x200 | (byte & 0xFF) << 1, BIT * (byte < 256 ? 0.98 : 1.02));
    for (int byte = 0; byte < 512; byte++)
        assert_int_equal(receive(dut), UART_RECEIVE_VALID | (byte & 0xFF));
    assert_false(receive(dut) & UART_RECEIVE_VALID);
    dut_close(dut);
}

TEST(the_byte_after_an_overflow_or_a_missing_stop_bit_is_marked)
{
    struct dut *dut = open_uart();
    for (int i = 0; i < QUEUE + 5; i++)
        send(dut, 'a');
    for (int i = 0; i < QUEUE; i++)
        assert_int_equal(receive(dut), UART_RECEIVE_VALID | 'a');
    send(dut, 'b');
    send(dut, 'c');
    send_frame(dut, 'd' << 1, BIT - 0.3);
    dut_run(dut, 12 * BIT);
    send(dut, 'e');
    assert_int_equal(receive(dut), UART_RECEIVE_VALID | UART_RECEIVE_AFTER_LOSS | 'b');
    assert_int_equal(receive(dut), UART_RECEIVE_VALID | 'c');
    assert_int_equal(receive(dut), UART_RECEIVE_VALID | UART_RECEIVE_AFTER_LOSS | 'e');
    dut_close(dut);
}

TEST(ctrl_c_is_flagged_once_and_ahead_of_the_queue)
{
    struct dut *dut = open_uart();
    send(dut, 'a');
    assert_int_equal(dut_read(dut, REG_UART_ABORTED), 0);
    send(dut, 3);
    dut_run(dut, 4);
    assert_int_equal(dut_read(dut, REG_UART_ABORTED), 1);
    assert_int_equal(dut_read(dut, REG_UART_ABORTED), 0);
    dut_close(dut);
}

TEST(a_byte_leaves_low_bit_first_at_nine_clocks_a_bit)
{
    struct dut *dut = open_uart();
    dut_write(dut, REG_UART_TRANSMIT, 0x35);
    for (int i = 0; i < 9 && dut->tx; i++)
        dut_tick(dut);
    for (int clock = 0; clock < 12 * BIT; clock++, dut_tick(dut))
        assert_int_equal(dut->tx, 0xE6A >> clock / BIT & 1);
    dut_close(dut);
}

RUN_TESTS(cmocka_unit_test(every_byte_arrives_from_a_sender_two_percent_off),
          cmocka_unit_test(the_byte_after_an_overflow_or_a_missing_stop_bit_is_marked),
          cmocka_unit_test(ctrl_c_is_flagged_once_and_ahead_of_the_queue),
          cmocka_unit_test(a_byte_leaves_low_bit_first_at_nine_clocks_a_bit))
