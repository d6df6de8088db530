// `level MV` measures the input's white bar, and sets the gain that makes it MV at the output.
#include "backporch.h"

enum { UNITY = 1000 }; // control.gain counts in 0.1 %

static bp_error level(int count, char **words)
{
    (void)count;
    int wanted_mv, locked, bar_tenths;
    bp_error error;
    if ((error = bp_parse(words[0], "the level in mV", 0, 1400, &wanted_mv)) ||
        (error = bp_get_number("status.lock", &locked)))
        return error;
    if (!locked)
        return "there is no signal to level";

    // The AGC would scale the signal between the measurement and the gain.
    if ((error = bp_set("input.agc", "off")) || (error = bp_set("measure.source", "input")) ||
        (error = bp_run("measure")) || (error = bp_get_scaled("measure.bar_mv", 1, &bar_tenths)))
        return error;

    int gain = (10 * wanted_mv * UNITY + bar_tenths / 2) / bar_tenths;
    if ((error = bp_write(REG_CONTROL_GAIN, CONTROL_GAIN_VIDEO, (uint32_t)gain)))
        return error;
    bp_reply("gain", gain);
    return NULL;
}

void app_start(void)
{
    bp_add_command(
        (struct bp_command){"level", "MV", "Sets the gain that brings the bar to MV", 1, 1, level});
}
