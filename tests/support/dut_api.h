// A Verilated module, from C. `struct dut`, in the generated dut.h, has a member for each port of
// up to 64 bits: inputs are cut to their width, and outputs are unsigned.
#ifndef DUT_API_H
#define DUT_API_H

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

// Inputs start at 0, and every register and memory at random.
struct dut *dut_open(uint32_t seed);
void dut_close(struct dut *dut);
void dut_eval(struct dut *dut); // lets the inputs take effect

#ifdef DUT_HAS_CLK
// One rising edge.
static inline void dut_tick(struct dut *dut)
{
    dut->clk = 0;
    dut_eval(dut);
    dut->clk = 1;
    dut_eval(dut);
}

static inline void dut_run(struct dut *dut, long clocks)
{
    while (clocks-- > 0)
        dut_tick(dut);
}
#endif

#if defined DUT_HAS_CLK && defined DUT_HAS_RESET
static inline void dut_reset(struct dut *dut)
{
    dut->reset = 1;
    dut_run(dut, 32);
    dut->reset = 0;
}
#endif

#ifdef DUT_HAS_BUS
// The value of the `bus` port for an access, for a bench that must count its own clocks. It is
// held for one clock, after which the low 32 bits of `reply` are the data.
static inline uint64_t dut_request(bool write, uint32_t address, uint32_t data)
{
    return 1ull << 49 | (uint64_t)write << 48 | (uint64_t)(address >> 2 & 0xFFFF) << 32 | data;
}

// Each takes two clocks.
static inline uint32_t dut_access(struct dut *dut, uint64_t request)
{
    dut->bus = request;
    dut_tick(dut);
    uint32_t data = (uint32_t)dut->reply;
    dut->bus = 0;
    dut_tick(dut);
    return data;
}

static inline void dut_write(struct dut *dut, uint32_t address, uint32_t data)
{
    dut_access(dut, dut_request(true, address, data));
}

static inline uint32_t dut_read(struct dut *dut, uint32_t address)
{
    return dut_access(dut, dut_request(false, address, 0));
}
#endif

#ifdef __cplusplus
}
#endif

#endif
