// Which of the optional blocks the chip has. It says so itself, so one firmware serves any build.
// The bitstream's firmware is also told of those that it leaves out, as -DHAS_DATA=0. The compiler
// then drops their code, and a small FPGA keeps that memory for an app.
#ifndef FITTED_H
#define FITTED_H

#include "core/hardware.h"

#ifndef HAS_INPUT_B
#define HAS_INPUT_B 1
#endif
#ifndef HAS_FRAME_COMB
#define HAS_FRAME_COMB 1
#endif
#ifndef HAS_REPAIR
#define HAS_REPAIR 1
#endif
#ifndef HAS_SECAM
#define HAS_SECAM 1
#endif
#ifndef HAS_DATA
#define HAS_DATA 1
#endif
#ifndef HAS_HDMI
#define HAS_HDMI 1
#endif

// As BLOCK_FITTED(DATA), for a field of `system.blocks`.
#define BLOCK_FITTED(name) (HAS_##name && reg_read(REG_SYSTEM_BLOCKS) & SYSTEM_BLOCKS_##name)

#endif
