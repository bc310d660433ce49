#include "ap/prime/curve.h"

#include "base/work.h"

Point Curve_point(const Curve *curve) {
    XP_digit *room = Montgomery_residues(&curve->ring, 2);
    return (Point){room, room + curve->ring.n};
}

void Curve_prepare(Curve *curve, size_t n, const XP_digit *modulus) {
    curve->ring = Montgomery_prepare(n, modulus);
    curve->a24 = Montgomery_residues(&curve->ring, 1);
    for (size_t i = 0; i < sizeof curve->t / sizeof *curve->t; i++) {
        curve->t[i] = Montgomery_residues(&curve->ring, 1);
    }
    curve->ladder[0] = Curve_point(curve);
    curve->ladder[1] = Curve_point(curve);
}

void Curve_copy(const Curve *curve, Point to, Point from) {
    Digits_copy(2 * curve->ring.n, to.x, from.x);
}

/* With s = (X + Z)^2 and d = (X - Z)^2, the double is (s d : (s - d)(d + a24 (s - d))). */
void Curve_double(const Curve *curve, Point r, Point p) {
    const Montgomery *ring = &curve->ring;
    XP_digit *s = curve->t[0];
    XP_digit *d = curve->t[1];
    Montgomery_add(ring, s, p.x, p.z);
    Montgomery_sub(ring, d, p.x, p.z);
    Montgomery_mul(ring, s, s, s);
    Montgomery_mul(ring, d, d, d);

    Montgomery_mul(ring, r.x, s, d);
    Montgomery_sub(ring, s, s, d);
    Montgomery_mul(ring, r.z, s, curve->a24);
    Montgomery_add(ring, r.z, r.z, d);
    Montgomery_mul(ring, r.z, r.z, s);
}

/* With u = (Xp - Zp)(Xq + Zq) and v = (Xp + Zp)(Xq - Zq), the sum is (Zd (u + v)^2 : Xd (u -
 * v)^2). */
void Curve_add(const Curve *curve, Point r, Point p, Point q, Point difference) {
    const Montgomery *ring = &curve->ring;
    XP_digit *u = curve->t[0];
    XP_digit *v = curve->t[1];
    XP_digit *w = curve->t[2];
    Montgomery_sub(ring, u, p.x, p.z);
    Montgomery_add(ring, w, q.x, q.z);
    Montgomery_mul(ring, u, u, w);
    Montgomery_add(ring, v, p.x, p.z);
    Montgomery_sub(ring, w, q.x, q.z);
    Montgomery_mul(ring, v, v, w);

    Montgomery_add(ring, w, u, v);
    Montgomery_sub(ring, u, u, v);
    Montgomery_mul(ring, w, w, w);
    Montgomery_mul(ring, u, u, u);
    Montgomery_mul(ring, w, w, difference.z);
    Montgomery_mul(ring, r.z, u, difference.x);
    Digits_copy(ring->n, r.x, w);
}

/* The two points of the ladder always differ by p. */
void Curve_multiply(const Curve *curve, Point r, Point p, uint64_t k) {
    const Point *ladder = curve->ladder;
    Curve_copy(curve, ladder[0], p);
    Curve_double(curve, ladder[1], p);

    for (unsigned place = XP_DIGIT_BITS - 1 - Digit_leading_zeros(k); place-- > 0;) {
        size_t bit = k >> place & 1;
        Curve_add(curve, ladder[1 - bit], ladder[0], ladder[1], p);
        Curve_double(curve, ladder[bit], ladder[bit]);
        Work_poll();
    }
    Curve_copy(curve, r, ladder[0]);
}
