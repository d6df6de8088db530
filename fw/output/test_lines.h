// The insertion test lines: ITU-T J.63's four for 625 lines, and NTC-7's two for 525.
#ifndef TEST_LINES_H
#define TEST_LINES_H

#include "protocol/standards.h"

// Loads the output's table with those of this standard. It takes some milliseconds.
void test_lines_load(const struct standard *standard);

#endif
