#include "engine/engine.h"

#include "core/hardware.h"
#include "engine/placement.h"

// Bits of the job register, as is ENGINE_JOB_INTERLEAVE.
enum { KIND_SCALE, KIND_ANAGLYPH, KIND_SIDE_BY_SIDE };

enum { START_KEY = 0x60e5, WORD_BYTES = 8 };

static uint32_t word_of_row(const struct picture *picture, int row)
{
    return (picture->address - SDRAM_BASE + (uint32_t)row * picture->stride) / WORD_BYTES;
}

static uint32_t packed(struct origin origin)
{
    return (uint32_t)(uint8_t)origin.source << 24 | (uint32_t)(uint8_t)origin.target << 16 |
           origin.phase;
}

static void describe_pictures(uint32_t kind, const struct picture *from,
                              const struct picture *right, const struct picture *to,
                              const struct placement *placement)
{
    bool grey = to->format == PICTURE_GREY;
    reg_write(REG_ENGINE_JOB, kind |
                                  FIELD_PUT(ENGINE_JOB_SOURCE_GREY, from->format == PICTURE_GREY) |
                                  FIELD_PUT(ENGINE_JOB_TARGET_GREY, grey) |
                                  FIELD_PUT(ENGINE_JOB_DOUBLE_ROWS, placement->double_rows));
    reg_write(REG_ENGINE_SOURCE, word_of_row(from, placement->source_row));
    reg_write(REG_ENGINE_RIGHT_SOURCE, word_of_row(right, placement->source_row));
    reg_write(REG_ENGINE_TARGET, word_of_row(to, 0));
    reg_write(REG_ENGINE_STRIDE, FIELD_PUT(ENGINE_STRIDE_SOURCE,
                                           from->stride / WORD_BYTES * placement->source_row_step) |
                                     FIELD_PUT(ENGINE_STRIDE_TARGET, to->stride / WORD_BYTES));
    reg_write(REG_ENGINE_SIZE,
              FIELD_PUT(ENGINE_SIZE_SOURCE_WIDTH, from->width) |
                  FIELD_PUT(ENGINE_SIZE_TARGET_WIDTH, grey ? to->width : (to->width + 1) & ~1) |
                  FIELD_PUT(ENGINE_SIZE_ROWS, to->height));
}

static void describe_placement(const struct placement *placement)
{
    reg_write(REG_ENGINE_COLUMNS, FIELD_PUT(ENGINE_COLUMNS_FIRST, placement->first_column) |
                                      FIELD_PUT(ENGINE_COLUMNS_END, placement->end_column));
    reg_write(REG_ENGINE_ROWS, FIELD_PUT(ENGINE_ROWS_FIRST, placement->first_row) |
                                   FIELD_PUT(ENGINE_ROWS_END, placement->end_row));
    reg_write(REG_ENGINE_SCALE, FIELD_PUT(ENGINE_SCALE_STEP, placement->step) |
                                    FIELD_PUT(ENGINE_SCALE_SHRINK, placement->shrink));
    reg_write(REG_ENGINE_LUMA_ORIGIN, packed(placement->luma));
    reg_write(REG_ENGINE_CHROMA_ORIGIN, packed(placement->chroma));
}

static bool start(uint32_t kind, const struct picture *from, const struct picture *right,
                  const struct picture *to, const struct placement *placement)
{
    uint32_t interrupts = interrupts_off();
    bool idle = !engine_busy();
    if (idle) {
        describe_pictures(kind, from, right, to, placement);
        describe_placement(placement);
        reg_write(REG_ENGINE_START, START_KEY);
    }
    interrupts_restore(interrupts);
    return idle;
}

static bool mix(uint32_t kind, const struct picture *left, const struct picture *right,
                const struct picture *to)
{
    struct placement placement = {.end_row = to->height, .source_row_step = 1};
    return start(kind, left, right, to, &placement);
}

bool engine_convert(const struct picture *from, const struct picture *to)
{
    struct placement placement = placement_between(from, to);
    return start(KIND_SCALE, from, from, to, &placement);
}

bool engine_anaglyph(const struct picture *left, const struct picture *right,
                     const struct picture *to)
{
    return mix(KIND_ANAGLYPH, left, right, to);
}

bool engine_side_by_side(const struct picture *left, const struct picture *right,
                         const struct picture *to)
{
    return mix(KIND_SIDE_BY_SIDE, left, right, to);
}

bool engine_black(const struct picture *to)
{
    struct placement placement = placement_same(to);
    placement.end_row = 0;
    return start(KIND_SCALE, to, to, to, &placement);
}

bool engine_interleave(const struct picture *left, const struct picture *right,
                       const struct picture *to)
{
    struct placement placement = placement_same(to);
    return start(ENGINE_JOB_INTERLEAVE, left, right, to, &placement);
}

bool engine_busy(void)
{
    return reg_read(REG_ENGINE_STATUS) & ENGINE_STATUS_BUSY;
}
