/* The representation of Real: a graph of terms, each one operation on at most two others.
 *
 * Inside this folder, a function that returns a Real_T returns one that the current scope holds, or
 * one that its operands do. Nothing is freed by hand. */
#ifndef AP_REAL_TERM_H
#define AP_REAL_TERM_H

#include "ap/ball/midpoint.h"
#include "ap/fraction/parts.h"
#include "ap/real/real.h"
#include "ap/real/residue.h"

typedef enum Term_kind {
    TERM_RATIONAL, /* *exact */
    TERM_PI,
    TERM_SURD,      /* the square root of n, which is not a square */
    TERM_FACTORIAL, /* n! */
    TERM_CONSTANT,  /* the n-th of those in special.h */
    TERM_BALL,      /* what is left of a history: near fractions[0] * B^n */
    TERM_VARIABLE,  /* of a formula: see free/free.h */

    TERM_AFFINE,     /* fractions[0] + fractions[1] * left, where the factor is not 0 */
    TERM_POWER,      /* left^n */
    TERM_VAST_POWER, /* left^fractions[0], for a rational that is not 0, and a long integer */
    TERM_ROOT,       /* the n-th root of left */
    TERM_CALL,       /* function(left) */
    TERM_SUM,        /* left + the addends */
    TERM_METHOD,     /* what a method makes of the definition left: see method.h */

    TERM_ADD, /* of left and right */
    TERM_SUB,
    TERM_MUL,
    TERM_DIV,
    TERM_APPLY, /* a row of special.h */
    TERM_PIECE, /* a row of free/free.h */
    TERM_PAIR
} Term_kind;

enum { ROUGH_BITS = 128, ROUGH_DIGITS = 3 };

/* A ball that was worked out with more than the rough precision. */
typedef struct Fine {
    struct Ball_T ball;
    size_t bits;
} Fine;

/* What a ball, and a rational that has been put off, have after their fractions. */
typedef struct Facts {
    Residue residue;
    union {
        Bound length; /* on the bits of the numerator, and on those of the denominator */
        Bound radius; /* of a ball */
    };
} Facts;

/* Every term has a rough ball from the start, held in the term itself. So a new term costs the same
 * however long its history is, and most questions need nothing more. A term that is shared never
 * changes its value, but it may come to be written otherwise: see force.h and history.h. */
struct Real_T {
    uint32_t references;
    uint32_t uses;      /* the references that are from other terms */
    uint32_t served;    /* the uses that have been worked out from the fine ball */
    uint32_t depth;     /* of the graph under it */
    uint32_t leaf_bits; /* of the longest exact number under it */
    uint32_t gap;       /* see gap.h */
    uint8_t kind;
    uint8_t grains; /* the size of its block */
    uint8_t row;
    uint8_t asked; /* for a remainder, up to a few times */

    bool hopeless : 1; /* see gap.h */
    bool rational : 1; /* these two say what is known, and may be false of what is true */
    bool integer : 1;
    bool deferred : 1;  /* it, or a term under it, is or was a rational that is put off */
    bool dropped : 1;   /* a ball stands for some of its history */
    bool free : 1;      /* it has no value, since it depends on a variable or is a list */
    bool searched : 1;  /* it, or a term under it, is worked out by a method */
    bool laborious : 1; /* and that is a laborious one */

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
        const struct Real_method *method;
        Fraction_T exact; /* in the block, unless the term has been forced */
        struct Addends *addends;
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
    return kind == TERM_AFFINE
               ? 2
               : kind == TERM_RATIONAL || kind == TERM_BALL || kind == TERM_VAST_POWER;
}

static inline Fraction_const_T Term_fraction(Real_T x, size_t index) {
    return x->kind == TERM_RATIONAL ? x->exact : &x->fractions[index];
}

static inline Facts *Term_facts(Real_T x) {
    return (Facts *)&x->fractions[Term_fraction_count(x->kind)];
}

static inline bool Term_is_put_off(Real_T x) {
    return x->rational && x->kind != TERM_RATIONAL;
}

static inline bool Term_is_power_of_positive(Real_T x) {
    return x->kind == TERM_POWER && x->left->kind == TERM_RATIONAL &&
           AP_sign(&x->left->exact->numerator) > 0;
}

static inline bool Term_has_sign(Real_T x) {
    struct Ball_T rough = Term_rough(x);
    return Bound_less(rough.radius, Ball_size_down(&rough));
}

static inline size_t Term_operand_count(Term_kind kind) {
    return kind >= TERM_ADD ? 2 : kind >= TERM_AFFINE;
}

static inline bool Term_has_n(Term_kind kind) {
    return kind == TERM_SURD || kind == TERM_FACTORIAL || kind == TERM_CONSTANT ||
           kind == TERM_BALL || kind == TERM_POWER || kind == TERM_ROOT;
}

/* These make a term as it is written, for operands in its domain. left may be null for a
 * constant. */
Real_T Term_rational(Fraction_const_T value);
Real_T Term_affine(Fraction_const_T offset, Fraction_const_T factor, Real_T core);
Real_T Term_unary(Term_kind kind, Real_T left, int64_t n);
Real_T Term_call(const struct Real_function *function, Real_T left);
Real_T Term_binary(Term_kind kind, Real_T left, Real_T right);
Real_T Term_apply(unsigned row, Real_T left, Real_T right);
Real_T Term_piece(unsigned row, Real_T left, Real_T right);
Real_T Term_vast_power(Real_T left, Fraction_const_T exponent);

/* It takes *addends, and clears it. */
Real_T Term_sum(Real_T left, struct Addends **addends);

/* A ball for a number of which so much else is known. */
Real_T Term_ball(Ball_const_T ball, bool rational, bool integer, Residue residue);

/* Makes x, which is put off, the rational that it is equal to, and takes the digits of that. */
void Term_become(Real_T x, Fraction_T value);

/* Gives up the reference that one term has to another. */
void Term_detach(Real_T operand);

/* Whether two terms are written alike, as far as a short look can tell. */
bool Term_same(Real_T x, Real_T y);

/* Returns an empty slot, whose real is freed when the scope closes. */
Real_T *Term_slot(void);

/* Closes the scope, and returns a new reference to x, which may be null. */
Real_T Term_keep(Scope scope, Real_T x);

void Term_drop_fine(Real_T x);

typedef Ball_T Ball_operation(Ball_T z, Ball_const_T x, Ball_const_T y, size_t bits);

/* That of a kind from TERM_ADD to TERM_DIV. */
Ball_operation *Term_operation(Term_kind kind);

/* Works out the rough ball of a new term. */
void Term_start(Real_T x);

/* Gives it this one instead. */
void Term_set_rough(Real_T x, Ball_const_T ball);

/* For a sum that grows in place. After a raise the ball is as it was. */
void Term_add_to_rough(Real_T x, Ball_const_T ball, bool subtracted);

/* Returns a view of a ball for x that was worked out with at least this precision. It lasts until
 * the next evaluation. */
struct Ball_T Term_evaluate(Real_T x, size_t bits);

#endif
