/* A real that is made from put-off values may be one of the exact cases, as the square root of a
 * long square is. That shows if it is made again from their exact values. */
#ifndef AP_REAL_REPLAY_H
#define AP_REAL_REPLAY_H

#include "ap/real/term.h"

/* Whether x is a short formula in such values. */
bool Replay_applies(Real_T x);

/* The value of x in the current scope, if that shows it to be rational, and no value on the way is
 * too long to force. Otherwise null. */
Fraction_const_T Replay_exactly(Real_T x, double most_bits);

#endif
