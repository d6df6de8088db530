// All that `get` and `set` reach by name: settings, readings, and the features' families.
#ifndef CORE_VALUES_H
#define CORE_VALUES_H

#include "protocol/claim.h"

// Each returns NULL, or the reason that it failed.
const char *value_reply(const char *name);
const char *value_set(const char *name, const char *text);

// For the firmware's own use, in place of a reply. A name that ends in `.0` picks from a list.
const char *value_read(const char *name, struct value *value);

#endif
