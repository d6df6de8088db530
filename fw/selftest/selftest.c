// `selftest [PART]`, for a board's first power-up. docs/selftest.md tells what it can find.
#include <stdio.h>
#include <string.h>

#include "core/feature.h"
#include "core/reply.h"
#include "core/wait.h"
#include "dvi/dvi.h"
#include "dvi/edid.h"
#include "dvi/sound.h"
#include "flash/flash.h"
#include "selftest/checks.h"

// The chip's identity is its maker, its type and the logarithm of its size.
static struct finding check_flash(void)
{
    enum { LEAST_SIZE = 22 }; // 4 MB, near whose end the presets lie
    flash_identity();         // a chip that is never released answers only its first command
    uint32_t identity = flash_identity();
    if (identity == 0)
        return FAULT("flash_miso stuck low");
    if (!__builtin_parity(identity >> 16)) // every maker's code has odd parity
        return FAULT("no answer; check flash_cs_n, flash_mosi, flash_miso and its clock");
    return (uint8_t)identity < LEAST_SIZE ? FAULT("smaller than 4 MB") : SOUND;
}

#define WITHOUT_HDMI ABSENT("this build has no HDMI")

static struct finding check_ddc(void)
{
    static const struct finding findings[] = {
        [DDC_NO_ANSWER] = {.why = "no monitor answers on ddc_scl and ddc_sda", .absent = true},
        [DDC_STUCK] = {.why = "ddc_scl or ddc_sda stuck low"},
        [DDC_DAMAGED] = {.why = "the monitor's EDID is damaged"},
    };
    return hdmi_fitted() ? findings[edid_probe()] : WITHOUT_HDMI;
}

static struct finding check_i2s(void)
{
    static const struct finding findings[] = {
        [SOUND_SILENT] = {.why = "i2s_data stays low; check it, i2s_mclk, i2s_bck and i2s_lrck",
                          .absent = true},
        [SOUND_STUCK] = {.why = "i2s_data stuck high"},
    };
    return hdmi_fitted() ? findings[sound_probe()] : WITHOUT_HDMI;
}

static const struct part {
    const char *name;
    struct finding (*check)(void);
} parts[] = {
    {"clocks", check_clocks}, {"sdram", check_sdram}, {"flash", check_flash},
    {"ddc", check_ddc},       {"i2s", check_i2s},     {"loop_a", check_loop_a},
    {"loop_b", check_loop_b},
};

// A part that is asked for by name must be there.
static const char *run_selftest(int count, char **words)
{
    char faults[256];
    size_t length = 0;
    bool checked = false;
    for (const struct part *part = parts; part < parts + COUNT(parts); part++) {
        if (count && strcmp(words[0], part->name) != 0)
            continue;
        const char *interrupted = wait_yield();
        if (interrupted)
            return interrupted;

        struct finding finding = part->check();
        bool failed = finding.why && (count || !finding.absent);
        reply_word(part->name, failed ? "failed" : finding.absent ? "skipped" : "ok");
        if (failed && length < sizeof faults)
            length += (size_t)snprintf(faults + length, sizeof faults - length, "%s%s: %s",
                                       length ? ". " : "", part->name, finding.why);
        checked = true;
    }
    if (!checked)
        return reason("there is no part '%s'; selftest alone lists them", words[0]);
    return length ? reason("%s", faults) : NULL;
}

static void rest_probe(void)
{
    reg_write(REG_PROBE_CONTROL, 0);
}

FEATURE(selftest) = {
    .stage = STAGE_TOOLS,
    .defaults = rest_probe,
    .commands =
        (const struct command[]){
            {"selftest", "[PART]", "Checks the board's parts, and names the pins at fault", 0, 1,
             run_selftest},
            {0},
        },
};
