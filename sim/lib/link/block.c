#include "lib/link/block.h"

#include <math.h>
#include <string.h>
#include <zlib.h>

#include "util/wall_clock.h"

#define COMMAND "\001block\r"
#define ABORT "\003"
enum { MOST_TRIES = 40, MOST_NOISE = 1 << 16 };
static const double LONGEST_SILENCE_S = 5;

// How long to wait before a block is sent again. It grows when an answer proves to be only late.
static double patience_s(const struct link *link)
{
    return fmin(1 + link->blocks.late_answers, LONGEST_SILENCE_S);
}

static void send_request(struct link *link, struct packet request, size_t size)
{
    uint32_t crc = (uint32_t)crc32(0, (const uint8_t *)&request, (uInt)(PACKET_HEADER + size));
    memcpy(request.data + size, &crc, sizeof crc);

    uint8_t line[2 * sizeof request + 2] = {PACKET_FLAG};
    size_t length = 1;
    for (size_t i = 0; i < PACKET_HEADER + size + PACKET_CRC; i++) {
        uint8_t byte = ((const uint8_t *)&request)[i];
        if (packet_escapes(byte))
            line[length++] = PACKET_ESCAPE;
        line[length++] = packet_escapes(byte) ? byte ^ PACKET_FLIP : byte;
    }
    line[length++] = PACKET_FLAG;
    link_send(link, COMMAND, strlen(COMMAND));
    link_send(link, line, length);
}

// Reads to the end of the command's reply, which is the second line feed after a packet: none is
// ever inside one. Returns the length of the answer, 0 if it is damaged, or why the link stopped.
static int await_answer(struct link *link, struct packet *answer, uint8_t sequence,
                        bool *interrupted)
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
        else if (wall_seconds() > last_news + patience_s(link))
            return length;
        byte = link_receive(link, patience_s(link));
        if (byte == LINK_INTERRUPTED && !*interrupted && observer_relents(link->observer)) {
            *interrupted = true;
            continue;
        }
        if (byte < 0)
            return byte == LINK_SILENT && heard ? length : byte;
        if (byte == '\n' && ++line_feeds == 2 && !stale)
            return length;

        size_t ended = packet_receive(&receiver, &packet, (uint8_t)byte);
        line_feeds = byte == PACKET_FLAG ? 0 : line_feeds;
        if (ended >= PACKET_HEADER + PACKET_CRC &&
            crc32(0, (const uint8_t *)&packet, (uInt)ended) == PACKET_RESIDUE) {
            stale = packet.sequence != sequence;
            length = stale ? 0 : (int)ended;
            link->blocks.late_answers += stale;
            *answer = packet;
        }
    }
    return 0;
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
        packet->sequence = ++link->blocks.sequence;
        send_request(link, *packet, size);
        length = await_answer(link, &answer, packet->sequence, &interrupted);

        silences = length == LINK_SILENT ? silences + 1 : 0;
        if (silences * patience_s(link) >= LONGEST_SILENCE_S)
            return link_give_up(link, "the board does not answer");
        if (length == LINK_BROKEN || length == LINK_INTERRUPTED)
            return length == LINK_BROKEN ? link_fault(link) : link_give_up(link, INTERRUPTED);
    }

    int got = length - PACKET_HEADER - PACKET_CRC;
    *packet = answer;
    if (interrupted)
        return INTERRUPTED;
    if (answer.kind == PACKET_REFUSED)
        return failure("%.*s", got, (const char *)answer.data);
    return (size_t)got == answer_size ? NULL : "the firmware answers in another protocol";
}
