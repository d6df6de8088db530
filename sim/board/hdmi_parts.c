#include "board/hdmi_parts.h"

#include "board/edid_rom.h"
#include "board/i2s_converter.h"

enum { SHORTEST_HALF_BIT = 135 }; // clocks: DDC runs at 100 kHz or less

const char *hdmi_parts_open(struct hdmi_parts *parts, const char *edid, const char *audio,
                            bool loop)
{
    const char *why = edid ? edid_rom_open(&parts->edid, edid) : NULL;
    return !why && audio ? i2s_converter_open(&parts->converter, audio, loop) : why;
}

void hdmi_parts_close(struct hdmi_parts *parts)
{
    edid_rom_close(parts->edid);
    i2s_converter_close(parts->converter);
}

static void clock_ddc(struct hdmi_parts *parts, struct pins *pins, uint64_t clock)
{
    if (pins->ddc_pull_scl != parts->pulled_scl) {
        parts->scl_was_too_fast |= parts->edid && clock - parts->scl_changed < SHORTEST_HALF_BIT;
        parts->scl_changed = clock;
        parts->pulled_scl = pins->ddc_pull_scl;
    }
    bool sda = !pins->ddc_pull_sda && !parts->faults.sda_low;
    pins->ddc_scl = !pins->ddc_pull_scl && !parts->faults.scl_low;
    if (parts->edid)
        parts->edid_pulls_sda =
            edid_rom_sense(parts->edid, pins->ddc_scl, sda && !parts->edid_pulls_sda);
    pins->ddc_sda = sda && !parts->edid_pulls_sda;
}

void hdmi_parts_clock(struct hdmi_parts *parts, struct pins *pins, uint64_t clock)
{
    clock_ddc(parts, pins, clock);
    bool data = parts->converter && i2s_converter_clock(parts->converter, pins, clock);
    pins->i2s_data = data || parts->faults.i2s_high;
    if (parts->symbols) {
        const uint16_t lanes[] = {pins->tmds_blue, pins->tmds_green, pins->tmds_red};
        for (int i = 0; i < 3; i++) {
            putc_unlocked(lanes[i] & 0xff, parts->symbols);
            putc_unlocked(lanes[i] >> 8, parts->symbols);
        }
    }
}

const char *hdmi_parts_fault(const struct hdmi_parts *parts, bool *of_a_file)
{
    *of_a_file = !parts->scl_was_too_fast;
    if (parts->scl_was_too_fast)
        return "the monitor finds a fault: DDC's clock is faster than 100 kHz";
    return parts->converter ? i2s_converter_fault(parts->converter) : NULL;
}
