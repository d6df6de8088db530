// Wraps the Verilated class MODEL for C. It is compiled together with the model's own sources,
// once for each model; TRACED, LEAN or MAPPED is defined for the model of that name.
#include "board/chip.h"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <new>
#include <string>
#include <type_traits>
#include <utility>

#include "board/sdram_chip.h"

#ifdef TRACED
#include "verilated_fst_c.h"
#endif

namespace
{

using Root = std::remove_pointer_t<decltype(MODEL::rootp)>;

// What a `struct chip` is.
struct instance {
    VerilatedContext context;
    MODEL *model = nullptr;
#ifdef TRACED
    VerilatedFstC *waves = nullptr;
    uint64_t edges = 0; // of the fast clock, rising and falling
    int no_room = 0;    // the errno of a write that did not fit
#endif
};

instance &instance_of(chip *handle)
{
    return *reinterpret_cast<instance *>(handle);
}

#ifdef TRACED
// The FST library ignores the writes that fail, and errno is all that tells of them.
template <typename Step> bool writes(instance &self, Step step)
{
    errno = 0;
    step();
    if (errno == ENOSPC || errno == EDQUOT || errno == EFBIG)
        self.no_room = errno;
    errno = self.no_room ? self.no_room : errno;
    return !self.no_room;
}

bool trace(chip *handle, const char *path, uint64_t clock)
{
    instance &self = instance_of(handle);
    self.waves = new VerilatedFstC;
    self.model->trace(self.waves, 99);
    self.edges = 8 * clock;
    self.no_room = 0;
    if (writes(self, [&] { self.waves->open(path); }))
        return self.waves->isOpen();

    // Abandoned, since closing it would read past the end of its scratch files.
    std::remove((std::string{path} + ".hier").c_str());
    self.waves = nullptr;
    errno = self.no_room;
    return false;
}

bool trace_end(chip *handle)
{
    instance &self = instance_of(handle);
    return writes(self, [&] { delete std::exchange(self.waves, nullptr); });
}

void dump(instance &self)
{
    if (self.waves && !self.no_room)
        writes(self, [&] { self.waves->dump(self.edges++ * 125000 / 27); }); // picoseconds
}
#else
bool trace(chip *, const char *, uint64_t)
{
    errno = ENOTSUP;
    return false;
}

bool trace_end(chip *)
{
    return true;
}

[[maybe_unused]] void dump(instance &)
{
}
#endif

// A cycle of the fast clock. `clk` rises with the first of four, and falls with the third.
[[gnu::always_inline]] inline void run_quarter(instance &self, Root *top, int quarter,
                                               uint16_t next_dq_in)
{
#ifdef HAS_CLOCK_MODEL
    if (!top->reset) {
        clock_model(top, quarter == 0, true, quarter == 0 && !top->cpu_asleep);
        top->sdram_dq_in = next_dq_in;
        return;
    }
#endif
    top->clk = top->clk_cpu = quarter < 2;
    top->clk_fast = 1;
    self.model->eval();
    dump(self);
    top->sdram_dq_in = next_dq_in;
    top->clk_fast = 0;
    self.model->eval();
    dump(self);
}

#ifdef LEAN
uint8_t *sdram_bytes(chip *handle)
{
    auto &words = instance_of(handle).model->rootp->backporch__DOT__sdram__DOT__gearbox__DOT__words;
    static_assert(sizeof words == SDRAM_CHIP_BYTES);
    return reinterpret_cast<uint8_t *>(&words[0]);
}

// Nothing here uses the fast clock.
inline void run_clock(instance &self, Root *top, sdram_chip *)
{
    run_quarter(self, top, 0, 0);
    if (top->clk) {
        top->clk = top->clk_cpu = 0;
        self.model->eval();
    }
}
#else
// What `sdram_dq_in` is after the fast clock's next edge.
inline uint16_t clock_sdram(const Root *top, sdram_chip *sdram)
{
    if (top->reset)
        return 0;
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
    return sdram_chip_clock(sdram, &pins);
}

inline void run_clock(instance &self, Root *top, sdram_chip *sdram)
{
    run_quarter(self, top, 0, clock_sdram(top, sdram));
    for (int quarter = 1; quarter < 4; quarter++)
        run_quarter(self, top, quarter, clock_sdram(top, sdram));
}
#endif

void power_up(instance &self, uint32_t seed, [[maybe_unused]] const uint8_t *firmware)
{
    Verilated::threadContextp(&self.context);
    self.context.threads(1);
    self.context.randReset(2);
    self.context.randSeed(static_cast<int>(seed % INT32_MAX + 1)); // 0 would ask for any seed
#ifdef TRACED
    self.context.traceEverOn(true);
#endif
    self.model = new MODEL{&self.context};
    self.model->clk = self.model->clk_cpu = 0;
    self.model->clk_fast = 0;
    self.model->reset = 1;
    self.model->eval();

#ifndef MAPPED // whose block RAMs hold the built-in firmware
    auto &memory = self.model->rootp->backporch__DOT__soc__DOT__memory__DOT__words;
    static_assert(sizeof memory == CHIP_RAM_BYTES);
    std::memcpy(&memory[0], firmware, CHIP_RAM_BYTES);
#endif
}

void model_close(chip *handle)
{
    instance &self = instance_of(handle);
    Verilated::threadContextp(&self.context);
    trace_end(handle);
    delete self.model;
    delete &self;
}

chip *model_open(uint32_t seed, const uint8_t *firmware)
{
    instance *self = nullptr;
    try {
        self = new instance;
        power_up(*self, seed, firmware);
    } catch (const std::bad_alloc &) {
        delete std::exchange(self, nullptr);
    }
    return reinterpret_cast<chip *>(self);
}

template <typename Pins> unsigned slow_pins(const Pins *pins)
{
    return pins->uart_tx | pins->flash_cs_n << 8 | pins->panel_clk << 16 | pins->panel_latch << 24 |
           pins->ddc_pull_scl << 1 | pins->ddc_pull_sda << 2;
}

void copy_outputs(pins *pins, const Root *top)
{
    pins->dac = top->dac;
    pins->tmds_red = top->tmds_red;
    pins->tmds_green = top->tmds_green;
    pins->tmds_blue = top->tmds_blue;
    pins->ddc_pull_scl = top->ddc_pull_scl;
    pins->ddc_pull_sda = top->ddc_pull_sda;
    pins->i2s_bck = top->i2s_bck;
    pins->i2s_lrck = top->i2s_lrck;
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

size_t model_run(chip *handle, pins *pins, sdram_chip *sdram, const chip_samples *samples)
{
    instance &self = instance_of(handle);
    Root *const top = self.model->rootp;
    top->reset = pins->reset;
    top->uart_rx = pins->uart_rx;
    top->flash_miso = pins->flash_miso;
    top->panel_in = pins->panel_in;
    top->ddc_scl = pins->ddc_scl;
    top->ddc_sda = pins->ddc_sda;
    top->i2s_data = pins->i2s_data;
    top->buttons = pins->buttons;

    const auto [adc_a, adc_b, dac, count] = *samples;
    const unsigned before = slow_pins(pins);
    size_t n = 0;
    do {
        top->adc_a = adc_a[n];
        top->adc_b = adc_b[n];
        run_clock(self, top, sdram);
        dac[n] = top->dac;
    } while (++n < count && slow_pins(top) == before);

    copy_outputs(pins, top);
    return n;
}

} // namespace

#if defined(LEAN)
const chip_model chip_model_lean = {model_open,  model_close, model_run,
                                    sdram_bytes, trace,       trace_end};
#elif defined(TRACED)
const chip_model chip_model_traced = {model_open, model_close, model_run,
                                      nullptr,    trace,       trace_end};
#else
const chip_model chip_model_fast = {model_open, model_close, model_run, nullptr, trace, trace_end};
#endif
