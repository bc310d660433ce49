/* The prime factors of a number, as a list. */
#ifndef AP_ARITHMETIC_FACTORS_H
#define AP_ARITHMETIC_FACTORS_H

#include "ap/integer.h"

typedef struct Factor {
    struct AP_T prime; /* a view */
    size_t exponent;
} Factor;

typedef struct Factors {
    size_t count;
    Factor *items; /* from the least prime up */
} Factors;

/* The list lives in the caller's scope. n < 1 is a checked error. */
Factors Factors_of(AP_const_T n);

/* Sets z to the order of a modulo a prime p that does not divide it, and returns the factors of
 * that, some with the exponent 0. They live in the caller's scope. z is neither a nor p. */
Factors Factors_of_order(AP_T z, AP_const_T a, AP_const_T p);

#endif
