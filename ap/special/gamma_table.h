/* Gamma of a moderate real number, from a table that is made once it would pay. */
#ifndef AP_SPECIAL_GAMMA_TABLE_H
#define AP_SPECIAL_GAMMA_TABLE_H

#include "ap/ball/midpoint.h"

/* Sets z, which is not x, to gamma(x) or to its reciprocal, for x > 0. Returns false, and only
 * counts the call, if there is no table for it. */
bool Gamma_from_table(Ball_T z, Ball_const_T x, bool inverted, size_t bits);

#endif
