// `wait until NAME OP VALUE [SECONDS]`, and the time limit of any wait.
#ifndef WAIT_UNTIL_H
#define WAIT_UNTIL_H

#include <stdint.h>

enum { LONGEST_WAIT_MS = 86400000 }; // a day

// Each returns NULL, or the reason that it failed. `words` are those after `until`.
const char *wait_until(int count, char **words);
const char *wait_parse_seconds(const char *text, uint32_t *ms);

#endif
