/* All the roots of a polynomial that has none twice, and none at 0. Results last until the scope
 * closes. */
#ifndef AP_POLYNOMIAL_ISOLATE_H
#define AP_POLYNOMIAL_ISOLATE_H

#include "ap/polynomial/newton.h"

/* offset + sign * sqrt(square). The offset is null if no such form is known, and then the number is
 * irrational. The square is null if the sign is 0. */
typedef struct Closed_form {
    Fraction_const_T offset;
    Fraction_const_T square;
    int sign;
} Closed_form;

typedef struct Poly_root {
    CBall_T enclosure;    /* it would hold no other root if it were a thousand times as wide */
    Closed_form parts[2]; /* real and imaginary */
} Poly_root;

/* Sets the enclosures of the real roots and of those above the axis, and returns how many they
 * are. There is room for as many as the degree. */
size_t Poly_isolate(Poly_root *roots, Newton newton);

/* Finds every part of those roots that is rational, and the roots of quadratic factors. */
void Poly_recognise(Poly_root *roots, size_t count, Newton newton);

#endif
