/* The representation of Real: a graph of terms, each one operation on at most two others.
 *
 * Inside this folder, a function that returns a Real_T returns one that the current scope holds, or
 * one that its operands do. Nothing is freed by hand. */
#ifndef AP_REAL_TERM_H
#define AP_REAL_TERM_H

#include "ap/ball/midpoint.h"
#include "ap/fraction/parts.h"
#include "ap/real/real.h"

typedef enum Term_kind {
    TERM_RATIONAL, /* fractions[0] */
    TERM_PI,
    TERM_SURD, /* the square root of n, which is not a square */

    TERM_AFFINE, /* fractions[0] + fractions[1] * left, where the factor is not 0 */
    TERM_POWER,  /* left^n */
    TERM_ROOT,   /* the n-th root of left */

    TERM_CALL, /* function(left) */

    TERM_ADD, /* of left and right */
    TERM_SUB,
    TERM_MUL,
    TERM_DIV
} Term_kind;

enum { ROUGH_BITS = 128, ROUGH_DIGITS = 3 };

/* A ball that was worked out with more than the rough precision. */
typedef struct Fine {
    struct Ball_T ball;
    size_t bits;
} Fine;

/* Every term has a rough ball from the start, held in the term itself. So a new term costs the same
 * however long its history is, and most questions need nothing more. */
struct Real_T {
    uint32_t references;
    uint32_t uses;      /* the references that are from other terms */
    uint32_t served;    /* the uses that have been worked out from the fine ball */
    uint32_t depth;     /* of the graph under it */
    uint32_t leaf_bits; /* of the longest exact number under it */
    uint32_t gap;       /* see gap.h */
    uint8_t kind;
    bool hopeless; /* see gap.h */

    uint8_t length; /* the rough ball */
    bool negative;
    XP_digit digits[ROUGH_DIGITS];
    int64_t scale;
    Bound radius;

    union {
        Fine *fine; /* or null */
        Real_T next_dead;
    };
    Real_T left;
    union {
        Real_T right;
        int64_t n;
        const struct Real_function *function;
    };
    struct Fraction_T fractions[];
};

static inline Real_T Term_right(Real_T x) {
    return x->kind >= TERM_ADD ? x->right : NULL;
}

static inline struct Ball_T Term_rough(Real_T x) {
    return (struct Ball_T){{x->digits, x->length, 0, x->negative}, x->scale, x->radius};
}

static inline bool Term_calls(Real_T x, const struct Real_function *function) {
    return x->kind == TERM_CALL && x->function == function;
}

static inline size_t Term_fraction_count(Term_kind kind) {
    return kind == TERM_AFFINE ? 2 : kind == TERM_RATIONAL;
}

static inline size_t Term_operand_count(Term_kind kind) {
    return kind >= TERM_ADD ? 2 : kind >= TERM_AFFINE;
}

static inline bool Term_has_n(Term_kind kind) {
    return kind == TERM_SURD || kind == TERM_POWER || kind == TERM_ROOT;
}

/* These make a term as it is written, for operands in its domain. left may be null for a
 * constant. */
Real_T Term_rational(Fraction_const_T value);
Real_T Term_affine(Fraction_const_T offset, Fraction_const_T factor, Real_T core);
Real_T Term_unary(Term_kind kind, Real_T left, int64_t n);
Real_T Term_call(const struct Real_function *function, Real_T left);
Real_T Term_binary(Term_kind kind, Real_T left, Real_T right);

/* A term in pieces. Those that its kind does not have are zeros. */
typedef struct Term_parts {
    Term_kind kind;
    const struct Real_function *function;
    int64_t n;
    Fraction_const_T fractions[2];
    Real_T operands[2];
} Term_parts;

/* The number that stands for a term's kind, and its function, in a workspace. */
unsigned Term_tag(Real_T x);

/* Sets the kind and the function from a tag. Returns false if no term has that tag. */
bool Term_untag(Term_parts *parts, uint64_t tag);

/* Returns null if no such term could have been made. */
Real_T Term_rebuild(const Term_parts *parts);

/* Whether two terms are written alike, as far as a short look can tell. */
bool Term_same(Real_T x, Real_T y);

/* Closes the scope, and returns a new reference to x, which may be null. */
Real_T Term_keep(Scope scope, Real_T x);

void Term_drop_fine(Real_T x);

/* Works out the rough ball of a new term. */
void Term_start(Real_T x);

/* Returns a view of a ball for x that was worked out with at least this precision. It lasts until
 * the next evaluation. */
struct Ball_T Term_evaluate(Real_T x, size_t bits);

#endif
