// The checks of `selftest`, one for each part of the board. None changes a slot or a setting.
#ifndef CHECKS_H
#define CHECKS_H

#include <stdbool.h>
#include <stdint.h>

// With no `why` the part is sound. Otherwise it names the pins to look at.
struct finding {
    const char *why;
    bool absent; // nothing answers, and the part is one that a board may go without
};

#define SOUND ((struct finding){0})
#define FAULT(text) ((struct finding){.why = (text)})
#define ABSENT(text) ((struct finding){.why = (text), .absent = true})

struct finding check_clocks(void);
struct finding check_sdram(void);

// Of the DAC, a cable from the output, and that input's ADC. The output carries no video meanwhile.
struct finding check_loop_a(void);
struct finding check_loop_b(void);

// The pins of `bus` that are in `mask`, which is not 0, and then `what`: "adc_a[2,7] are swapped".
struct finding pins_at_fault(const char *bus, uint32_t mask, const char *what);

#endif
