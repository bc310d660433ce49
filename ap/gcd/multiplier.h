/* A 2 by 2 matrix that is prepared once to multiply several rows. No number here is negative. */
#ifndef AP_GCD_MULTIPLIER_H
#define AP_GCD_MULTIPLIER_H

#include "ap/integer.h"
#include "xp/ntt/ntt.h"

typedef struct Multiplier {
    AP_const_T entries[NTT_ENTRIES];
    size_t longest; /* the digits of the longest entry */
    bool is_transformed;
    Ntt_factor factors[NTT_ENTRIES];
} Multiplier;

/* The choice of method expects rows whose numbers have n digits; any others are right too. The
 * result lives in the caller's scope, and refers to the entries. */
Multiplier Multiplier_prepare(AP_T matrix[2][2], size_t n);

/* Sets each z[j] = u matrix[0][j] + v matrix[1][j]. Neither may be an operand. */
void Multiplier_apply(const Multiplier *m, const AP_T z[2], AP_const_T u, AP_const_T v);

#endif
