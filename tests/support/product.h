// Runs the built program as a user would, in the test's scratch folder.
#ifndef PRODUCT_H
#define PRODUCT_H

#include <jansson.h>
#include <stdbool.h>

// What a command line did. Each lasts until the next is run.
struct outcome {
    int status;
    const char *out, *err;
};

// A bash command line, formatted as by printf. It finds `backporch` and the tests' other builds
// of it on its path, and the checkout in $BACKPORCH_ROOT.
struct outcome shell(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Runs `backporch run --json OPTIONS` on commands with ';' between them. All must succeed.
void product_run(const char *options, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

// What the commands of that run replied, counted from 0. `member` is NULL for a single value.
// Each fails the test if the reply is of another type.
json_t *product_value(int command, const char *member);
double product_number(int command, const char *member);
bool product_boolean(int command, const char *member);
const char *product_string(int command, const char *member);
double product_time(int command); // seconds

bool product_can_trace(void); // not if it was built with QUICK=1

void file_write(const char *path, const char *text);
bool file_exists(const char *path);

#endif
