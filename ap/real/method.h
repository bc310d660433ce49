/* Reals that a numerical method works out, such as a root or an integral.
 *
 * Such a term holds a definition: a list of other terms, which is shared and stored as they are.
 * The method is run again whenever more digits are wanted. */
#ifndef AP_REAL_METHOD_H
#define AP_REAL_METHOD_H

#include "ap/real/term.h"

typedef struct Real_method {
    unsigned tag; /* names it in a workspace, and so never changes */

    /* Sets z to a ball for the number. The numbers in the definition have been worked out to this
     * precision. `known` is the best ball so far, which is the whole line for a term that has just
     * been loaded. */
    Ball_T (*ball)(Ball_T z, Real_T definition, Ball_const_T known, size_t bits);

    /* Whether a stored definition has a form that `ball` can take. */
    bool (*is_valid)(Real_T definition);

    bool laborious; /* thousands of digits take long, so a question about it has less patience */
} Real_method;

/* The method with this tag, or null. */
const Real_method *Method_tagged(uint64_t tag);

/* first_ball holds the number, and should be good for about ROUGH_BITS. */
Real_T Term_method(const Real_method *method, Real_T definition, Ball_const_T first_ball);

/* A link of a list: a TERM_PAIR. It is no number, and so is `free`. */
Real_T Term_pair(Real_T left, Real_T right);

#endif
