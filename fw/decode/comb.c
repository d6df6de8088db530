// `decode.comb` and `decode.denoise`: gives the one frame comb to the input that can use it, with
// the factors that turn that input's Cb and Cr back into U and V.
#include <stdlib.h>

#include "core/feature.h"
#include "core/fitted.h"
#include "core/reply.h"
#include "decode/decode.h"
#include "route/route.h"

enum comb { COMB_AUTO, COMB_LINE, COMB_NOTCH };
enum { MOST_KEPT = 48 };  // u0.6, at 100 %
enum { ALLOWANCE = 256 }; // without noise reduction; as `frame_comb.allowance` is at reset
enum { ONE = 1 << 12 };   // of a factor

static int32_t comb, denoise_pct;
static enum input_id served; // the last input to run alone
static bool separating;      // its luma and colour, across frames

static bool fitted(void)
{
    return BLOCK_FITTED(FRAME_COMB);
}

static bool fits(int32_t factor)
{
    return abs(factor) <= INT16_MAX;
}

// Two factors, in the layout of all four registers. False if one is too large for it.
static bool write_factors(uint32_t address, int32_t first, int32_t second)
{
    bool fit = fits(first) && fits(second);
    reg_write(address,
              fit ? FIELD_PUT(FRAME_COMB_CB_FROM_U, first) | FIELD_PUT(FRAME_COMB_CB_FROM_V, second)
                  : 0);
    return fit;
}

// The decoder's matrix over its luma gain, and the inverse of that. False if there is none, as
// when `proc.burst_phase` leaves PAL with no colour.
static bool write_matrices(struct colour_matrix matrix)
{
    int32_t gain = matrix.luma_gain;
    if (gain <= 0)
        return false;
    int32_t a = matrix.cb_from_u * 4 * ONE / gain, b = matrix.cb_from_v * 4 * ONE / gain;
    int32_t c = matrix.cr_from_u * 4 * ONE / gain, d = matrix.cr_from_v * 4 * ONE / gain;
    if (!write_factors(REG_FRAME_COMB_CB, a, b) || !write_factors(REG_FRAME_COMB_CR, c, d))
        return false;

    int32_t determinant = a * d / ONE - b * c / ONE;
    return determinant != 0 &&
           write_factors(REG_FRAME_COMB_U, d * ONE / determinant, -b * ONE / determinant) &&
           write_factors(REG_FRAME_COMB_V, -c * ONE / determinant, a * ONE / determinant);
}

// Noise makes a still picture seem to move, and the comb would then let go of it. So while noise is
// being reduced, up to one and a half times the noise that was found counts as no change too.
static void allow_for_noise(void)
{
    uint32_t eighths = reg_read(REG_FRAME_COMB_NOISE); // of an octave above 16
    uint32_t noise = (16 + eighths % 8 * 2) << eighths / 8;
    reg_write(REG_FRAME_COMB_ALLOWANCE, ALLOWANCE + noise * 3 / 2 * (uint32_t)denoise_pct / 100);
}

static void update(void)
{
    const struct channel_plan *channels = route_plan()->channels;
    // Memory has time for one input's last frame, and only while the other is not written.
    bool alone = channels[INPUT_A].runs != channels[INPUT_B].runs;
    if (alone)
        served = channels[INPUT_A].runs ? INPUT_A : INPUT_B;
    const struct channel_plan *channel = &channels[served];
    const volatile struct input_status *status = input_status(served);

    bool possible = fitted() && alone && status->interlaced && !channel->still;
    struct colour_matrix matrix = decode_matrix(served);
    bool invertible = possible && write_matrices(matrix);
    // What SECAM's decoder takes out of the luma, less its colour, is no phase error, and
    // from S-Video's luma nothing is taken.
    bool combable = !status->secam && !channel->s_video;
    reg_write(REG_FRAME_COMB_LUMA_GAIN, combable ? (uint32_t)matrix.luma_gain : 0);
    separating = invertible && comb == COMB_AUTO && channel->colour && combable;
    if (denoise_pct)
        allow_for_noise();
    int32_t kept = possible ? (denoise_pct * MOST_KEPT + 99) / 100 : 0;
    reg_write(REG_FRAME_COMB_CONTROL, FIELD_PUT(FRAME_COMB_CONTROL_ENABLE, separating || kept) |
                                          FIELD_PUT(FRAME_COMB_CONTROL_INPUT_B, served) |
                                          FIELD_PUT(FRAME_COMB_CONTROL_SEPARATE, separating) |
                                          FIELD_PUT(FRAME_COMB_CONTROL_MOST_KEPT, kept));
}

static void follow(uint32_t events)
{
    if (HAS_FRAME_COMB && events & (EVENT_PLAN | EVENT_INPUT_A << served))
        update();
}

// The plan that ends every change brings the frame comb up to date.
static void apply_comb(void)
{
    reg_write(REG_DECODER_A_NOTCH, comb == COMB_NOTCH);
    if (input_fitted(INPUT_B))
        reg_write(REG_DECODER_B_NOTCH, comb == COMB_NOTCH);
}

static const char *refuse_denoise(int32_t pct)
{
    return pct && !fitted() ? "this build has no frame comb, which noise reduction needs" : NULL;
}

static const char *get_comb(int which)
{
    (void)which;
    enum input_id input = input_selected();
    reply_word(NULL, comb == COMB_NOTCH || input_status(input)->secam ? "notch"
                     : separating && served == input                  ? "frame"
                                                                      : "line");
    return NULL;
}

static const struct setting settings[] = {
    {"decode.comb", "Parts luma from colour: across frames if it can, by lines, or by frequency",
     &comb, .words = WORDS("auto", "line", "notch"), .apply = apply_comb},
    {"decode.denoise", "Noise reduction across frames; it finds the noise's level by itself",
     &denoise_pct, .unit = "%", .max = 100, .apply = allow_for_noise, .refuse = refuse_denoise},
    {0},
};

static const struct reading readings[] = {
    {"status.comb", "The comb in use: frame, line or notch", get_comb, 0},
    {0},
};

FEATURE(comb) = {
    .stage = STAGE_DECODE,
    .settings = settings,
    .readings = readings,
    .events = EVENT_PLAN | EVENT_INPUT_A | EVENT_INPUT_B,
    .interrupt = follow,
};
