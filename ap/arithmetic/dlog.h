/* Discrete logarithms in a group of prime order. */
#ifndef AP_ARITHMETIC_DLOG_H
#define AP_ARITHMETIC_DLOG_H

#include "ap/integer.h"

/* The powers of g modulo an odd prime p. There are q of them, which is prime, and g is below p. */
typedef struct Subgroup {
    AP_const_T g;
    AP_const_T q;
    AP_const_T p;
} Subgroup;

/* Each sets z to the exponent below q for which g^z is h. h is in the group, and below p. */
void Dlog_rho(AP_T z, AP_const_T h, Subgroup group);

/* For a p of one digit and a q above 2^32. */
void Dlog_index(AP_T z, AP_const_T h, Subgroup group);

#endif
