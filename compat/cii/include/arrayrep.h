/* ArrayRep: the inside of an Array_T. */
#ifndef XPCALC_CII_ARRAYREP_H
#define XPCALC_CII_ARRAYREP_H

#include "array.h"

XPCALC_BEGIN_DECLS

struct Array_T {
    int length;
    int size;
    char *array; /* null if length is 0 */
};

/* Makes *array describe the caller's elements at ary. It is a checked error unless ary is null just
 * when length is 0. To resize or free the array, its memory must have come from Mem. */
void ArrayRep_init(Array_T array, int length, int size, void *ary);

XPCALC_END_DECLS

#endif
