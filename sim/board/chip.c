#include "board/chip.h"

#include "board/chip_model.h"

static const struct chip_model *model;

void chip_open(uint32_t seed, const uint8_t firmware[CHIP_RAM_BYTES], bool traceable)
{
    model = traceable && &chip_model_traced ? &chip_model_traced : &chip_model_fast;
    model->open(seed, firmware);
}

void chip_close(void)
{
    model->close();
}

void chip_clock(struct pins *pins, struct sdram_chip *sdram)
{
    model->clock(pins, sdram);
}

bool chip_trace(const char *path, uint64_t clock)
{
    return model->trace(path, clock);
}

bool chip_trace_end(void)
{
    return model->trace_end();
}
