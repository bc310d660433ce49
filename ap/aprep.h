/* APRep: the representation of integers and fractions, for a program that keeps them in memory of
 * its own, or that reads and writes their digits.
 *
 *     struct AP_T z = {0};
 *     AP_factorial_to(&z, 100);
 *     printf("%zu digits of 64 bits\n", z.length);
 *     APRep_clear(&z);
 *
 * Such a number may be moved by assignment, and passed to any function but AP_free. In C++, write
 * XPCALC_OPAQUE(AP_T) for the structure. */
#ifndef XPCALC_APREP_H
#define XPCALC_APREP_H

#include <stdbool.h>

#include "ap.h"

XPCALC_BEGIN_DECLS

/* A sign and a magnitude. All zeros is the number 0.
 *
 * A view is a number whose capacity is 0 although it has digits: they belong to something else,
 * which must not change while the view is in use, not even as the destination of the same call. A
 * view need not be cleared, and as a destination it first gets digits of its own. */
XPCALC_OPAQUE(AP_T) {
    uint64_t *digits; /* lowest first */
    size_t length;    /* the top digit is not 0 */
    size_t capacity;
    bool negative; /* never for zero */
};

/* The parts have no common factor, and the denominator is positive. All zeros is not a value, but
 * it may be a destination. */
XPCALC_OPAQUE(Fraction_T) {
    XPCALC_OPAQUE(AP_T) numerator;
    XPCALC_OPAQUE(AP_T) denominator;
};

/* Gives z room for capacity digits, keeping its value even after Mem_Failed, and returns the
 * digits, which may have moved. Call it before writing any. */
uint64_t *APRep_reserve(AP_T z, size_t capacity);

/* Frees the digits of z, which becomes 0. */
void APRep_clear(AP_T z);

XPCALC_END_DECLS

#endif
