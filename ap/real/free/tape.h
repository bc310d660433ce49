/* A formula as a list of steps, each after those that it uses, and the ways to run through them.
 * All of it lasts until the scope closes. */
#ifndef AP_REAL_FREE_TAPE_H
#define AP_REAL_FREE_TAPE_H

#include "ap/real/free/free.h"
#include "ap/real/free/rules.h"

enum { MOST_OPERANDS = 3 };

/* The operands are earlier steps. Those of an affine term are its core, factor and offset, and
 * those of a choice are its guard and its two values. */
typedef struct Step {
    Real_T term;
    bool varies; /* with the variable. One that does not has no operands */
    size_t count;
    size_t operands[MOST_OPERANDS];
    const Rule *rule; /* of a call */

    struct Ball_T ball; /* the last that was worked out */
    size_t bits;        /* of that, for a constant */
} Step;

typedef struct Tape {
    Step *steps; /* the last is the whole formula */
    size_t count;
    size_t capacity;
    Real_T variable;
    Free_refusal refusal; /* with another variable, the tape still serves for algebra */

    /* A slope that is not strict may have no value on a stretch where its function has one, as that
     * of sqrt(max(x, 0)) has. So a branch with no value is one that could be anything. */
    bool is_slope;

    /* The most precision to ask of a constant that a method works out. When one method runs inside
     * the evaluation of a graph, more would start a second evaluation, and so on to any depth. */
    size_t searched_bits;
} Tape;

/* If the variable is null, it is the first that is found. */
Tape *Tape_new(Real_T formula, Real_T variable);

static inline Real_T Tape_formula(const Tape *tape) {
    return tape->steps[tape->count - 1].term;
}

static inline bool Step_is_choice(const Step *step) {
    return step->varies && step->term->kind == TERM_PIECE && step->term->row != PIECE_FLOOR;
}

/* Numbers (tape.c and sweep.c). These need a tape with no refusal. */

/* A ball for a step that does not vary. */
Ball_const_T Tape_constant(const Tape *tape, Step *step, size_t bits);

/* The precision that is worth asking of a method, when so much is wanted. */
size_t Tape_useful_bits(Tape *tape, size_t bits);

void Tape_at(Tape *tape, Ball_T z, Ball_const_T x, size_t bits);

/* Where a step has two cases, as on the two sides of a pole, it may be told to take just one. */
typedef struct Cases {
    unsigned chosen; /* a bit for each such step */
    unsigned met;
} Cases;

enum { MOST_CASES = 4 };

/* Sets the span of each step, and returns the last. `cases` may be null. */
Span Tape_over(Tape *tape, Span *spans, Span x, Cases *cases, size_t bits);

/* The span of a step that varies, and is neither the variable nor a choice. */
Span Step_span(const Step *step, const Span x[MOST_OPERANDS], size_t bits);

/* As `around` in curve.h, given the spans that choose its branches. */
Bound Tape_around(Tape *tape, const Span *spans, Box x, size_t bits);

/* Algebra (algebra.c) */

/* A step made anew from other operands, under the same terms. Null if it has no value there. */
Real_T Step_real(const Step *step, Real_T const x[MOST_OPERANDS]);

/* The formula with x for its variable, or null if it has no value there. */
Real_T Tape_substitute(const Tape *tape, Real_T x);

/* Its derivative, or null if that cannot be written. A strict one has no value where the formula
 * may have no derivative. Any other is right wherever there is one, and may be anything else. */
Real_T Tape_slope(const Tape *tape, bool strict);

/* Whether the formula may hold a strict derivative, and so lack a value that it should have. */
bool Tape_has_joint(const Tape *tape);

/* Whether x is known to be 0. It raises no doubt, and x may be null. */
bool Free_is_zero(Real_T x);

/* Polynomials (expansion.c) */

typedef struct Expansion {
    size_t count;
    Real_T *coefficients; /* lowest first; null if it is no polynomial, or too long a one */
} Expansion;

Expansion Tape_expand(const Tape *tape);

/* Whether the formula is written so that f(-x) is -f(x). */
bool Tape_is_odd(const Tape *tape);

#endif
