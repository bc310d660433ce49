#include "ap/real/gap.h"

#include <stdlib.h>

#include "ap/real/function.h"

/* The exponent of the size of x, if that is known. */
static bool find_size(Real_T x, int64_t *exponent) {
    struct Ball_T rough = Term_rough(x);
    Bound size = Ball_size_down(&rough);
    *exponent = size.exponent;
    return Bound_less(rough.radius, size);
}

static int64_t size_of_fraction(Fraction_const_T x) {
    return (int64_t)AP_bit_length(&x->numerator) - (int64_t)AP_bit_length(&x->denominator);
}

/* A function of a tiny x is a series in x. Of a vast one, it may be a series in 1/x, or in e^-2x,
 * which is above 2^-3x. */
static uint64_t gap_in_call(Real_T x, int64_t size) {
    if (x->function == &Function_abs || x->function == &Function_ln) {
        return 0;
    }
    if (x->function->hyperbolic && size > 0) {
        return size < WIDEST_GAP_LOG ? UINT64_C(3) << (size - 1) : 0;
    }
    return (uint64_t)llabs(size);
}

static uint64_t own_gap(Real_T x) {
    int64_t left;
    int64_t right;
    if (!find_size(x->left, &left)) {
        return 0;
    }

    switch (x->kind) {
    case TERM_AFFINE:
        right = size_of_fraction(&x->fractions[0]) - size_of_fraction(&x->fractions[1]);
        return x->fractions[0].numerator.length > 0 ? (uint64_t)llabs(left - right) : 0;
    case TERM_ADD:
    case TERM_SUB:
        return find_size(x->right, &right) ? (uint64_t)llabs(left - right) : 0;
    case TERM_CALL:
        return gap_in_call(x, left);
    default:
        return 0;
    }
}

uint8_t Gap_of(Real_T x) {
    if (!x->left) {
        return 0;
    }

    size_t own = XP_DIGIT_BITS - Digit_leading_zeros(own_gap(x) | 1);
    size_t below = Size_max(x->left->gap, Term_right(x) ? x->right->gap : 0);
    return (uint8_t)Size_max(own <= WIDEST_GAP_LOG ? own : 0, below);
}
