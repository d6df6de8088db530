// `histogram SLOT` counts the pixels of a grey picture at each of its 256 levels.
#include <string.h>

#include "backporch.h"

static bp_error histogram(int count, char **words)
{
    (void)count;
    int slot;
    struct bp_picture picture;
    bp_error error;
    if ((error = bp_parse(words[0], "the slot", 0, 15, &slot)) || (error = bp_slot(slot, &picture)))
        return error;
    if (picture.colour)
        return bp_fail("slot %d is in colour: set capture.colour off", slot);

    static int32_t counts[256];
    memset(counts, 0, sizeof counts);
    for (int y = 0; y < picture.height; y++) {
        const uint8_t *row = bp_row(&picture, y);
        for (int x = 0; x < picture.width; x++)
            counts[row[x]]++;
        if ((error = bp_yield()))
            return error;
    }

    int sum = 0, commonest = 0, pixels = picture.width * picture.height;
    for (int level = 0; level < 256; level++) {
        sum += level * counts[level];
        if (counts[level] > counts[commonest])
            commonest = level;
    }
    bp_reply("mean", (sum + pixels / 2) / pixels);
    bp_reply("commonest", commonest);
    bp_reply_list("counts", counts, 256);
    return NULL;
}

void app_start(void)
{
    bp_add_command((struct bp_command){"histogram", "SLOT", "Counts the pixels at each grey level",
                                       1, 1, histogram});
}
