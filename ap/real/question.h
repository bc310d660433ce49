/* Raising the precision until a question about a real is settled. */
#ifndef AP_REAL_QUESTION_H
#define AP_REAL_QUESTION_H

#include "ap/real/simplify.h"

/* What one ball says. */
typedef struct Verdict {
    bool settled;
    Bound doubt;   /* how far the value may be from the boundary; infinite if there is none */
    size_t wanted; /* the least precision that could settle it, where that is known */
} Verdict;

typedef Verdict Question(Ball_const_T ball, size_t bits, void *closure);

typedef struct Inquiry {
    Question *question;
    void *closure;
    size_t more_bits; /* of patience */
    bool wants_sign;  /* and nothing else */
} Inquiry;

typedef struct Answer {
    bool settled; /* by a ball */
    Proof proof;  /* or else by this, unless it is empty */
} Answer;

/* Asks until there is an answer. If the patience runs out first, the value is taken to be on the
 * boundary, and a doubt is counted. */
Answer Question_ask(Real_T x, Inquiry inquiry);

#endif
