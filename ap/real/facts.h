/* What is known of a rational without working it out. */
#ifndef AP_REAL_FACTS_H
#define AP_REAL_FACTS_H

#include "ap/real/addends.h"

/* Works out those of a new term that is put off, from those of its operands. */
void Facts_note(Real_T x);

/* The same for a sum that has just gained an addend. */
void Facts_note_addend(Real_T sum, const Addend *addend);

/* Not known unless x is known to be rational. */
Residue Facts_residue(Real_T x);

/* A bound on the bits in either part of a rational. It is infinite if history has been dropped. */
Bound Facts_length(Real_T x);

static inline size_t Facts_length_of(Fraction_const_T x) {
    return Size_max(AP_bit_length(&x->numerator), AP_bit_length(&x->denominator));
}

/* The bits in the longer part of x^n, and in n!, to within a few. */
double Facts_power_length(Fraction_const_T x, AP_const_T n);
double Facts_factorial_length(int64_t n);

#endif
