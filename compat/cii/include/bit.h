/* Bit: sets of the integers from 0 to a fixed length, less 1.
 *
 * A null pointer, unless stated, a negative length, a bit out of range and two sets of different
 * lengths are checked errors. */
#ifndef XPCALC_CII_BIT_H
#define XPCALC_CII_BIT_H

#include <xpcalc/api.h>

XPCALC_BEGIN_DECLS

typedef struct Bit_T *Bit_T;

/* Returns length bits, all 0. */
Bit_T Bit_new(int length);

/* Frees the set and clears *set. */
void Bit_free(Bit_T *set);

/* The number of bits, and of those that are 1. */
int Bit_length(Bit_T set);
int Bit_count(Bit_T set);

/* Returns bit n. */
int Bit_get(Bit_T set, int n);

/* Sets bit n to bit, which must be 0 or 1, and returns what it was. */
int Bit_put(Bit_T set, int n, int bit);

/* Clear, set or invert the bits from lo to hi, both included. lo > hi is a checked error. */
void Bit_clear(Bit_T set, int lo, int hi);
void Bit_set(Bit_T set, int lo, int hi);
void Bit_not(Bit_T set, int lo, int hi);

/* Whether s is a proper subset of t, the same as t, or either. */
int Bit_lt(Bit_T s, Bit_T t);
int Bit_eq(Bit_T s, Bit_T t);
int Bit_leq(Bit_T s, Bit_T t);

/* Calls apply for each bit from 0 up. If apply changes a later bit, it is given the new value. */
void Bit_map(Bit_T set, void apply(int n, int bit, void *cl), void *cl);

/* Return a new set of what is in either, in both, in s alone, or in just one. One of s and t may be
 * null, which stands for the empty set. */
Bit_T Bit_union(Bit_T s, Bit_T t);
Bit_T Bit_inter(Bit_T s, Bit_T t);
Bit_T Bit_minus(Bit_T s, Bit_T t);
Bit_T Bit_diff(Bit_T s, Bit_T t);

XPCALC_END_DECLS

#endif
