/* The gcd of short numbers with one cofactor, on the C stack. */
#ifndef AP_GCD_COFACTOR_H
#define AP_GCD_COFACTOR_H

#include "ap/integer.h"
#include "xp/thresholds.h"

enum { COFACTOR_ROOM = GCD_COFACTOR_THRESHOLD + 2 };

/* g = s x mod y, where |s| < |y| / 2g. Both are views of the arrays. */
typedef struct Cofactor {
    struct AP_T g;
    struct AP_T s;
    XP_digit pair[2][COFACTOR_ROOM];
    XP_digit row[2][COFACTOR_ROOM];
} Cofactor;

/* Returns false if x or y is 0 or too long, and in the rare case that the s which it finds is not
 * so small. */
bool Cofactor_find(Cofactor *result, AP_const_T x, AP_const_T y);

#endif
