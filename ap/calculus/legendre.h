/* The nodes and weights of Gauss-Legendre rules on [-1, 1]. They are cached. */
#ifndef AP_CALCULUS_LEGENDRE_H
#define AP_CALCULUS_LEGENDRE_H

#include "ap/ball/midpoint.h"

enum { MOST_LEGENDRE_PAIRS = 1 << 15 };

/* The least count of pairs of nodes, from this one up, for which there is a rule. */
size_t Legendre_round(size_t pairs);

/* Sets node to the positive one of a pair of nodes, and weight to the weight of each. A rule that
 * has to be made anew is made with `ample` bits, if that is more than these need. */
void Legendre_pair(Ball_T node, Ball_T weight, size_t pairs, size_t index, size_t bits,
                   size_t ample);

#endif
