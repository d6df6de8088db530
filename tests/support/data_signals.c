#include "support/data_signals.h"

#include <libzvbi.h>

#include "support/test.h"

enum { AFTER_BURST = 230, LINE_END = 1700, WSS_END = 1100, BLANKING = 20, WHITE = 230 };

static void simulate(float *volts, int lines, vbi_sliced *sliced, int end)
{
    uint8_t samples[LINE_END - AFTER_BURST];
    vbi_sampling_par sampling = {.scanning = lines,
                                 .sampling_format = VBI_PIXFMT_YUV420,
                                 .sampling_rate = 27000000,
                                 .bytes_per_line = sizeof samples,
                                 .offset = AFTER_BURST,
                                 .start = {(int)sliced->line},
                                 .count = {1},
                                 .synchronous = true};
    assert_true(
        vbi_raw_vbi_image(samples, sizeof samples, &sampling, BLANKING, WHITE, false, sliced, 1));
    for (int i = AFTER_BURST; i < end; i++)
        volts[i] = 0.7f * (float)(samples[i - AFTER_BURST] - BLANKING) / (WHITE - BLANKING);
}

void draw_teletext(float *volts, const uint8_t packet[TELETEXT_BYTES])
{
    vbi_sliced sliced = {.id = VBI_SLICED_TELETEXT_B, .line = 7};
    memcpy(sliced.data, packet, TELETEXT_BYTES);
    simulate(volts, 625, &sliced, LINE_END);
}

void draw_caption(float *volts, const struct standard *standard, const uint8_t pair[CAPTION_BYTES])
{
    bool is_525 = standard->lines == 525;
    vbi_sliced sliced = {.id = is_525 ? VBI_SLICED_CAPTION_525 : VBI_SLICED_CAPTION_625,
                         .line = is_525 ? 21 : 22,
                         .data = {pair[0], pair[1]}};
    simulate(volts, standard->lines, &sliced, LINE_END);
}

void draw_wss(float *volts, uint32_t bits)
{
    vbi_sliced sliced = {
        .id = VBI_SLICED_WSS_625, .line = 23, .data = {(uint8_t)bits, (uint8_t)(bits >> 8)}};
    simulate(volts, 625, &sliced, WSS_END);
}

// With edges of 200 ns.
static void draw_bits(float *volts, const bool *bits, int count, double start, double clocks,
                      double high)
{
    memset(volts + AFTER_BURST, 0, (LINE_END - AFTER_BURST) * sizeof *volts);
    for (int k = 0; k < count; k++) {
        double rise = start + k * clocks, fall = rise + clocks;
        for (int i = (int)rise - 10; bits[k] && i < fall + 10; i++)
            volts[i] += (float)(high * (erf((i - rise) / 3) - erf((i - fall) / 3)) / 2);
    }
}

// The CRC by long division, with the first six bits turned over for its preset.
void draw_cgms(float *volts, uint32_t value, int spoilt)
{
    bool bits[22] = {true, false}, rest[20] = {0};
    for (int k = 0; k < 14; k++) {
        bits[2 + k] = value >> k & 1;
        rest[k] = bits[2 + k] ^ (k < 6);
    }
    for (int k = 0; k < 14; k++) {
        rest[k + 5] ^= rest[k];
        rest[k + 6] ^= rest[k];
    }
    memcpy(bits + 16, rest + 14, 6 * sizeof *bits);
    bits[spoilt] ^= spoilt != 0;
    draw_bits(volts, bits, COUNT(bits), 11.2 * 27, 8 * 264 / 35.0, 0.5);
}

void draw_vitc(float *volts, const struct standard *standard, uint32_t timecode, double bits_a_line,
               int spoilt)
{
    bool bits[90] = {0};
    for (int group = 0; group < 9; group++) {
        bits[10 * group] = true;
        for (int k = 0; k < 4 && group < 8; k++) {
            bits[10 * group + 2 + k] = timecode >> (4 * group + k) & 1;
            bits[10 * group + 6 + k] = (group + 5 * timecode) >> k & 1; // any user bits
        }
    }
    for (int k = 0; k < 82; k++)
        bits[82 + (k + 6) % 8] ^= bits[k];
    bits[spoilt] ^= spoilt != 0;
    draw_bits(volts, bits, COUNT(bits), (standard->lines == 525 ? 10.2 : 11.3) * 27,
              standard->line_clocks / bits_a_line, 0.55);
}

float *line_of(struct composite signal, const struct standard *standard, int frame, int line)
{
    return signal.volts + frame * frame_clocks(standard) +
           (size_t)(line - 1) * standard->line_clocks;
}

uint8_t with_parity(int character)
{
    return (uint8_t)vbi_par8((unsigned)character);
}

void teletext_row(uint8_t packet[TELETEXT_BYTES], int page, int row, const char *text,
                  bool subtitle)
{
    enum { ERASE = 8, SUBTITLE = 8 };
    const int nibbles[10] = {
        (page >> 8 & 7) | row % 2 << 3, row / 2, page & 15, page >> 4 & 15, 0, ERASE, 0,
        subtitle ? SUBTITLE : 0};
    for (int i = 0; i < TELETEXT_BYTES; i++)
        packet[i] = i < (row ? 2 : 10) ? (uint8_t)vbi_ham8((unsigned)nibbles[i])
                                       : with_parity(*text ? *text++ : ' ');
}
