// A block's registers that take effect together: a `hold` register, and the words that follow it.
#ifndef REGISTER_SET_H
#define REGISTER_SET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Writes those of `wanted` that differ from `written`, or `all`, and brings `written` up to date.
// So a register that the user has written keeps its value until there is news for it.
void register_set_write(uint32_t hold, const uint32_t *wanted, uint32_t *written, size_t count,
                        bool all);

// Where the register at `offset` is in such an array.
#define REGISTER_SET_INDEX(offset) ((offset) / 4 - 1)

#endif
