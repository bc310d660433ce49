/* Raising the precision until a question about a real is settled. */
#ifndef AP_REAL_QUESTION_H
#define AP_REAL_QUESTION_H

#include "ap/real/simplify.h"

/* Raised when a value has dropped its history, and what is left cannot answer. */
extern const Except_T Question_Exhausted;

/* Raised by a question about a term that is free. */
extern const Except_T Question_Free;

/* What one ball says. */
typedef struct Verdict {
    bool settled;
    Bound doubt;      /* how far the value may be from the boundary; infinite if there is none */
    size_t wanted;    /* the least precision that could settle it, where that is known */
    bool on_boundary; /* by its residue, so all but certainly */
} Verdict;

typedef Verdict Question(Ball_const_T ball, size_t bits, void *closure);

typedef struct Inquiry {
    Question *question;
    void *closure;
    size_t more_bits; /* of patience */
    bool wants_sign;  /* and nothing else */
    bool quiet;       /* it gives up with neither a doubt nor an error */
} Inquiry;

typedef struct Answer {
    bool settled; /* by a ball */
    Proof proof;  /* or else by this, unless it is empty */
} Answer;

/* Asks until there is an answer. If the patience runs out first, the value is taken to be on the
 * boundary, and a doubt is counted. */
Answer Question_ask(Real_T x, Inquiry inquiry);

enum { SIGN_UNKNOWN = 2 };

/* The sign of x, or that. */
int Question_sign_quietly(Real_T x);

/* floor(log |x|) to the base, or one less, for an x that is not 0. */
int64_t Question_least_exponent(Real_T x, int base);

#endif
