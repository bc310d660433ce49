/* Sets of columns that add up to 0, in a sparse matrix over GF(2). */
#ifndef AP_PRIME_QS_LANCZOS_H
#define AP_PRIME_QS_LANCZOS_H

#include <stddef.h>
#include <stdint.h>

/* Column j has a 1 in the rows that are listed from starts[j] up to starts[j + 1]. */
typedef struct Sparse {
    size_t rows;
    size_t columns;
    const size_t *starts;
    const uint16_t *ones;
} Sparse;

/* Returns a word for each column, in the caller's scope. For each bit, the columns that have it add
 * up to 0. With a few dozen more columns than rows most of those sets are not empty, but at times
 * all are. Then another seed may help. */
uint64_t *Lanczos_dependencies(const Sparse *matrix, uint64_t seed);

#endif
