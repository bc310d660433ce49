/* Units of size, such as GiB and kB. */
#ifndef CALC_CORE_SIZES_H
#define CALC_CORE_SIZES_H

#include <stdint.h>

typedef struct Size {
    const char *name;
    int64_t bytes;
} Size;

/* The unit that is spelled so, or null. */
const Size *Size_named(const char *name);

#endif
