#ifndef COUNT_H
#define COUNT_H

// How many elements an array has.
#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

#endif
