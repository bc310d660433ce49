/* The last mapping of bytes that Str_map or Text_map was given, in any thread. */
#ifndef COMPAT_CII_MAPPING_H
#define COMPAT_CII_MAPPING_H

#include <limits.h>
#include <stdbool.h>

#include "compat/cii/include/text.h"

/* All zeros means that there has been none. */
typedef struct Mapping {
    bool is_known;
    char images[UCHAR_MAX + 1];
} Mapping;

/* Returns the mapping that takes *from to *to, and stores it in *last. If both are null, returns
 * *last instead. Raises for what Text_map calls checked errors. */
Mapping Mapping_choose(Mapping *last, const Text_T *from, const Text_T *to);

#endif
