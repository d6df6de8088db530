// The firmware's end of a picture's transfer: what it answers, and what it must not touch.
// Links: fw/transfer/transfer.c
#include <zlib.h>

#include "core/uart.h"
#include "protocol/packet.h"
#include "store/slots.h"
#include "support/fake_hardware.h"
#include "support/test.h"

enum { SPARE = SDRAM_BASE + 4096, SPARE_BYTES = 64 * 16, NO_ANSWER = -1 };

static uint8_t sent[2 * sizeof(struct packet) + 2];
static size_t sent_count, sent_taken;
static struct packet_receiver receiver;
static struct packet answer;
static bool answered;
static int commits;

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

const char *slot_get(int slot, struct picture *picture)
{
    (void)slot, (void)picture;
    return "empty";
}

const char *slot_prepare(int width, int height, enum picture_format format, struct picture *picture)
{
    *picture = (struct picture){SPARE, width, height, width, format, false, standards};
    return NULL;
}

void slot_commit(int slot, const struct picture *picture)
{
    commits += slot == 5 && picture->address == SPARE;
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
}

TEST(only_the_prepared_picture_is_written_and_only_sdram_is_read)
{
    prepare();
    assert_int_equal(request(PACKET_WRITE, SPARE + SPARE_BYTES - 8, 8), PACKET_WRITE);
    assert_int_equal(request(PACKET_WRITE, SPARE + SPARE_BYTES - 7, 8), PACKET_REFUSED);
    assert_int_equal(request(PACKET_WRITE, SPARE - 1, 8), PACKET_REFUSED);
    assert_int_equal(request(PACKET_READ, SPARE + SPARE_BYTES - 1, 2), PACKET_READ);
    assert_memory_equal(answer.data, "\x55\0", 2);
    assert_int_equal(request(PACKET_READ, SDRAM_BASE + SDRAM_BYTES - 1, 2), PACKET_REFUSED);
    assert_int_equal(request(PACKET_READ, SPARE, PACKET_DATA + 1), PACKET_REFUSED);
}

TEST(a_commit_that_is_sent_twice_acts_once_and_ends_the_writing)
{
    prepare();
    assert_int_equal(request(PACKET_COMMIT, SLOT_COUNT, 0), PACKET_REFUSED);
    assert_int_equal(request(PACKET_COMMIT, 5, 0), PACKET_COMMIT);
    assert_int_equal(deliver(), PACKET_COMMIT);
    assert_int_equal(commits, 1);
    assert_int_equal(request(PACKET_WRITE, SPARE, 8), PACKET_REFUSED);
}

TEST(a_block_with_any_one_bit_flipped_or_its_end_lost_writes_nothing)
{
    prepare();
    encode((struct packet){PACKET_WRITE, .address = SPARE, .data = "\r\176pixels"}, 8);
    for (size_t bit = 0; bit < 8 * sent_count; bit++) {
        sent[bit / 8] ^= 1 << bit % 8;
        assert_int_equal(deliver(), NO_ANSWER);
        sent[bit / 8] ^= 1 << bit % 8;
    }
    assert_int_equal(*sdram_pointer(SPARE), 0);
    assert_int_equal(deliver(), PACKET_WRITE);
    assert_memory_equal(sdram_pointer(SPARE), "\r\176pixels", 8);
}

RUN_TESTS(cmocka_unit_test(only_the_prepared_picture_is_written_and_only_sdram_is_read),
          cmocka_unit_test(a_commit_that_is_sent_twice_acts_once_and_ends_the_writing),
          cmocka_unit_test(a_block_with_any_one_bit_flipped_or_its_end_lost_writes_nothing))
