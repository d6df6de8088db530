// Temporary: functions that the store calls and that their modules do not declare yet.
#include "input/input.h"
#include "store/picture.h"
uint32_t decode_delay(enum input_id input);
uint32_t decode_slips(enum input_id input);
uint32_t output_direct_delay(void);
bool engine_interleave(const struct picture *left, const struct picture *right,
                       const struct picture *to);
