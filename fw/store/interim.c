// Temporary: weak stand-ins, so that the firmware links until these modules exist.
#include "store/interim.h"
#ifdef __riscv
#pragma GCC diagnostic ignored "-Wunused-parameter"
#define WEAK __attribute__((weak))
typedef const struct picture *P;
// clang-format off
WEAK uint32_t decode_delay(enum input_id i) { return 0; }
WEAK uint32_t decode_slips(enum input_id i) { return 0; }
WEAK void decode_enable(enum input_id i, bool on) {}
WEAK void decode_unseparated(enum input_id i, bool on) {}
WEAK unsigned decode_colour_frames(enum input_id i) { return 0; }
WEAK uint32_t output_direct_delay(void) { return 0; }
WEAK bool proc_path_is_tbc(void) { return false; }
WEAK int proc_vbi(void) { return 0; }
WEAK bool engine_interleave(P a, P b, P c) { return false; }
WEAK bool engine_anaglyph(P a, P b, P c) { return false; }
WEAK bool engine_side_by_side(P a, P b, P c) { return false; }
WEAK bool engine_convert(P a, P b) { return false; }
WEAK bool engine_busy(void) { return false; }
static const struct input_status none = {.standard = standards};
WEAK const volatile struct input_status *input_status(enum input_id i) { return &none; }
WEAK enum input_id input_selected(void) { return INPUT_A; }
WEAK const char *input_wait_lock(enum input_id i, uint32_t ms) { return "no input"; }
#endif
