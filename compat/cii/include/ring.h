/* Ring: a circle of pointers, indexed from 0, that can be turned.
 *
 * A null ring, an index or a position out of range and removing from an empty ring are checked
 * errors. After Mem_Failed a ring is as it was. Ring_add, Ring_remove and Ring_rotate take time in
 * proportion to the distance from the nearer end, and the rest take constant amortised time. */
#ifndef XPCALC_CII_RING_H
#define XPCALC_CII_RING_H

#include <xpcalc/api.h>

XPCALC_BEGIN_DECLS

typedef struct Ring_T *Ring_T;

/* Returns an empty ring. */
Ring_T Ring_new(void);

/* Returns a ring of the arguments before the first null pointer. */
Ring_T Ring_ring(void *x, ...);

/* Frees the ring, but not what it points to, and clears *ring. */
void Ring_free(Ring_T *ring);

/* The number of values. */
int Ring_length(Ring_T ring);

/* Returns value i. */
void *Ring_get(Ring_T ring, int i);

/* Replaces value i, and returns the old one. */
void *Ring_put(Ring_T ring, int i, void *x);

/* Add x and return it. Positions lie between values, as in Text: 1 is before the first, 0 is after
 * the last, and -1 is before the last. */
void *Ring_add(Ring_T ring, int pos, void *x);
void *Ring_addlo(Ring_T ring, void *x);
void *Ring_addhi(Ring_T ring, void *x);

/* Remove and return value i, the first value or the last. */
void *Ring_remove(Ring_T ring, int i);
void *Ring_remlo(Ring_T ring);
void *Ring_remhi(Ring_T ring);

/* Turns the ring so that value n, modulo the length, becomes value 0. It is a checked error for n
 * or -n to be more than the length. */
void Ring_rotate(Ring_T ring, int n);

XPCALC_END_DECLS

#endif
