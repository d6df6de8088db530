// Wraps the Verilated class MODEL for C. It is compiled together with the model's own sources,
// once for each model; TRACED is defined for the one that can trace.
#include "board/chip_model.h"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <string>
#include <utility>

#include "board/sdram_chip.h"

#ifdef TRACED
#include "verilated_fst_c.h"
#endif

namespace
{

VerilatedContext *context;
MODEL *model;

#ifdef TRACED
VerilatedFstC *waves;
uint64_t edges; // of the fast clock, rising and falling
int no_room;    // the errno of a write that did not fit

// The FST library ignores the writes that fail, and errno is all that tells of them.
template <typename Step> bool writes(Step step)
{
    errno = 0;
    step();
    if (errno == ENOSPC || errno == EDQUOT || errno == EFBIG)
        no_room = errno;
    errno = no_room ? no_room : errno;
    return !no_room;
}

bool trace(const char *path, uint64_t clock)
{
    waves = new VerilatedFstC;
    model->trace(waves, 99);
    edges = 8 * clock;
    no_room = 0;
    if (writes([path] { waves->open(path); }))
        return waves->isOpen();

    // Abandoned, since closing it would read past the end of its scratch files.
    std::remove((std::string{path} + ".hier").c_str());
    waves = nullptr;
    errno = no_room;
    return false;
}

bool trace_end()
{
    return writes([] { delete std::exchange(waves, nullptr); });
}

void dump()
{
    if (waves && !no_room)
        writes([] { waves->dump(edges++ * 125000 / 27); }); // picoseconds
}
#else
bool trace(const char *, uint64_t)
{
    errno = ENOTSUP;
    return false;
}

bool trace_end()
{
    return true;
}

[[maybe_unused]] void dump()
{
}
#endif

// A cycle of the fast clock. `clk` rises with the first of four, and falls with the third.
inline void run_quarter(int quarter, uint16_t next_dq_in)
{
#ifdef HAS_CLOCK_MODEL
    clock_model(model->rootp, quarter == 0);
    model->rootp->sdram_dq_in = next_dq_in;
#else
    model->clk = quarter < 2;
    model->clk_fast = 1;
    model->eval();
    dump();
    model->sdram_dq_in = next_dq_in;
    model->clk_fast = 0;
    model->eval();
    dump();
#endif
}

void model_open(uint32_t seed, const uint8_t *firmware)
{
    context = new VerilatedContext;
    context->randReset(2);
    context->randSeed(static_cast<int>(seed % INT32_MAX + 1)); // 0 would ask for any seed
#ifdef TRACED
    context->traceEverOn(true);
#endif
    model = new MODEL{context};
    model->clk = 0;
    model->clk_fast = 0;
    model->reset = 1;
    model->eval();
#ifdef TRIMMED
    start_model(model->rootp);
#endif
    for (int edge = 0; edge < 8; edge++) { // until the CPU no longer writes at random
        model->clk = !model->clk;
        model->eval();
    }

    auto &memory = model->rootp->backporch__DOT__soc__DOT__memory__DOT__words;
    static_assert(sizeof memory == CHIP_RAM_BYTES);
    std::memcpy(&memory[0], firmware, CHIP_RAM_BYTES);
}

void model_close()
{
    trace_end();
    model->final();
    delete model;
    delete context;
}

void fast_cycle(sdram_chip *sdram, int quarter)
{
    auto *const top = model->rootp;
    uint16_t dq_in = 0;
    if (!top->reset) {
        sdram_pins pins;
        pins.cke = top->sdram_cke;
        pins.cs_n = top->sdram_cs_n;
        pins.ras_n = top->sdram_ras_n;
        pins.cas_n = top->sdram_cas_n;
        pins.we_n = top->sdram_we_n;
        pins.dq_drive = top->sdram_dq_drive;
        pins.ba = top->sdram_ba;
        pins.dqm = top->sdram_dqm;
        pins.a = top->sdram_a;
        pins.dq_out = top->sdram_dq_out;
        dq_in = sdram_chip_clock(sdram, &pins);
    }
    run_quarter(quarter, dq_in);
}

void model_clock(pins *pins, sdram_chip *sdram)
{
    auto *const top = model->rootp;
    top->reset = pins->reset;
    top->adc_a = pins->adc_a;
    top->adc_b = pins->adc_b;
    top->uart_rx = pins->uart_rx;
    top->flash_miso = pins->flash_miso;
    top->panel_in = pins->panel_in;
    top->buttons = pins->buttons;

    for (int quarter = 0; quarter < 4; quarter++)
        fast_cycle(sdram, quarter);

    pins->dac = top->dac;
    pins->tmds_red = top->tmds_red;
    pins->tmds_green = top->tmds_green;
    pins->tmds_blue = top->tmds_blue;
    pins->jack = top->jack;
    pins->leds = top->leds;
    pins->uart_tx = top->uart_tx;
    pins->flash_cs_n = top->flash_cs_n;
    pins->flash_clk = top->flash_clk;
    pins->flash_mosi = top->flash_mosi;
    pins->panel_clk = top->panel_clk;
    pins->panel_latch = top->panel_latch;
    pins->panel_out = top->panel_out;
    pins->locked = top->locked;
    pins->trigger = top->trigger;
    pins->field = top->field;
    pins->burst_gate = top->burst_gate;
    pins->csync_n = top->csync_n;
    pins->stereo_sync = top->stereo_sync;
    pins->shutter_common = top->shutter_common;
    pins->shutter_left = top->shutter_left;
    pins->shutter_right = top->shutter_right;
}

} // namespace

#ifdef TRACED
const chip_model chip_model_traced = {model_open, model_close, model_clock, trace, trace_end};
#else
const chip_model chip_model_fast = {model_open, model_close, model_clock, trace, trace_end};
#endif
