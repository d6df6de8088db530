// Restarts and bus faults.
#ifndef SYSTEM_H
#define SYSTEM_H

// What made the CPU restart, with the address, or NULL after power-up.
const char *system_mishap(void);

// The last access that nothing answered or that would have changed the code, if there has been one
// since the last call, or NULL.
const char *system_take_fault(void);

#endif
