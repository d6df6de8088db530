// Hands libFuzzer the target that FUZZ_TARGET names.
#include <string.h>

#include "fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *name = getenv("FUZZ_TARGET");
    const struct fuzz_entry *target = fuzz_targets;
    while (name && target->name && strcmp(target->name, name) != 0)
        target++;
    fuzz_require(name && target->name);
    target->run(data, size);
    return 0;
}
