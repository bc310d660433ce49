/* Montgomery's curves b y^2 = x^3 + a x^2 + x, modulo the number to be factored. A point is known
 * only up to its sign, as (X : Z), so a sum needs the difference of the two points too. */
#ifndef AP_PRIME_CURVE_H
#define AP_PRIME_CURVE_H

#include "xp/mod/montgomery.h"

typedef struct Point {
    XP_digit *x;
    XP_digit *z;
} Point;

typedef struct Curve {
    Montgomery ring;
    XP_digit *a24; /* (a + 2) / 4 */
    XP_digit *t[3];
    Point ladder[2];
} Curve;

/* Both live in the caller's scope. */
void Curve_prepare(Curve *curve, size_t n, const XP_digit *modulus);
Point Curve_point(const Curve *curve);

void Curve_copy(const Curve *curve, Point to, Point from);

/* A result may be any operand. */
void Curve_double(const Curve *curve, Point r, Point p);
void Curve_add(const Curve *curve, Point r, Point p, Point q, Point difference);

/* Sets r = k p, for k > 0, and leaves (k + 1) p in curve->ladder[1]. It polls. */
void Curve_multiply(const Curve *curve, Point r, Point p, uint64_t k);

#endif
