#include "ap/polynomial/guess.h"

#include <float.h>
#include <math.h>

#include "base/work.h"

enum {
    WIDEST_ROOT_LOG = 400, /* so that a square is still a double */
    WIDEST_TERM_LOG = 900,
    MOST_SWEEPS = 100
};

/* In radians. It keeps the guesses from sharing a symmetry with the roots, which would trap them.
 */
static const double TWIST = 0.7;

static void set_part(Ball_T z, double x, int64_t exponent) {
    int own;
    Ball_set_long(z, (long)ldexp(frexp(x, &own), DBL_MANT_DIG));
    Ball_scale(z, z, exponent + own - DBL_MANT_DIG);
}

CBall_T Guess_ball(CBall_T z, Guess guess) {
    set_part(&z->re, creal(guess.value), guess.exponent);
    set_part(&z->im, cimag(guess.value), guess.exponent);
    return z;
}

/* x / 2^shift, where that is not large. */
static double scale_down(double x, int64_t shift) {
    return shift > 2 * (int64_t)DBL_MAX_EXP ? 0 : ldexp(x, (int)-shift);
}

static double scaled_part(Ball_const_T x, int64_t exponent) {
    size_t n = x->mantissa.length;
    if (n == 0) {
        return 0;
    }
    double below = n > 1 ? (double)x->mantissa.digits[n - 2] : 0;
    double top = (double)x->mantissa.digits[n - 1] + ldexp(below, -XP_DIGIT_BITS);
    return scale_down(x->mantissa.negative ? -top : top,
                      exponent - (Ball_top(x) - 1) * XP_DIGIT_BITS);
}

Guess Guess_of(CBall_const_T x) {
    Bound re = Ball_size_down(&x->re);
    Bound im = Ball_size_down(&x->im);
    int64_t exponent = (Bound_less(re, im) ? im : re).exponent;
    return (Guess){scaled_part(&x->re, exponent) + scaled_part(&x->im, exponent) * I, exponent};
}

static double gradient(const double *sizes, size_t from, size_t to) {
    return (sizes[to] - sizes[from]) / (double)(to - from);
}

/* An edge of the upper convex hull of the sizes has as many roots as it is wide, and its slope
 * gives their size. */
static void place_on_circles(Guess *guesses, size_t degree, const double *sizes) {
    size_t *hull = SCOPE_ARRAY(size_t, degree + 1);
    size_t top = 0;
    hull[0] = 0;
    for (size_t k = 1; k <= degree; k++) {
        if (isfinite(sizes[k])) {
            while (top > 0 &&
                   gradient(sizes, hull[top - 1], hull[top]) <= gradient(sizes, hull[top], k)) {
                top--;
            }
            hull[++top] = k;
        }
    }

    for (size_t edge = 0; edge < top; edge++) {
        size_t first = hull[edge];
        size_t count = hull[edge + 1] - first;
        double size = -gradient(sizes, first, first + count);
        for (size_t k = 0; k < count; k++) {
            double turns = (double)k / (double)count + (double)first / (double)degree;
            double angle = 2 * M_PI * turns + TWIST;
            double complex value = exp2(size - floor(size)) * (cos(angle) + sin(angle) * I);
            guesses[first + k] = (Guess){value, (int64_t)floor(size)};
        }
    }
}

/* The problem in plain doubles, once it has been scaled. */
typedef struct Plain {
    double complex *roots;
    size_t count;
    double complex *terms;
    size_t degree;
} Plain;

/* Sets *ratio to p'(x) / p(x), unless rounding hides p(x). Outside the unit circle it takes the
 * reversed polynomial at 1 / x, so that nothing overflows. */
static bool find_ratio(double complex *ratio, const Plain *plain, double complex x) {
    size_t degree = plain->degree;
    bool outside = cabs(x) > 1;
    x = outside ? Guess_invert(x) : x;
    double size = cabs(x);
    double complex value = 0;
    double complex slope = 0;
    double noise = 0;
    for (size_t k = 0; k <= degree; k++) {
        slope = slope * x + value;
        value = value * x + plain->terms[outside ? k : degree - k];
        noise = noise * size + fabs(creal(value)) + fabs(cimag(value));
    }

    if (cabs(value) <= 2 * DBL_EPSILON * noise) {
        return false;
    }
    *ratio = outside ? x * ((double)degree - x * slope / value) : slope / value;
    return true;
}

/* Aberth's step: Newton's, for p divided by the factors of all the other guesses. Returns whether
 * another is worth taking. */
static bool move(Plain *plain, size_t index) {
    double complex x = plain->roots[index];
    double complex ratio;
    if (!find_ratio(&ratio, plain, x)) {
        return false;
    }
    for (size_t k = 0; k < plain->count; k++) {
        ratio -= k == index ? 0 : Guess_invert(x - plain->roots[k]);
    }

    double complex step = Guess_invert(ratio);
    if (!isfinite(cabs(step))) {
        return false;
    }
    plain->roots[index] -= step;
    return cabs(step) > DBL_EPSILON * cabs(x);
}

static void iterate(Plain *plain) {
    size_t count = plain->count;
    size_t *moving = SCOPE_ARRAY(size_t, count);
    for (size_t k = 0; k < count; k++) {
        moving[k] = k;
    }

    for (size_t sweep = 0; sweep < MOST_SWEEPS && count > 0; sweep++) {
        size_t kept = 0;
        for (size_t k = 0; k < count; k++) {
            moving[kept] = moving[k];
            kept += move(plain, moving[k]);
            Work_poll();
        }
        count = kept;
    }
}

static double complex plain_value(Guess guess, int64_t shift) {
    return guess.value == 0 ? 0 : guess.value * scale_down(1, shift - guess.exponent);
}

/* The unit of length is the power of 2 nearest to the geometric mean of the roots. */
void Guess_roots(Guess *roots, size_t count, const Guess *terms, size_t degree) {
    Scope scope = Scope_open();
    double *sizes = SCOPE_ARRAY(double, degree + 1);
    for (size_t k = 0; k <= degree; k++) {
        sizes[k] = Guess_size(terms[k]);
    }
    place_on_circles(roots, count, sizes);

    int64_t unit = llround(-gradient(sizes, 0, count));
    double largest = sizes[0];
    for (size_t k = 0; k <= degree; k++) {
        sizes[k] += (double)k * (double)unit;
        largest = fmax(largest, sizes[k]);
    }

    if (largest - fmin(sizes[0], sizes[count]) < WIDEST_TERM_LOG &&
        roots[count - 1].exponent - roots[0].exponent < WIDEST_ROOT_LOG) {
        Plain plain = {SCOPE_ARRAY(double complex, count), count,
                       SCOPE_ARRAY(double complex, degree + 1), degree};
        for (size_t k = 0; k <= degree; k++) {
            plain.terms[k] = plain_value(terms[k], (int64_t)largest - (int64_t)k * unit);
        }
        for (size_t k = 0; k < count; k++) {
            plain.roots[k] = plain_value(roots[k], unit);
        }
        iterate(&plain);
        for (size_t k = 0; k < count; k++) {
            roots[k] = (Guess){plain.roots[k], unit};
        }
    }
    Scope_close(scope);
}
