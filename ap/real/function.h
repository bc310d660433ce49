/* The real functions of one operand. Each is a row, which stands beside its exact cases, and a
 * routine on balls. Making, evaluating, simplifying and storing a term all read that row. */
#ifndef AP_REAL_FUNCTION_H
#define AP_REAL_FUNCTION_H

#include "ap/real/term.h"

typedef enum End_kind { END_NONE, END_OPEN, END_CLOSED } End_kind;

/* One end of a domain. The function has an exact case at a closed one. */
typedef struct End {
    End_kind kind;
    int at;
} End;

typedef enum Parity { PARITY_NONE, PARITY_EVEN, PARITY_ODD } Parity;

typedef struct Real_function {
    unsigned tag; /* names it in a workspace, and so never changes */
    Ball_T (*ball)(Ball_T z, Ball_const_T x, size_t bits);
    End low;
    End high;

    /* The value, if it is simpler than a call, and otherwise null. It may be left out, and need not
     * know that an odd function is 0 at 0. */
    Real_T (*exact)(Real_T x);

    /* If not null, whether x is known to be outside the domain, though between its ends. Whoever
     * calls such a function has seen to that, so this only checks terms that were stored. */
    bool (*lacks)(Real_T x);
    const struct Real_function *undoes; /* f(undoes(x)) is x */
    Parity parity;
    bool hyperbolic; /* it is made of both e^x and e^-x */
    bool nears_one;  /* for a large x, it is about 1 + 2^-x */
} Real_function;

extern const Real_function Function_abs, Function_exp, Function_ln, Function_sin, Function_cos,
    Function_asin, Function_acos, Function_atan, Function_sinh, Function_cosh, Function_tanh,
    Function_asinh, Function_acosh, Function_atanh;

/* Only for addends: as terms, roots have kinds of their own. */
extern const Real_function Function_square_root;

/* The function with this tag, or null. */
const Real_function *Function_tagged(uint64_t tag);

/* f(x) in the current scope, or null if x is outside the domain. */
Real_T Function_apply(const Real_function *f, Real_T x);

/* The same, as a new reference. */
Real_T Function_call(const Real_function *f, Real_T x);

#endif
