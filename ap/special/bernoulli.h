/* A cache of the Bernoulli numbers, for the series that are made of them. */
#ifndef AP_SPECIAL_BERNOULLI_H
#define AP_SPECIAL_BERNOULLI_H

#include "ap/fraction/parts.h"

/* Returns an array whose k-th item is B(2k), for 1 <= k <= count. It lasts until the next call. */
Fraction_const_T Bernoulli_table(size_t count);

#endif
