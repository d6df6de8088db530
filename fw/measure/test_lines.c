#include "measure/test_lines.h"

#include <stdlib.h>

#include "core/feature.h"
#include "line/recorder.h"

enum { TIP_US = 2, PORCH_US = 8, PICTURE_US = 11, TOLERANCE_PERCENT = 14 };

static const struct test_system j63 = {
    .first_line = 6,
    .last_line = 22,
    .last_empty_line = 22,
    .rise = US(12),
    .bar_end = US(22),
    .pulse = US(26),
    .pulse_ns = 200,
    .pulse_reach = US(2),
    .modulated_pulse = {US(32), US(2.7)},
    .chroma_levels = {US(16), US(20), US(25)},
    .chroma_parts = {1, 3, 5},
    .pedestal = {US(31), US(1)},
    .first_riser = US(40),
    .last_riser = US(56),
    .tread_reach = US(1.2),
    .flag = {US(14), US(1)},
    .flag_base = {US(18), US(1)},
    .packet_percent = 100,
    .packets = {US(26), US(32), US(38), US(44), US(50), US(56)},
    .packet_khz = {500, 1000, 2000, 4000, 4800, 5800},
    .packet_parts = 3,
};

static const struct test_system ntc7 = {
    .first_line = 10,
    .last_line = 21,
    .last_empty_line = 19,
    .rise = US(11.9),
    .bar_end = US(29.8),
    .pulse = US(33.8),
    .pulse_ns = 250,
    .pulse_reach = US(1.5),
    .modulated_pulse = {US(37.2), US(2.1)},
    .chroma_levels = {US(47.7), US(51.7), US(56.6)},
    .chroma_parts = {1, 2, 4},
    .pedestal = {US(44.5), US(0.5)},
    .first_riser = US(45.7),
    .last_riser = US(57.6),
    .tread_reach = US(0.9),
    .flag = {US(13.9), US(1)},
    .flag_base = {US(8.8), US(0.3)},
    .packet_percent = 50,
    .packets = {US(19.9), US(25.5), US(29.5), US(33.5), US(37.5), US(41.4)},
    .packet_khz = {500, 1000, 2000, 3000, 3580, 4200},
    .packet_parts = 2,
};

// clang-format off
const struct test_line test_lines[] = {
    // J.63 line 17
    {625, ELEMENT_BAR | ELEMENT_MODULATED_PULSE | ELEMENT_STEPS, {US(37), US(1)},
     {{16, 100}, {13, 100}, {20, 100}, {23, 0}, {28, 0}, {31, 41},
      {36, 0}, {41, 20}, {45, 40}, {49, 60}, {53, 80}, {58, 100}}},
    // J.63 line 330
    {625, ELEMENT_BAR | ELEMENT_STEPS | ELEMENT_STEPS_CHROMA, {US(28.6), US(0.5)},
     {{16, 100}, {13, 100}, {20, 100}, {23, 0}, {28, 0}, {32, 0},
      {36, 0}, {41, 20}, {45, 40}, {49, 60}, {53, 80}, {58, 100}}},
    // J.63 line 18
    {625, ELEMENT_MULTIBURST, {US(9.5), US(0.7)},
     {{13, 100}, {14, 100}, {17, 25}, {18, 25}, {21, 62}, {22, 62},
      {31, 62}, {37, 62}, {43, 62}, {49, 62}, {55, 62}, {60, 62}}},
    // J.63 line 331
    {625, ELEMENT_CHROMA_LEVELS, {US(9.5), US(0.7)},
     {{30, 100}, {10, 0}, {13, 100}, {29, 100}, {31, 100}, {32, 100},
      {36, 100}, {41, 100}, {46, 100}, {51, 100}, {56, 100}, {60, 100}}},
    // NTC-7 composite
    {525, ELEMENT_BAR | ELEMENT_MODULATED_PULSE | ELEMENT_STEPS | ELEMENT_STEPS_CHROMA,
     {US(40.1), US(0.6)},
     {{20, 100}, {13, 100}, {17, 100}, {28, 100}, {31, 0}, {40, 0},
      {43, 0}, {47, 18}, {50, 36}, {53, 54}, {56, 72}, {59, 90}}},
    // NTC-7 combination
    {525, ELEMENT_MULTIBURST | ELEMENT_CHROMA_LEVELS, {US(8.8), US(0.3)},
     {{13, 100}, {14, 100}, {25, 50}, {29, 50}, {33, 50}, {37, 50},
      {41, 50}, {44, 50}, {47, 50}, {51, 50}, {56, 50}, {60, 50}}},
};
// clang-format on

const struct test_system *test_system(const struct standard *standard)
{
    return standard->lines == 625 ? &j63 : &ntc7;
}

bool outline_is(const int16_t outline[OUTLINE_US], const struct test_line *line)
{
    int32_t porch = outline[PORCH_US], top = outline[line->probes[0].us] - porch;
    if (top <= (porch - outline[TIP_US]) / 2 || top <= 0)
        return false;
    for (size_t i = 1; i < COUNT(line->probes); i++) {
        const struct probe *probe = &line->probes[i];
        if (abs((outline[probe->us] - porch) * 100 / top - probe->percent) > TOLERANCE_PERCENT)
            return false;
    }
    return true;
}

void outline_take(int16_t outline[OUTLINE_US], const int16_t *samples)
{
    for (int us = 0; us < OUTLINE_US; us++) {
        int32_t sum = 0;
#pragma GCC unroll 27
        for (int i = 0; i < US(1); i++)
            sum += samples[i];
        outline[us] = (int16_t)(sum / 4);
        samples += US(1);
    }
}

enum quietness outline_quietness(const int16_t outline[OUTLINE_US])
{
    int32_t low = INT16_MAX, high = INT16_MIN, sync = outline[PORCH_US] - outline[TIP_US];
    for (int us = PICTURE_US; us < OUTLINE_US; us++) {
        low = outline[us] < low ? outline[us] : low;
        high = outline[us] > high ? outline[us] : high;
    }
    if (high - low >= sync / 3 || abs((high + low) / 2 - outline[PORCH_US]) >= sync / 3)
        return NOT_QUIET;
    return high - low < sync / 16 ? QUIET : ROUGHLY_QUIET;
}
