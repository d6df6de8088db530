// What NAME.tbc.json or NAME.tbc.db says of a .tbc. That of a whole tape runs to hundreds of
// megabytes, so it is read as a stream, and of its fields only the breaks in their order are kept.
#ifndef TBC_SIDECAR_H
#define TBC_SIDECAR_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

// From `field` on, first and second fields take turns.
struct tbc_run {
    uint64_t field;
    bool is_first;
};

// A number that it does not give is 0.
struct tbc_sidecar {
    double width, height;
    double black, white, blanking; // as codes
    bool subcarrier_locked;
    struct tbc_run *runs; // to be freed, also after a failure
    size_t run_count;
};

// Each fills in a sidecar that was all zeros. The reason does not name the file.
const char *tbc_sidecar_of_json(struct tbc_sidecar *sidecar, FILE *json);
const char *tbc_sidecar_of_database(struct tbc_sidecar *sidecar, const char *path);

// Fields are added in order.
const char *tbc_sidecar_add_field(struct tbc_sidecar *sidecar, uint64_t field, bool is_first);

#endif
