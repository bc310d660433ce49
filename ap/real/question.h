/* Raising the precision until a question about a real is settled. */
#ifndef AP_REAL_QUESTION_H
#define AP_REAL_QUESTION_H

#include "ap/real/term.h"

/* What one ball says. */
typedef struct Verdict {
    bool settled;
    bool holds_zero;
    Bound doubt;   /* how far the value may be from the boundary; infinite if there is none */
    size_t wanted; /* the least precision that could settle it, where that is known */
} Verdict;

typedef Verdict Question(Ball_const_T ball, size_t bits, void *closure);

typedef struct Answer {
    bool settled;           /* by a ball */
    Fraction_const_T exact; /* or else x, in the caller's scope, if it has proved to be rational */
} Answer;

/* Asks until there is an answer. If the patience, with this many more bits, runs out first, the
 * value is taken to be on the boundary, and a doubt is counted. */
Answer Question_ask(Real_T x, Question *question, void *closure, size_t more_bits);

#endif
