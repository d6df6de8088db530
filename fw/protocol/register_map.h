// The registers and their fields by name, from tables that the register map generates.
#ifndef REGISTER_MAP_H
#define REGISTER_MAP_H

#include <stdbool.h>
#include <stdint.h>

#define REGISTER_PREFIX "reg." // as `get` names them

// Every firmware holds these words and then REGISTER_MAP_ID, so that a loader can tell its map.
#define REGISTER_MAP_MARK "backporch register map "

// A page, a register of it, or a field of that: the names below its own are NULL.
struct register_part {
    const char *page, *name, *field;
    uint32_t address;
    uint32_t mask; // of a register, that of all its fields
    bool writable, stable;
    bool read_acts; // reading it changes something
    bool is_signed; // of a register, if it is one signed field from bit 0
    bool tied;      // a field whose neighbours would not keep their bits if it were written alone
};

// Takes PAGE, PAGE.REGISTER or PAGE.REGISTER.FIELD, with or without the prefix. Returns NULL, or
// the reason, with the name that may have been meant.
const char *register_find(const char *name, struct register_part *part);

// Visits what lies directly in `parent`, or with NULL the pages, until a visit returns false.
typedef bool register_visitor(const struct register_part *part, void *context);
void register_visit(const struct register_part *parent, register_visitor *visit, void *context);

enum { REGISTER_NAME_SIZE = 80 };
char *register_name(char text[REGISTER_NAME_SIZE], const struct register_part *part);

#endif
