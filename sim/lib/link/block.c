#include "lib/link/block.h"

#include <math.h>
#include <string.h>
#include <zlib.h>

#include "util/wall_clock.h"

#define COMMAND "\001block\r"
#define ABORT "\003"
enum { MOST_TRIES = 40, MOST_NOISE = 1 << 16 };
// Eight answers to reads keep the line busy for 24 ms, which outlasts an FTDI's wait of 16.
enum { MOST_IN_FLIGHT = 8, FIRMWARE_QUEUE = 2048 }; // blocks; bytes, as in uart.sv
static const double LONGEST_SILENCE_S = 5;

// How long to wait before a block is sent again. It grows when an answer proves to be only late.
static double patience_s(const struct link *link)
{
    return fmin(1 + link->blocks.late_answers, LONGEST_SILENCE_S);
}

// A request as it goes down the line, with its command.
struct request {
    uint8_t bytes[sizeof COMMAND + 2 * sizeof(struct packet) + 2];
    size_t length;
};

// It takes the next sequence number, and is good until another is sent.
static struct request next_request(const struct link *link, struct packet packet, size_t size)
{
    packet.sequence = (uint8_t)(link->blocks.sequence + 1);
    uint32_t crc = (uint32_t)crc32(0, (const uint8_t *)&packet, (uInt)(PACKET_HEADER + size));
    memcpy(packet.data + size, &crc, sizeof crc);

    struct request request = {.bytes = COMMAND, .length = strlen(COMMAND)};
    request.bytes[request.length++] = PACKET_FLAG;
    for (size_t i = 0; i < PACKET_HEADER + size + PACKET_CRC; i++) {
        uint8_t byte = ((const uint8_t *)&packet)[i];
        if (packet_escapes(byte))
            request.bytes[request.length++] = PACKET_ESCAPE;
        request.bytes[request.length++] = packet_escapes(byte) ? byte ^ PACKET_FLIP : byte;
    }
    request.bytes[request.length++] = PACKET_FLAG;
    return request;
}

static void send_request(struct link *link, const struct request *request)
{
    link->blocks.sequence++;
    link_send(link, request->bytes, request->length);
}

// How many requests have been sent since the one that this answers.
static size_t age_of(const struct link *link, const struct packet *answer)
{
    return (uint8_t)(link->blocks.sequence - answer->sequence);
}

// Reads to the end of the command's reply, which is the second line feed after a packet: none is
// ever inside one. Returns the length of the answer, 0 if it is damaged, or why the link stopped.
// It takes an answer to any of the last `awaited` requests.
//
// While a reply is overdue, a bad one may be that one, so this listens on until the line is quiet.
// To ask again at once would keep the firmware's queue overflowing.
static int await_answer(struct link *link, struct packet *answer, size_t awaited, bool *interrupted)
{
    struct packet_receiver receiver = {0};
    struct packet packet;
    int length = 0, line_feeds = 0;
    bool stale = false; // the answer to an earlier try, so ours is still to come
    double last_news = wall_seconds();
    for (int heard = 0, byte = 0; heard < MOST_NOISE; heard++) {
        // A sign of life is no answer: the firmware may be waiting for a byte that was lost.
        if (byte != PACKET_SIGN_OF_LIFE)
            last_news = wall_seconds();
        bool quiet = wall_seconds() > last_news + patience_s(link);
        byte = quiet ? LINK_SILENT : link_receive(link, patience_s(link));
        link->blocks.overdue |= byte == LINK_SILENT;
        if (byte == LINK_INTERRUPTED && !*interrupted && observer_relents(link->observer)) {
            *interrupted = true;
            continue;
        }
        if (byte < 0)
            return byte == LINK_SILENT && heard ? length : byte;
        if (byte == '\n' && ++line_feeds == 2 && !stale && (length || !link->blocks.overdue))
            return length;

        size_t ended = packet_receive(&receiver, &packet, (uint8_t)byte);
        line_feeds = byte == PACKET_FLAG ? 0 : line_feeds;
        if (ended >= PACKET_HEADER + PACKET_CRC &&
            crc32(0, (const uint8_t *)&packet, (uInt)ended) == PACKET_RESIDUE) {
            stale = age_of(link, &packet) >= awaited;
            length = stale ? 0 : (int)ended;
            link->blocks.late_answers += stale;
            link->blocks.overdue &= age_of(link, &packet) != 0;
            *answer = packet;
        }
    }
    return 0;
}

static const char *why_stopped(struct link *link, int stop)
{
    return stop == LINK_BROKEN ? link_fault(link) : link_give_up(link, INTERRUPTED);
}

static const char *check_answer(const struct packet *answer, int length, size_t expected_size)
{
    int got = length - PACKET_HEADER - PACKET_CRC;
    if (answer->kind == PACKET_REFUSED)
        return failure("%.*s", got, (const char *)answer->data);
    return (size_t)got == expected_size ? NULL : "the firmware answers in another protocol";
}

