#include "calc/core/sizes.h"

#include <string.h>

#define BINARY(power) (INT64_C(1) << 10 * (power))

static const Size sizes[] = {
    {"KiB", BINARY(1)}, {"Ki", BINARY(1)}, {"kB", 1000},
    {"MiB", BINARY(2)}, {"Mi", BINARY(2)}, {"MB", 1000000},
    {"GiB", BINARY(3)}, {"Gi", BINARY(3)}, {"GB", 1000000000},
    {"TiB", BINARY(4)}, {"Ti", BINARY(4)}, {"TB", 1000000000000},
    {"PiB", BINARY(5)}, {"Pi", BINARY(5)}, {"PB", 1000000000000000},
    {"EiB", BINARY(6)}, {"Ei", BINARY(6)}, {"EB", 1000000000000000000},
};

const Size *Size_named(const char *name) {
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        if (strcmp(name, sizes[i].name) == 0) {
            return &sizes[i];
        }
    }
    return NULL;
}
