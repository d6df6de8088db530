#include "decode/repair.h"

#include "core/feature.h"
#include "core/fitted.h"
#include "core/reply.h"

static int32_t repairing;
static uint32_t at_clear[INPUT_COUNT];

static uint32_t page(enum input_id input)
{
    return input == INPUT_A ? PAGE_REPAIR_A : PAGE_REPAIR_B;
}

uint32_t repair_dropouts(enum input_id input)
{
    return input_fitted(input) ? reg_read(page(input) + REPAIR_DROPOUTS) : 0;
}

static void apply(void)
{
    for (enum input_id input = INPUT_A; input < INPUT_COUNT && input_fitted(input); input++)
        reg_write(page(input) + REPAIR_CONTROL, FIELD_PUT(REPAIR_CONTROL_ENABLE, repairing));
}

static const char *refuse(int32_t on)
{
    bool fitted = BLOCK_FITTED(REPAIR);
    return on && !fitted ? "this build has no drop-out repair" : NULL;
}

static const char *get_dropouts(int which)
{
    (void)which;
    enum input_id input = input_selected();
    const char *why = refuse(true);
    if (!why)
        reply_number(NULL, repair_dropouts(input) - at_clear[input], 0, NULL);
    return why;
}

static void clear(void)
{
    for (enum input_id input = INPUT_A; input < INPUT_COUNT; input++)
        at_clear[input] = repair_dropouts(input);
}

static const struct setting settings[] = {
    {"decode.repair", "Hides a tape's drop-outs, and the torn line of its head switch", &repairing,
     .words = WORDS("off", "on"), .apply = apply, .refuse = refuse},
    {0},
};

static const struct reading readings[] = {
    {"status.dropouts", "Picture lines that had a drop-out, repaired or not", get_dropouts, 0},
    {0},
};

FEATURE(repair) = {
    .stage = STAGE_DECODE,
    .settings = settings,
    .readings = readings,
    .clear = clear,
};
