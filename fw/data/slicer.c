#include "data/slicer.h"

#include "core/hardware.h"
#include "protocol/count.h"

enum { RECORDS = 64, FIRST_OF_525 = 4, COUNT_MASK = SLICER_COUNT_WHOLE };
enum { SMOOTH = SLICER_CELLS_SMOOTH, STEADY = SLICER_CELLS_STEADY, SURE = SLICER_CELLS_SURE };

struct kind {
    uint32_t framing, cells;
    uint8_t service, first_line, last_line;
};

// The last `count` cells of a lead-in. The earliest is the lowest bit.
#define FRAMING(code, count) ((uint32_t)(code) << (16 - (count)) | UINT32_MAX << (32 - (count)))

// `rate` is in cells a line. `by_us` is a little after the framing should end, since the deadline
// is counted in clocks of the delayed video.
#define CELLS(rate, stride, by_us, count, flags)                                                   \
    (FIELD_PUT(SLICER_CELLS_STEP, 4 * (rate) * (stride)) |                                         \
     FIELD_PUT(SLICER_CELLS_STRIDE, stride) | FIELD_PUT(SLICER_CELLS_DEADLINE, (by_us)*27 / 8) |   \
     FIELD_PUT(SLICER_CELLS_WORDS, ((count) + 31) / 32) | (flags))

// A caption's cell is half a bit, which is one pulse of its run-in: 1 0 1 0 1, then 0 0 0 0 1 1.
#define CAPTION FRAMING(0x615, 11), CELLS(64, 6, 34, 32, SMOOTH | STEADY), SERVICE_CAPTION
// The lead-in of these two is only 1 0, after blanking. A bit of CGMS-A lasts 8 subcarrier cycles,
// and is read as two cells, which other signals seldom make equal.
#define VITC FRAMING(0x2, 3), CELLS(115, 2, 16, 88, SMOOTH), SERVICE_VITC
#define CGMS FRAMING(0x6, 5), CELLS(227.5 / 4, 7, 21, 40, SMOOTH), SERVICE_CGMS
#define TELETEXT FRAMING(0x2755, 16), CELLS(444, 1, 16.5, 336, STEADY | SURE), SERVICE_TELETEXT
#define WSS FRAMING(0xf83c, 16), CELLS(320, 1, 24.5, 84, SMOOTH | STEADY), SERVICE_WSS

// VITC comes last on its lines, since it takes long to find that a line is not that.
static const struct kind kinds[8] = {
    [0] = {TELETEXT, 6, 22}, {CAPTION, 22, 22}, {VITC, 6, 22},  {WSS, 23, 23}, // 625 lines
    [4] = {CAPTION, 21, 21}, {CGMS, 20, 20},    {VITC, 10, 20},                // 525
};

static uint32_t taken;

void slicer_start(void)
{
    for (uint32_t i = 0; i < COUNT(kinds); i++) {
        reg_write(REG_SLICER_FRAMING, kinds[i].framing);
        reg_write(REG_SLICER_CELLS, kinds[i].cells);
        reg_write(REG_SLICER_KIND, i | FIELD_PUT(SLICER_KIND_FIRST, kinds[i].first_line) |
                                       FIELD_PUT(SLICER_KIND_LAST, kinds[i].last_line));
    }
    reg_write(REG_SLICER_ENABLE, 1);
    taken = reg_read(REG_SLICER_COUNT);
}

bool slicer_has_line(void)
{
    return (reg_read(REG_SLICER_COUNT) - taken) & COUNT_MASK;
}

// The interrupt may hold this up for any time, so a record is judged after it has been copied.
// After a loss, all is dropped but the end of the last field.
void slicer_read(struct sliced_line *sliced)
{
    for (sliced->after_loss = false;; sliced->after_loss = true) {
        reg_write(REG_SLICER_SELECT, taken % RECORDS);
        uint32_t heading = reg_read(REG_SLICER_RECORD);
        const struct kind *kind = &kinds[FIELD_GET(SLICER_RECORD_KIND, heading)];
        sliced->line = (int)FIELD_GET(SLICER_RECORD_LINE, heading);
        sliced->is_525 = kind >= &kinds[FIRST_OF_525];
        sliced->service = heading & SLICER_RECORD_ENDS ? SERVICE_NONE : kind->service;
        sliced->false_syncs = FIELD_GET(SLICER_RECORD_FALSE_SYNCS, heading);
        uint32_t words = sliced->service ? FIELD_GET(SLICER_CELLS_WORDS, kind->cells) : 0;
        for (uint32_t i = 0; i < words; i++)
            sliced->cells[i] = reg_read(REG_SLICER_RECORD);

        uint32_t count = reg_read(REG_SLICER_COUNT);
        if (((FIELD_GET(SLICER_COUNT_WRITTEN, count) - taken++) & COUNT_MASK) < RECORDS)
            return;
        taken = count - 1;
    }
}
