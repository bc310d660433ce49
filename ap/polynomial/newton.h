/* Newton's method on a polynomial, with proof.
 *
 * An enclosure is a complex ball that holds a simple root, and is narrow enough for the method to
 * converge from it. The imaginary part of a real root is exactly 0. */
#ifndef AP_POLYNOMIAL_NEWTON_H
#define AP_POLYNOMIAL_NEWTON_H

#include "ap/complex/parts.h"
#include "ap/polynomial/poly.h"

/* Sets z to a ball that holds p at the midpoint of x, and returns z, which is not x. */
CBall_T Poly_evaluate(CBall_T z, const Poly *p, CBall_const_T x, size_t bits);

typedef struct Newton {
    const Poly *p;
    const Poly *slope;
} Newton;

static inline Newton Newton_prepare(const Poly *p) {
    return (Newton){p, Poly_derivative(p, 1)};
}

/* What the method sees at a point. It lasts until the scope closes. */
typedef struct Tangent {
    CBall_const_T point;
    CBall_T value;
    CBall_T slope;
    CBall_T step; /* value / slope */
    size_t bits;
} Tangent;

/* At the midpoint of x, which must stay as it is. */
Tangent Newton_tangent(Newton newton, CBall_const_T x, size_t bits);

/* Whether rounding hides so much of a value that it cannot guide a step. */
bool Newton_is_noise(CBall_const_T value);

/* If the tangent proves that the method converges, sets root to an enclosure and returns true. */
bool Newton_enclose(CBall_T root, Newton newton, const Tangent *tangent);

/* The same from an exact point, with whatever precision it takes to tell. */
bool Newton_enclose_from(CBall_T root, Newton newton, CBall_const_T x);

/* About how many bits of the root an enclosure gives, counted from the top of its larger part. */
size_t Newton_accuracy(CBall_const_T root);

/* Narrows an enclosure until it has this accuracy. */
void Newton_refine(CBall_T root, Newton newton, size_t accuracy);

#endif
