// The processing amplifier's settings, as other features need them.
#ifndef PROC_H
#define PROC_H

#include <stdbool.h>
#include <stdint.h>

enum proc_vbi { PROC_VBI_PASS, PROC_VBI_BLANK, PROC_VBI_INSERT };

bool proc_path_is_tbc(void);
enum proc_vbi proc_vbi(void);
int32_t proc_burst_phase(void); // s0.16 turns by which the new burst leads the old

uint32_t output_direct_delay(void); // clocks from connector to connector, for the picture

#endif
