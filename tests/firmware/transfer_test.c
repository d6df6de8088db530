// The firmware's end of a picture's transfer: what it answers, and what it must not touch.
// Links: fw/transfer/transfer.c
#include <zlib.h>

#include "backporch.h"
#include "core/uart.h"
#include "fake_store.h"
#include "protocol/packet.h"

enum { PREPARED_BYTES = 64 * 16, NO_ANSWER = -1 };

static uint8_t sent[2 * sizeof(struct packet) + 2];
static size_t sent_count, sent_taken;
static struct packet_receiver receiver;
static struct packet answer;
static bool answered;
static uint32_t prepared; // its address

int uart_get(void)
{
    if (sent_taken < sent_count)
        return sent[sent_taken++];
    ++*fake_register(REG_SYSTEM_MS);
    return -1;
}

void uart_put(uint8_t byte)
{
    size_t length = packet_receive(&receiver, &answer, byte);
    answered |= length && crc32(0, (const uint8_t *)&answer, length) == PACKET_RESIDUE;
}

bool uart_take_break(void)
{
    return false;
}

bool uart_after_loss(void)
{
    return false;
}

static void encode(struct packet request, size_t size)
{
    uint32_t crc = crc32(0, (const uint8_t *)&request, PACKET_HEADER + size);
    memcpy(request.data + size, &crc, sizeof crc);
    sent_count = 0;
    sent[sent_count++] = PACKET_FLAG;
    for (size_t i = 0; i < PACKET_HEADER + size + PACKET_CRC; i++) {
        uint8_t byte = ((const uint8_t *)&request)[i];
        if (packet_escapes(byte))
            sent[sent_count++] = PACKET_ESCAPE;
        sent[sent_count++] = packet_escapes(byte) ? byte ^ PACKET_FLIP : byte;
    }
    sent[sent_count++] = PACKET_FLAG;
}

// The kind of the answer.
static int deliver(void)
{
    sent_taken = 0;
    answered = false;
    fake_command("block");
    return answered ? answer.kind : NO_ANSWER;
}

static int request(enum packet_kind kind, uint32_t address, size_t size)
{
    struct packet packet = {kind, .count = size, .address = address,
                            .picture = {.width = 64, .height = 16}};
    if (kind == PACKET_WRITE)
        memset(packet.data, 0x55, size);
    encode(packet, kind == PACKET_READ ? 0 : size);
    return deliver();
}

static void prepare(void)
{
    assert_int_equal(request(PACKET_PREPARE, 0, sizeof(struct packet_picture)), PACKET_PREPARE);
    prepared = answer.picture.address;
}

TEST(only_the_prepared_picture_is_written_and_only_sdram_is_read)
{
    begin();
    prepare();
    assert_int_equal(request(PACKET_WRITE, prepared + PREPARED_BYTES - 8, 8), PACKET_WRITE);
    assert_int_equal(request(PACKET_WRITE, prepared + PREPARED_BYTES - 7, 8), PACKET_REFUSED);
    assert_int_equal(request(PACKET_WRITE, prepared - 1, 8), PACKET_REFUSED);
    assert_int_equal(request(PACKET_READ, prepared + PREPARED_BYTES - 1, 2), PACKET_READ);
    assert_memory_equal(answer.data, "\x55\0", 2);
    assert_int_equal(request(PACKET_READ, SDRAM_BASE + SDRAM_BYTES - 1, 2), PACKET_REFUSED);
    assert_int_equal(request(PACKET_READ, prepared, PACKET_DATA + 1), PACKET_REFUSED);
}

TEST(a_commit_that_is_sent_twice_acts_once_and_ends_the_writing)
{
    begin();
    prepare();
    assert_int_equal(request(PACKET_COMMIT, SLOT_COUNT, 0), PACKET_REFUSED);
    assert_int_equal(request(PACKET_COMMIT, 5, 0), PACKET_COMMIT);
    int lent = buffers_lent();
    assert_int_equal(deliver(), PACKET_COMMIT);
    assert_int_equal(buffers_lent(), lent);
    assert_reply("slot 5", "\"width\":64");
    assert_int_equal(request(PACKET_WRITE, prepared, 8), PACKET_REFUSED);
}

TEST(a_block_with_any_one_bit_flipped_or_its_end_lost_writes_nothing)
{
    begin();
    prepare();
    *sdram_pointer(prepared) = 0;
    encode((struct packet){PACKET_WRITE, .address = prepared, .data = "\r\176pixels"}, 8);
    for (size_t bit = 0; bit < 8 * sent_count; bit++) {
        sent[bit / 8] ^= 1 << bit % 8;
        assert_int_equal(deliver(), NO_ANSWER);
        sent[bit / 8] ^= 1 << bit % 8;
    }
    assert_int_equal(*sdram_pointer(prepared), 0);
    assert_int_equal(deliver(), PACKET_WRITE);
    assert_memory_equal(sdram_pointer(prepared), "\r\176pixels", 8);
}

TEST(a_picture_that_an_app_creates_during_a_load_leaves_the_loaded_one_whole)
{
    begin();
    prepare();
    assert_int_equal(request(PACKET_WRITE, prepared, 8), PACKET_WRITE);
    assert_null(bp_create(7, 64, 16));
    assert_int_equal(request(PACKET_COMMIT, 6, 0), PACKET_COMMIT);
    assert_int_equal(first_byte(6), 0x55);
    assert_int_equal(first_byte(7), 0);
}

TEST(a_slot_that_is_captured_again_during_a_save_is_read_as_it_was)
{
    begin();
    assert_null(bp_capture(3));
    int old = first_byte(3);
    assert_int_equal(request(PACKET_DESCRIBE, 3, 0), PACKET_DESCRIBE);
    uint32_t address = answer.picture.address;
    for (int i = 0; i < 3; i++)
        assert_null(bp_capture(3));
    assert_false(*fake_register(REG_STORE_LENT) & bit_of(address));
    assert_int_equal(request(PACKET_READ, address, 1), PACKET_READ);
    assert_int_equal(answer.data[0], old);
}

TEST(transfers_that_are_repeated_or_abandoned_keep_one_buffer_at_most)
{
    begin();
    prepare();
    uint32_t first = prepared;
    prepare();
    assert_int_equal(prepared, first);
    int lent = buffers_lent();
    for (int i = 0; i < 3; i++) {
        assert_int_equal(request(PACKET_DESCRIBE, 15, 0), PACKET_REFUSED);
        assert_int_equal(buffers_lent(), lent + 1);
        assert_int_equal(request(PACKET_COMMIT, 15, 0), PACKET_REFUSED);
        prepare();
        assert_int_equal(buffers_lent(), lent);
    }
}

RUN_TESTS(cmocka_unit_test(a_picture_that_an_app_creates_during_a_load_leaves_the_loaded_one_whole),
          cmocka_unit_test(a_slot_that_is_captured_again_during_a_save_is_read_as_it_was),
          cmocka_unit_test(transfers_that_are_repeated_or_abandoned_keep_one_buffer_at_most),
          cmocka_unit_test(only_the_prepared_picture_is_written_and_only_sdram_is_read),
          cmocka_unit_test(a_commit_that_is_sent_twice_acts_once_and_ends_the_writing),
          cmocka_unit_test(a_block_with_any_one_bit_flipped_or_its_end_lost_writes_nothing))
