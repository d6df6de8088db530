#include "selftest/checks.h"

#include "protocol/reason.h"

struct finding pins_at_fault(const char *bus, uint32_t mask, const char *what)
{
    const char *text = bus;
    for (int pin = 0; mask; pin++, mask >>= 1)
        if (mask & 1)
            text = reason("%s%c%d", text, text == bus ? '[' : ',', pin);
    return FAULT(reason("%s] %s", text, what));
}
