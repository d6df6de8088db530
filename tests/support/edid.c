#include "support/edid.h"

#include "support/test.h"

enum { BLOCK = 128, MOST_BLOCKS = 4 };

const char *edid_write(struct edid edid, const char *path)
{
    // Modes, sound whose bytes could be taken for a vendor block, and the vendor block itself.
    static const uint8_t data[] = {0x42, 17, 2, 0x26, 0x65, 3, 12, 0, 7, 7, 0x65, 3, 12, 0, 16, 0};
    int count = 2 + edid.blocks_between;
    assert_in_range(count, 2, MOST_BLOCKS);
    uint8_t blocks[MOST_BLOCKS][BLOCK] = {{0, 255, 255, 255, 255, 255, 255, 0}};
    blocks[0][126] = (uint8_t)(count - 1);

    uint8_t *cta = blocks[count - 1];
    cta[0] = 2;
    cta[1] = 3;
    cta[2] = 4 + sizeof data - (edid.dvi_only ? 6 : 0);
    cta[3] = edid.lacks_422 ? 0x40 : 0x50;
    memcpy(cta + 4, data, sizeof data);

    for (int block = 0; block < count; block++)
        for (int i = 0; i < BLOCK - 1; i++)
            blocks[block][BLOCK - 1] -= blocks[block][i];
    if (edid.damaged_byte)
        blocks[edid.damaged_byte / BLOCK][edid.damaged_byte % BLOCK] ^= 4;

    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    fwrite(blocks, 1, edid.length ? (size_t)edid.length : (size_t)count * BLOCK, file);
    assert_int_equal(fclose(file), 0);
    return path;
}
