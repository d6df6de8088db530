// The ADCs and the DAC. The parameters are those of rtl/backporch.sv, and a build that changes one
// there defines the same here.
#ifndef CONVERTERS_H
#define CONVERTERS_H

#include <stdbool.h>
#include <stdint.h>

#ifndef ADC_BITS
#define ADC_BITS 12
#endif
#ifndef ADC_TWOS_COMPLEMENT
#define ADC_TWOS_COMPLEMENT 0
#endif
#ifndef ADC_INVERTED
#define ADC_INVERTED 0
#endif
#ifndef ADC_DELAY
#define ADC_DELAY 8
#endif
#ifndef DAC_BITS
#define DAC_BITS 10
#endif
#ifndef DAC_TWOS_COMPLEMENT
#define DAC_TWOS_COMPLEMENT 0
#endif
#ifndef DAC_INVERTED
#define DAC_INVERTED 0
#endif
#ifndef DAC_DELAY
#define DAC_DELAY 2
#endif

// Straight binary to the converter's coding, or back.
static inline uint16_t converter_recode(int code, int bits, bool twos_complement, bool inverted)
{
    return (uint16_t)(code ^ twos_complement << (bits - 1) ^ (inverted ? (1 << bits) - 1 : 0));
}

// -1 V to +1 V, rounded to the nearest code and clipped.
static inline uint16_t adc_code(float volts)
{
    const int codes = 1 << ADC_BITS;
    float level = (volts + 1) * ((float)codes / 2) + 0.5F;
    int code = level < 0 ? 0 : level >= (float)codes ? codes - 1 : (int)level;
    return converter_recode(code, ADC_BITS, ADC_TWOS_COMPLEMENT, ADC_INVERTED);
}

// As in dac_pkg.sv: in codes of 10 bits, 0 V is 330, and 512 are 700 mV.
static inline double dac_volts(uint16_t pins)
{
    int code = converter_recode(pins, DAC_BITS, DAC_TWOS_COMPLEMENT, DAC_INVERTED);
    return (code * (1024.0 / (1 << DAC_BITS)) - 330) * (0.7 / 512);
}

#endif
