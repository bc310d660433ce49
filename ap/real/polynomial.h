/* Short sums of products of letters, in one canonical order, and quotients of those.
 *
 * A letter stands for a real number of which next to nothing is known, so what cancels here cancels
 * for any values. All of it lasts until the scope closes, and nothing changes once it is made. */
#ifndef AP_REAL_POLYNOMIAL_H
#define AP_REAL_POLYNOMIAL_H

#include "ap/real/form.h"

typedef struct Letter Letter;

/* Only a positive letter has an exponent that is not whole. That of an integer is between 0 and 1.
 */
typedef struct Power {
    const Letter *letter;
    Fraction_const_T exponent;
} Power;

typedef struct Monomial {
    Fraction_const_T coefficient;
    size_t count;
    const Power *powers; /* in the order of their letters */
} Monomial;

typedef struct Polynomial {
    size_t count;
    const Monomial *monomials;
} Polynomial;

/* `below` is 1, or has several monomials. */
typedef struct Quotient {
    Polynomial above;
    Polynomial below;
} Quotient;

typedef enum Letter_kind {
    LETTER_INTEGER,   /* the argument, which is above 1 */
    LETTER_BASE,      /* the argument, which is positive and is no product of positive letters */
    LETTER_CALL,      /* function(argument) */
    LETTER_PI,        /* the first that has no argument */
    LETTER_LOGARITHM, /* of the base */
    LETTER_TERM       /* a term that is not looked into */
} Letter_kind;

struct Letter {
    Letter_kind kind;
    const struct Real_function *function;
    Quotient argument;
    const Letter *base;
    bool positive;
    size_t number;
    const Letter *older;
};

/* One piece of algebra. An operation whose result would be too long sets `failed`, and from then on
 * all results are valid but mean nothing. */
typedef struct Sheet {
    const Letter *newest;
    long effort;    /* what may still be spent */
    size_t longest; /* the digits that a coefficient may have */
    bool failed;
} Sheet;

/* Takes from the effort. Returns false if the work has failed. */
bool Sheet_spend(Sheet *sheet, size_t effort);

Quotient Quotient_constant(Fraction_const_T c);
Quotient Quotient_of(Polynomial x);

/* letter^exponent. */
Quotient Quotient_letter(Sheet *sheet, const Letter *letter, Fraction_const_T exponent);

/* x + factor * y. */
Quotient Quotient_add(Sheet *sheet, Quotient x, Fraction_const_T factor, Quotient y);
Quotient Quotient_scale(Sheet *sheet, Fraction_const_T factor, Quotient x);
Quotient Quotient_mul(Sheet *sheet, Quotient x, Quotient y);
Quotient Quotient_power(Sheet *sheet, Quotient x, int64_t n);

bool Quotient_equal(Sheet *sheet, Quotient x, Quotient y);

/* The value of x if its letters cancel, and otherwise null. */
Fraction_const_T Quotient_fraction(Sheet *sheet, Quotient x);

/* The sign of x if its letters and coefficients show it, and otherwise 0. */
int Quotient_sign(Quotient x);

static inline bool Quotient_is_polynomial(Quotient x) {
    return x.below.count == 1;
}

#endif
