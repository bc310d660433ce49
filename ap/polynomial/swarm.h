/* The points that search for the roots of a polynomial together, one for each root. */
#ifndef AP_POLYNOMIAL_SWARM_H
#define AP_POLYNOMIAL_SWARM_H

#include "ap/polynomial/guess.h"
#include "ap/polynomial/newton.h"

typedef enum Seeker_state {
    SEEKER_MOVING,
    SEEKER_STALLED, /* for want of precision */
    SEEKER_SETTLED
} Seeker_state;

typedef struct Seeker {
    CBall_T point; /* once it has settled, an enclosure of a root that no other has */
    Seeker_state state;
} Seeker;

typedef struct Swarm {
    Newton newton;
    size_t count;
    Seeker *seekers;
    size_t bits;
} Swarm;

/* From each point to x, which is 0 where the precision cannot tell them apart. The array lasts
 * until the scope closes. */
Guess *Swarm_offsets(const Swarm *swarm, CBall_const_T x);

/* Moves each tight group of points that have not settled straight to the scale of its roots. */
void Swarm_regroup(Swarm *swarm);

#endif
