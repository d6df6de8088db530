#include "output/register_set.h"

#include "core/hardware.h"

void register_set_write(uint32_t hold, const uint32_t *wanted, uint32_t *written, size_t count,
                        bool all)
{
    bool held = false;
    for (size_t i = 0; i < count; i++) {
        if (!all && wanted[i] == written[i])
            continue;
        if (!held)
            reg_write(hold, 1);
        held = true;
        written[i] = wanted[i];
        reg_write(hold + 4 * (uint32_t)(i + 1), wanted[i]);
    }
    if (held)
        reg_write(hold, 0);
}
