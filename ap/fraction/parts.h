/* Working on the parts of a fraction, for the code that is built on Fraction. */
#ifndef AP_FRACTION_PARTS_H
#define AP_FRACTION_PARTS_H

#include "ap/fraction/fraction.h"
#include "ap/integer.h"

/* A view of x / 1, under the rules for views in aprep.h. */
static inline struct Fraction_T Fraction_view(AP_const_T x) {
    return (struct Fraction_T){AP_view(x, x->negative), AP_one};
}

static inline bool Fraction_is_integer(Fraction_const_T x) {
    return AP_is_unit(&x->denominator);
}

/* Frees the digits of z, which becomes 0 / 1. */
static inline void Fraction_clear(Fraction_T z) {
    AP_clear(&z->numerator);
    AP_clear(&z->denominator);
    z->denominator = AP_one;
}

static inline void Fraction_swap(Fraction_T x, Fraction_T y) {
    AP_swap(&x->numerator, &y->numerator);
    AP_swap(&x->denominator, &y->denominator);
}

/* Returns a 0 / 1 that is cleared when the current scope closes. */
Fraction_T Fraction_temp(void);

#endif
