#include "board/hdmi_contents.h"

#include <string.h>

enum { REGENERATION = 1, SAMPLES = 2, GENERAL_CONTROL = 3 };
enum { INFO_FRAME = 0x80, VENDOR = 0x81, AVI = 0x82, AUDIO_INFO = 0x84 };
enum { SUBPACKET_BYTES = 7, BLOCK_SAMPLES = 192, GENERAL_CONTROL_CLOCKS = 384 };
enum { CLOCK_KHZ = 27000, SOUND_KHZ = 48 };

// Of the channel status: the bits that say consumer, PCM and the rate, and their values.
enum { STATUS_BITS = 32, STATUS_KIND = 0x0f000003, CONSUMER_PCM_48_KHZ = 0x02000000 };

static bool subpackets_are_equal(const struct hdmi_packet *packet)
{
    for (int k = 1; k < HDMI_SUBPACKETS; k++)
        if (memcmp(packet->body[0], packet->body[k], SUBPACKET_BYTES) != 0)
            return false;
    return true;
}

static const char *take_regeneration(struct hdmi_contents *contents, const uint8_t *body)
{
    int64_t cts = body[1] << 16 | body[2] << 8 | body[3],
            n = body[4] << 16 | body[5] << 8 | body[6];
    contents->since_clock = 0;
    return cts && CLOCK_KHZ * n == cts * 128 * SOUND_KHZ ? NULL
                                                         : "sound: N and CTS do not give 48 kHz";
}

static const char *take_sample(struct hdmi_contents *contents, const uint8_t *body, bool starts)
{
    if (contents->in_block && starts != (contents->in_block == BLOCK_SAMPLES))
        return "sound: a block of channel status is not 192 samples long";
    if (contents->sound.count == HDMI_MOST_SAMPLES)
        return "sound: too many samples";
    if (++contents->since_clock > 2 * SOUND_KHZ)
        return "sound: no packet of clock regeneration in 2 ms";
    contents->in_block = starts ? 1 : contents->in_block + (contents->in_block > 0);

    for (size_t channel = 0; channel < 2; channel++) {
        const uint8_t *bytes = body + 3 * channel;
        int32_t word = bytes[0] | bytes[1] << 8 | bytes[2] << 16;
        unsigned flags = body[6] >> 4 * channel & 15; // invalid, user, status, parity
        if (__builtin_parity((unsigned)word ^ flags))
            return "sound: a sample's parity fails";
        if (flags & 1)
            return "sound: a sample is marked invalid";
        contents->sound.samples[contents->sound.count][channel] = (word ^ 1 << 23) - (1 << 23);
        uint32_t *status = &contents->status[channel];
        *status = *status >> 1 | (flags >> 2 & 1) << (STATUS_BITS - 1);
        if (contents->in_block == STATUS_BITS && (*status & STATUS_KIND) != CONSUMER_PCM_48_KHZ)
            return "sound: its channel status is not consumer PCM at 48 kHz";
    }
    contents->sound.count++;
    return NULL;
}

static const char *take_samples(struct hdmi_contents *contents, const struct hdmi_packet *packet)
{
    unsigned present = packet->header[1];
    if (present > 15 || present & (present + 1))
        return "sound: the samples do not fill their packet from its start";
    const char *why = NULL;
    for (int k = 0; present >> k && !why; k++)
        why = take_sample(contents, packet->body[k], packet->header[2] >> (4 + k) & 1);
    return why;
}

static const char *take_avi(struct hdmi_contents *contents, const uint8_t *body)
{
    int pixels = body[1] >> 5, range = body[3] >> 2 & 3;
    if (pixels > 1 || body[2] >> 6 > 1)
        return "AVI InfoFrame: it is neither RGB nor BT.601 4:2:2";
    contents->fields_without_avi = 0;
    contents->format = (struct hdmi_format){.code = body[4],
                                            .repeats = (body[5] & 15) + 1,
                                            .ycbcr = pixels == 1,
                                            .full_range = !pixels && range == 2,
                                            .wide = (body[2] >> 4 & 3) == 2,
                                            .side_by_side = contents->format.side_by_side};
    return NULL;
}

static const char *take_info_frame(struct hdmi_contents *contents, const struct hdmi_packet *packet)
{
    static const uint8_t side_by_side[] = {0x03, 0x0c, 0x00, 0x40, 0x80};
    const uint8_t *header = packet->header, *body = packet->body[0];
    if (header[2] >= HDMI_SUBPACKETS * SUBPACKET_BYTES)
        return "InfoFrame: it is longer than its packet";
    uint8_t sum = (uint8_t)(header[0] + header[1] + header[2]);
    for (int i = 0; i <= header[2]; i++)
        sum += packet->body[i / SUBPACKET_BYTES][i % SUBPACKET_BYTES];
    if (sum)
        return "InfoFrame: its checksum fails";

    if (header[0] == AVI && header[1] == 2 && header[2] == 13)
        return take_avi(contents, body);
    if (header[0] == AUDIO_INFO && header[1] == 1 && header[2] == 10) {
        contents->fields_without_audio = 0;
        return (body[1] & 7) > 1 ? "audio InfoFrame: it has over two channels" : NULL;
    }
    if (header[0] == VENDOR) {
        contents->fields_without_3d = 0;
        contents->format.side_by_side = memcmp(body + 1, side_by_side, sizeof side_by_side) == 0;
    }
    return NULL;
}

const char *hdmi_contents_packet(struct hdmi_contents *contents, const struct hdmi_packet *packet,
                                 int clocks_since_vsync)
{
    int kind = packet->header[0];
    if ((kind == REGENERATION || kind == GENERAL_CONTROL) && !subpackets_are_equal(packet))
        return "packet: its four subpackets should be equal";
    if (kind == GENERAL_CONTROL && clocks_since_vsync >= GENERAL_CONTROL_CLOCKS)
        return "packet: general control is not within 384 clocks of the vertical sync";
    return kind == REGENERATION ? take_regeneration(contents, packet->body[0])
           : kind == SAMPLES    ? take_samples(contents, packet)
           : kind & INFO_FRAME  ? take_info_frame(contents, packet)
                                : NULL;
}

// Each count includes the field in which its InfoFrame came.
const char *hdmi_contents_field_ends(struct hdmi_contents *contents)
{
    if (++contents->fields_without_3d > 2)
        contents->format.side_by_side = false;
    if (++contents->fields_without_avi > 2)
        return "AVI InfoFrame: none in two fields";
    if (++contents->fields_without_audio > 2 && contents->sound.count)
        return "audio InfoFrame: none in two fields";
    return NULL;
}
