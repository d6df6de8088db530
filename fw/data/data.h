// What the selected input carries in its field blanking. A service, or a line, is forgotten 20
// fields after it last passed its checks.
#ifndef DATA_H
#define DATA_H

#include <stdbool.h>

#include "protocol/data_lines.h"

enum service data_on_line(int line); // one of the field blanking's, in either field

// Whether the service is there, and if so its latest value. It may be called in the interrupt.
bool data_value(enum service service, uint32_t *value);

// Begins or ends the lines of data_lines.h, which are then printed whenever the command waits.
enum telling { TELL_NOTHING, TELL_FIELDS_WITH_DATA, TELL_EVERY_FIELD };
void data_tell(enum telling what);

#endif
