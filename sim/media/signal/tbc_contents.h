// What the samples of a .tbc show that its sidecar leaves out or gets wrong. Only fixed places in
// the file are looked at, so the answers do not depend on where playing starts.
#ifndef TBC_CONTENTS_H
#define TBC_CONTENTS_H

#include "media/signal/bytes.h"
#include "media/signal/tbc_sidecar.h"

enum { TBC_WIDEST = 8192, TBC_ROWS_625 = 313, TBC_ROWS_525 = 263, TBC_SAMPLE_BYTES = 2 };

// Stands in for a sidecar. Fails unless length and contents leave no doubt.
const char *tbc_contents_describe(struct bytes *bytes, struct tbc_sidecar *sidecar);

struct tbc_levels {
    double blanking, volts_a_code;
};

// The sidecar's size must be one that a .tbc can have.
struct tbc_levels tbc_contents_levels(struct bytes *bytes, const struct tbc_sidecar *sidecar);

#endif
