/* Lenstra's method of elliptic curves. If the order of a curve modulo a prime factor p has only
 * prime powers up to a first bound, and at most one more prime up to a second, a multiple of its
 * point vanishes modulo p, and p divides its Z. Each curve has another order. The bounds rise
 * slowly, to suit ever larger factors. */
#include "ap/prime/curve.h"
#include "ap/prime/prime.h"
#include "ap/theory/sieve.h"
#include "base/work.h"

enum {
    FIRST_SIGMA = 6,
    FIRST_BOUND = 400,
    BOUND_RATIO = 80,
    SHORT_STRIDE = 2 * 3 * 5 * 7,
    LONG_STRIDE = SHORT_STRIDE * 11
};

static void enter(const Curve *curve, XP_digit *z, AP_const_T value) {
    Montgomery_enter(&curve->ring, z, value->length, value->digits);
}

/* Suyama's curves, whose orders are multiples of 12. With u = sigma^2 - 5 and v = 4 sigma, the
 * point is (u^3 : v^3), and a24 = (v - u)^3 (3u + v) / (16 u^3 v). Returns false if that has no
 * inverse. */
static bool choose_curve(const Curve *curve, Point p, long sigma, AP_const_T x) {
    long u = sigma * sigma - 5;
    long v = 4 * sigma;
    AP_word word;
    AP_T cube = AP_powu_to(AP_temp(), AP_view_int(&word, v), 3);
    enter(curve, p.z, cube);
    enter(curve, p.x, AP_powu_to(cube, AP_view_int(&word, u), 3));

    AP_T a24 = AP_invmod_to(AP_temp(), AP_muli_to(cube, cube, 16 * v), x);
    if (a24) {
        AP_muli_to(a24, AP_mul_to(a24, a24, AP_powu_to(cube, AP_view_int(&word, v - u), 3)),
                   3 * u + v);
        enter(curve, curve->a24, AP_mod_to(a24, a24, x));
    }
    return a24 != NULL;
}

/* Multiplies p by every prime power up to the bound, a digit's worth at a time. */
static void first_stage(const Curve *curve, Point p, uint64_t bound) {
    Sieve sieve;
    Sieve_start(&sieve, 2, bound);

    XP_digit packed = 1;
    for (uint64_t prime = Sieve_next(&sieve); prime != 0; prime = Sieve_next(&sieve)) {
        uint64_t power = prime;
        while (power <= bound / prime) {
            power *= prime;
        }
        if (Digit_high(Digit_mul(packed, power)) != 0) {
            Curve_multiply(curve, p, p, packed);
            packed = 1;
        }
        packed *= power;
    }
    Curve_multiply(curve, p, p, packed);
}

/* The multiple j p, for an odd j up to half the stride. */
typedef struct Baby {
    Point point;
    XP_digit *xz;
    uint64_t last_giant; /* with which it was compared */
} Baby;

static Baby *take_baby_steps(const Curve *curve, Point p, size_t count) {
    Baby *babies = SCOPE_ARRAY(Baby, count);
    Point twice = Curve_point(curve);
    Curve_double(curve, twice, p);

    for (size_t i = 0; i < count; i++) {
        Baby *baby = &babies[i];
        *baby = (Baby){Curve_point(curve), Montgomery_residues(&curve->ring, 1), 0};
        if (i == 0) {
            Curve_copy(curve, baby->point, p);
        } else {
            Curve_add(curve, baby->point, baby[-1].point, twice, i == 1 ? p : baby[-2].point);
        }
        Montgomery_mul(&curve->ring, baby->xz, baby->point.x, baby->point.z);
        Work_poll();
    }
    return babies;
}

/* Multiplies the product by Xg Zb - Xb Zg, which is (Xg - Xb)(Zg + Zb) - Xg Zg + Xb Zb. */
static void compare(const Curve *curve, XP_digit *product, Point giant, const XP_digit *giant_xz,
                    const Baby *baby) {
    const Montgomery *ring = &curve->ring;
    XP_digit *t = curve->t[0];
    Montgomery_sub(ring, t, giant.x, baby->point.x);
    Montgomery_add(ring, curve->t[1], giant.z, baby->point.z);
    Montgomery_mul(ring, t, t, curve->t[1]);
    Montgomery_sub(ring, t, t, giant_xz);
    Montgomery_add(ring, t, t, baby->xz);
    Montgomery_mul(ring, product, product, t);
}

/* A prime is g * stride +- j. That multiple of p vanishes when the multiples by g * stride and by j
 * have the same X / Z, so one comparison covers both signs. */
static void second_stage(const Curve *curve, XP_digit *product, Point p, uint64_t bound) {
    uint64_t stride = bound < 2 * (uint64_t)LONG_STRIDE ? SHORT_STRIDE : LONG_STRIDE;
    Baby *babies = take_baby_steps(curve, p, stride / 4 + 1);
    Point step = Curve_point(curve);
    Point giants[] = {Curve_point(curve), Curve_point(curve)}; /* for an even and an odd g */
    XP_digit *giant_xz = Montgomery_residues(&curve->ring, 1);

    uint64_t g = bound / stride;
    Curve_multiply(curve, step, p, stride);
    Curve_multiply(curve, giants[g % 2], step, g);
    Curve_copy(curve, giants[(g + 1) % 2], curve->ladder[1]);
    Montgomery_mul(&curve->ring, giant_xz, giants[g % 2].x, giants[g % 2].z);

    Sieve sieve;
    Sieve_start(&sieve, bound, bound * BOUND_RATIO);
    for (uint64_t prime = Sieve_next(&sieve); prime != 0; prime = Sieve_next(&sieve)) {
        while (prime > g * stride + stride / 2) {
            Curve_add(curve, giants[g % 2], giants[(g + 1) % 2], step, giants[g % 2]);
            g++;
            Montgomery_mul(&curve->ring, giant_xz, giants[g % 2].x, giants[g % 2].z);
            Work_poll();
        }

        Baby *baby = &babies[(prime > g * stride ? prime - g * stride : g * stride - prime) / 2];
        if (baby->last_giant != g) {
            baby->last_giant = g;
            compare(curve, product, giants[g % 2], giant_xz, baby);
        }
    }
}

/* Returns false with z = x if the curve finds every factor at once. */
static bool try_curve(AP_T z, AP_const_T x, long sigma, uint64_t bound) {
    Scope scope = Scope_open();
    Curve curve;
    Curve_prepare(&curve, x->length, x->digits);
    Point p = Curve_point(&curve);
    XP_digit *product = Montgomery_residues(&curve.ring, 1);

    bool found = false;
    if (choose_curve(&curve, p, sigma, x)) {
        first_stage(&curve, p, bound);
        found = Prime_divisor_from(z, p.z, x);
        if (AP_is_unit(z)) {
            XP_fromint(x->length, product, 1);
            second_stage(&curve, product, p, bound);
            found = Prime_divisor_from(z, product, x);
        }
    }
    Scope_close(scope);
    return found;
}

/* The best bound for a size of factor is about 100 times the number of curves that it needs, and
 * more as the factors grow. A bound that finds everything at once is too high. */
void Prime_curves(AP_T z, AP_const_T x) {
    enum { RISE = 70, SLOW_RISE = 400 };
    uint64_t bound = FIRST_BOUND;
    for (long sigma = FIRST_SIGMA; !try_curve(z, x, sigma, bound); sigma++) {
        bound = AP_cmp(z, x) == 0 ? Size_max(bound / 2, SHORT_STRIDE)
                                  : bound + RISE + Size_min(bound / SLOW_RISE, (uint64_t)sigma);
    }
}
