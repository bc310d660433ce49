/* Working out a rational that was put off. Each term becomes its exact value, and lets go of its
 * operands. So no work is done twice, even after an interruption, and no value outlives its use. */
#ifndef AP_REAL_FORCE_H
#define AP_REAL_FORCE_H

#include "ap/real/term.h"

/* Makes x exact, and returns true; unless a part would have more than about this many bits, which
 * it finds out quickly. x is known to be rational. */
bool Force_within(Real_T x, double most_bits);

/* The bits in a number of which memory can hold so many more copies. */
double Force_room(int copies);

#endif
