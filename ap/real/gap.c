#include "ap/real/gap.h"

#include <stdlib.h>

#include "ap/real/function.h"
#include "ap/real/special.h"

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

/* Of a series in e^-2x, which is above 2^-3x, or in 2^-x. size is the exponent of x, and above 0.
 */
static uint64_t gap_of_decay(Real_T x, int64_t size) {
    struct Ball_T rough = Term_rough(x);
    return size < WIDEST_GAP_LOG ? 3 * Ball_size(&rough).mantissa >> (BOUND_BITS - size) : 0;
}

/* A function of a tiny x is a series in x. Of a vast one, it may be a series in 1/x, or decay. */
static uint64_t gap_in_call(Real_T x, int64_t size) {
    if (x->function == &Function_abs || x->function == &Function_ln) {
        return 0;
    }
    if ((x->function->hyperbolic || x->function->nears_one) && size > 0) {
        return gap_of_decay(x->left, size);
    }
    return (uint64_t)llabs(size);
}

static uint64_t own_gap(Real_T x, Real_T other) {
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
        return find_size(other, &right) ? (uint64_t)llabs(left - right) : 0;
    case TERM_CALL:
        return gap_in_call(x, left);
    case TERM_APPLY:
        return x->row == SPECIAL_ZETA + SPECIAL_IMAGINARY && left > 0 && !x->left->negative
                   ? gap_of_decay(x->left, left)
                   : 0;
    default:
        return 0;
    }
}

static bool is_extreme(Real_T x) {
    int64_t size;
    return x && find_size(x, &size) && llabs(size) > WIDEST_GAP;
}

/* An iteration that has lost its accuracy has a vast radius too, but no operand of known size. */
static bool has_lost_all(Real_T x) {
    struct Ball_T rough = Term_rough(x);
    return !Bound_below(rough.radius, WIDEST_GAP) && !Bound_is_infinite(rough.radius) &&
           Ball_sign(&rough) == 0 && (is_extreme(x->left) || is_extreme(Term_right(x)));
}

void Gap_note(Real_T x) {
    if (!x->left) {
        return;
    }

    Real_T right = x->kind >= TERM_ADD ? x->right : x->left;
    uint64_t own = own_gap(x, right);
    x->gap = (uint32_t)Size_max(own <= WIDEST_GAP ? own : 0, Size_max(x->left->gap, right->gap));
    x->leaf_bits = (uint32_t)Size_max(x->leaf_bits, Size_max(x->left->leaf_bits, right->leaf_bits));
    x->hopeless = x->left->hopeless || right->hopeless || has_lost_all(x);
}

void Gap_note_addend(Real_T sum, Ball_const_T addend) {
    uint64_t gap =
        sum->length > 0 && addend->mantissa.length > 0
            ? (uint64_t)llabs(sum->scale + sum->length - Ball_top(addend)) * XP_DIGIT_BITS +
                  XP_DIGIT_BITS
            : 0;
    sum->gap = (uint32_t)Size_max(gap <= WIDEST_GAP ? gap : 0, sum->gap);
}
