/* The series 1 + r(1) y + r(1) r(2) y^2 + ..., where each r(k) is a fraction of short integers. */
#ifndef AP_SPECIAL_HYPERGEOMETRIC_H
#define AP_SPECIAL_HYPERGEOMETRIC_H

#include "ap/complex/parts.h"

/* slope * k + offset, which must fit a word for every k that is summed. */
typedef struct Linear {
    int64_t slope;
    int64_t offset;
} Linear;

/* r(k) is the product of those above, over that of those below, which are positive. */
typedef struct Hypergeometric {
    Linear above[2];
    Linear below[2];
} Hypergeometric;

/* Where to stop a series. */
typedef struct Cutoff {
    size_t count; /* of the terms taken, or 0 if none will do */
    Bound next;   /* on the first term left out */
    Bound peak;   /* on any term */
} Cutoff;

/* For a series in which |r| never rises, and |y| <= size. The terms left out add up to at most
 * twice the first of them, which is below 2^-bits. It raises Mem_Failed if the terms grow vast. */
Cutoff Hypergeometric_converge(const Hypergeometric *series, Bound size, size_t bits);

/* For any series: the first term below 2^-bits, if it is among the first `most`. */
Cutoff Hypergeometric_reach(const Hypergeometric *series, Bound size, size_t most, size_t bits);

/* Sets z, which is not y, to the sum of the terms taken, to within about 2^-bits. */
CBall_T Hypergeometric_sum(CBall_T z, const Hypergeometric *series, Cutoff cutoff, CBall_const_T y,
                           size_t bits);

#endif
