/* Gaps: visible reasons for a value to lie very near a boundary, yet not on it. 1 + exp(-12000) has
 * a gap of 17,000 bits between its parts, and so has cos(exp(-12000)). */
#ifndef AP_REAL_GAP_H
#define AP_REAL_GAP_H

#include "ap/real/term.h"

/* A wider gap, in bits, takes too long to cross, and does not count. */
enum { WIDEST_GAP_LOG = 24, WIDEST_GAP = 1 << WIDEST_GAP_LOG };

/* From the rough balls, notes the widest gap in x or under it; and whether it is hopeless, since
 * numbers wider than any gap have cancelled there. It notes the longest exact number too, which
 * forcing may have brought to light. */
void Gap_note(Real_T x);

/* The same, to a whole digit, for a sum that is about to gain an addend with this ball. */
void Gap_note_addend(Real_T sum, Ball_const_T addend);

#endif
