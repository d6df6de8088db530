#include "decode/colour_matrix.h"

// In sixteenths of a code.
enum { BLACK = 16 * 16, LUMA_SPAN = 219 * 16 };
enum { CB_SPAN = 4110 }; // 224 / (1.772 * 0.492111), for a U as large as black to white
enum { CR_SPAN = 2914 }; // 224 / (1.402 * 0.877283)

enum { ONE = 1 << 14, QUARTER_TURN = 1 << 14, MOST_GAIN = 6, MOST_LOSS = 4 };

static int32_t times(int32_t a, int32_t b)
{
    return (a * b + ONE / 2) >> 14;
}

static int32_t divide(int32_t dividend, int32_t divisor)
{
    return (dividend + divisor / 2) / divisor;
}

// s1.14 from s0.16 turns, within 0.0003: an odd polynomial over the half turn around zero.
static int32_t sine(int32_t turns)
{
    int32_t x = (int16_t)turns;
    if (x > QUARTER_TURN)
        x = 2 * QUARTER_TURN - x;
    else if (x < -QUARTER_TURN)
        x = -2 * QUARTER_TURN - x;
    int32_t square = times(x, x);
    return times(x, 25728 + times(square, -10517 + times(square, 1173)));
}

struct colour_matrix colour_matrix(const struct standard *standard, int32_t burst,
                                   int32_t burst_phase)
{
    int32_t span = standard->white - standard->black, nominal = standard->burst;
    if (burst <= 0)
        burst = nominal;
    else if (burst < nominal / MOST_GAIN)
        burst = nominal / MOST_GAIN;
    else if (burst > nominal * MOST_LOSS)
        burst = nominal * MOST_LOSS;

    int32_t cb = divide(divide(CB_SPAN << 12, span) * nominal, burst);
    int32_t cr = divide(divide(CR_SPAN << 12, span) * nominal, burst);
    // PAL's lines turn opposite ways, and the delay line leaves only the cosine.
    int32_t cos = sine(burst_phase + QUARTER_TURN), sin = standard->pal ? 0 : sine(burst_phase);
    return (struct colour_matrix){
        .luma_gain = divide(LUMA_SPAN * ONE, span),
        .luma_offset = BLACK - divide(standard->black * LUMA_SPAN, span),
        .cb_from_u = times(cb, cos),
        .cb_from_v = times(cb, sin),
        .cr_from_u = -times(cr, sin),
        .cr_from_v = times(cr, cos),
    };
}

struct colour_matrix colour_matrix_secam(int32_t saturation)
{
    struct colour_matrix matrix = colour_matrix(&standards[STANDARD_SECAM], 0, 0);
    matrix.cb_from_u = divide(matrix.cb_from_u * saturation, 1000);
    matrix.cr_from_v = divide(matrix.cr_from_v * saturation, 1000);
    return matrix;
}
