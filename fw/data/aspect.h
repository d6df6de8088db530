// The shape of the live picture.
#ifndef ASPECT_H
#define ASPECT_H

#include <stdbool.h>

// Whether it is 16:9, and not 4:3: by `picture.aspect`, or under `auto` by the selected input's WSS
// or CGMS-A. It is cheap, and may be called in the interrupt. No event tells of a change.
bool aspect_is_16_9(void);

// Whether a picture that was taken earlier is 16:9. Under `auto` it keeps the shape that it had.
bool aspect_chosen_or(bool was_16_9);

#endif
