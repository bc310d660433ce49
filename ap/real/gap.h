/* Gaps: visible reasons for a value to lie very near a boundary, yet not on it. 1 + exp(-12000) has
 * a gap of 17,000 bits between its parts, and so has cos(exp(-12000)). */
#ifndef AP_REAL_GAP_H
#define AP_REAL_GAP_H

#include "ap/real/term.h"

/* A wider gap takes too long to cross, and does not count. */
enum { WIDEST_GAP_LOG = 24 };

/* The logarithm of the widest gap in x or under it, rounded up, as far as rough balls show it. */
uint8_t Gap_of(Real_T x);

#endif
