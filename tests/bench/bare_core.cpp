// Wraps the bare core for speed_bench.c.
#include "Vbare_core.h"

extern "C" unsigned bare_core_run(long clocks)
{
    Vbare_core core;
    for (long clock = 0; clock < clocks; clock++) {
        core.reset = clock < 8;
        core.clk = 0;
        core.eval();
        core.clk = 1;
        core.eval();
    }
    return core.stored;
}
