/* The power of a prime in a put-off value, which can often be told from those in its operands. It
 * shows that 1.05^1000000000 is no integer, where a ball would need millions of digits. */
#ifndef AP_REAL_VALUATION_H
#define AP_REAL_VALUATION_H

#include "ap/real/term.h"

/* Whether some prime shows that x * base^places is not an integer. x is rational, and has all its
 * history. */
bool Valuation_rules_out(Real_T x, int base, int64_t places);

#endif