const char *block_exchange(struct link *link, struct packet *packet, size_t size,
                           size_t answer_size)
{
    struct packet answer = {0};
    bool interrupted = false;
    int length = 0;
    for (int tries = 0, silences = 0; length <= 0; tries++) {
        if (tries == MOST_TRIES)
            return link_give_up(link, "too many damaged blocks; check the cable");
        if (tries)
            link_send(link, ABORT, 1);
        struct request request = next_request(link, *packet, size);
        send_request(link, &request);
        length = await_answer(link, &answer, 1, &interrupted);

        silences = length == LINK_SILENT ? silences + 1 : 0;
        if (silences * patience_s(link) >= LONGEST_SILENCE_S)
            return link_give_up(link, "the board does not answer");
        if (length == LINK_BROKEN || length == LINK_INTERRUPTED)
            return why_stopped(link, length);
    }

    *packet = answer;
    return interrupted ? INTERRUPTED : check_answer(&answer, length, answer_size);
}

// Memory that is read `to` the caller, or written `from` it.
struct span {
    uint32_t address;
    size_t count, blocks;
    uint8_t *to;
    const uint8_t *from;
};

static size_t size_of_block(const struct span *span, size_t block)
{
    size_t left = span->count - block * PACKET_DATA;
    return left < PACKET_DATA ? left : PACKET_DATA;
}

// Returns the size of the packet's data.
static size_t ask_for_block(const struct span *span, size_t block, struct packet *packet)
{
    size_t size = size_of_block(span, block), offset = block * PACKET_DATA;
    *packet = (struct packet){.kind = span->from ? PACKET_WRITE : PACKET_READ,
                              .count = span->from ? 0 : (uint16_t)size,
                              .address = span->address + (uint32_t)offset};
    if (span->from)
        memcpy(packet->data, span->from + offset, size);
    return span->from ? size : 0;
}

static size_t answer_size_of(const struct span *span, size_t block)
{
    return span->to ? size_of_block(span, block) : 0;
}

static void keep_answer(const struct span *span, size_t block, const struct packet *answer)
{
    if (span->to)
        memcpy(span->to + block * PACKET_DATA, answer->data, size_of_block(span, block));
}

// The blocks from `oldest` up to `next` have been sent, and are not yet answered.
struct flight {
    size_t oldest, next;
    size_t lengths[MOST_IN_FLIGHT]; // of their requests, by block modulo the most
    size_t lost[MOST_IN_FLIGHT], lost_count;
};

// The firmware reads more slowly than the line, so all that is in flight must fit in its queue.
static void fill_flight(struct link *link, const struct span *span, struct flight *flight)
{
    for (; flight->next < span->blocks && flight->next - flight->oldest < MOST_IN_FLIGHT;
         flight->next++) {
        struct packet packet;
        size_t size = ask_for_block(span, flight->next, &packet);
        struct request request = next_request(link, packet, size);
        size_t queued = request.length;
        for (size_t block = flight->oldest; block < flight->next; block++)
            queued += flight->lengths[block % MOST_IN_FLIGHT];
        if (queued > FIRMWARE_QUEUE)
            return;
        flight->lengths[flight->next % MOST_IN_FLIGHT] = request.length;
        send_request(link, &request);
    }
}

// Keeps blocks in flight until the span ends or something goes wrong. Either way it waits for those
// that are under way, so that the line is left quiet.
static const char *stream(struct link *link, const struct span *span, struct flight *flight)
{
    const char *why = NULL;
    bool interrupted = false;
    for (;;) {
        if (!why && !interrupted && !flight->lost_count)
            fill_flight(link, span, flight);
        size_t awaited = flight->next - flight->oldest;
        if (!awaited)
            return interrupted ? INTERRUPTED : why;
        observer_fraction(link->observer, (double)flight->oldest / (double)span->blocks);

        struct packet answer;
        int length = await_answer(link, &answer, awaited, &interrupted);
        if (length == LINK_BROKEN || length == LINK_INTERRUPTED)
            return why_stopped(link, length);

        // Answers come in order, so any that is older than this one will never come.
        size_t lost = length > 0 ? awaited - 1 - age_of(link, &answer) : length ? awaited : 1;
        while (lost--)
            flight->lost[flight->lost_count++] = flight->oldest++;
        if (length > 0) {
            size_t block = flight->oldest++;
            why = why ? why : check_answer(&answer, length, answer_size_of(span, block));
            keep_answer(span, block, &answer);
        }
    }
}

static const char *move_span(struct link *link, struct span span)
{
    const char *why = NULL;
    struct flight flight = {0};
    span.blocks = (span.count + PACKET_DATA - 1) / PACKET_DATA;
    while (!why && flight.next < span.blocks) {
        why = stream(link, &span, &flight);
        if (!why && flight.lost_count)
            link_send(link, ABORT, 1);
        while (!why && flight.lost_count) {
            struct packet packet;
            size_t block = flight.lost[--flight.lost_count];
            size_t size = ask_for_block(&span, block, &packet);
            why = block_exchange(link, &packet, size, answer_size_of(&span, block));
            keep_answer(&span, block, &packet);
        }
    }
    return why;
}

const char *block_read(struct link *link, uint32_t address, void *bytes, size_t count)
{
    return move_span(link, (struct span){.address = address, .count = count, .to = bytes});
}

const char *block_write(struct link *link, uint32_t address, const void *bytes, size_t count)
{
    return move_span(link, (struct span){.address = address, .count = count, .from = bytes});
}
