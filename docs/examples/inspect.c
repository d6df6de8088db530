// `inspect` captures a part and compares it with a good one, which `capture 1` or `load 1` has
// stored. It reports how many pixels differ and the box around them, and shows them in white.
#include <stdlib.h>

#include "backporch.h"

enum { PART = 0, GOOD = 1, TOLERANCE = 40 }; // two slots, and grey levels

static bp_error inspect(int count, char **words)
{
    (void)count, (void)words;
    struct bp_picture good, part;
    bp_error error;
    if ((error = bp_slot(GOOD, &good)) || (error = bp_capture(PART)) ||
        (error = bp_slot(PART, &part)))
        return error;
    if (good.colour || part.colour || good.width != part.width || good.height != part.height)
        return bp_fail("the capture and slot %d must be grey and of one size", GOOD);

    int differing = 0, left = part.width, right = 0, top = 0, bottom = 0;
    for (int y = 0; y < part.height; y++) {
        const uint8_t *expected = bp_row(&good, y);
        uint8_t *seen = bp_row(&part, y);
        for (int x = 0; x < part.width; x++) {
            int level = seen[x];
            if (abs(level - expected[x]) <= TOLERANCE) {
                seen[x] = (uint8_t)(level / 2);
                continue;
            }
            seen[x] = 255;
            left = x < left ? x : left;
            right = x > right ? x : right;
            top = differing++ ? top : y;
            bottom = y;
        }
        if ((error = bp_yield()))
            return error;
    }

    bp_reply("differing", differing);
    if (differing) {
        bp_reply("left", left);
        bp_reply("top", top);
        bp_reply("right", right);
        bp_reply("bottom", bottom);
    }
    return bp_show_slot(PART);
}

void app_start(void)
{
    bp_set("capture.mode", "256x256");
    bp_set("capture.colour", "off");
    bp_add_command((struct bp_command){
        "inspect", "", "Compares a capture with the good part in slot 1", 0, 0, inspect});
}
