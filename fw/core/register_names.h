// The registers by name. The tables are generated from the register map, and end with zeros.
#ifndef REGISTER_NAMES_H
#define REGISTER_NAMES_H

#include <stdbool.h>
#include <stdint.h>

struct register_name {
    const char *name;
    uint16_t offset;
    bool writable : 1, stable : 1;
    bool read_acts : 1; // reading it changes something
};

struct register_page {
    const char *name;
    uint32_t address;
    const struct register_name *registers;
};

extern const struct register_page register_pages[];

#endif
