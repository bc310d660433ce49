#include "ap/polynomial/guess.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "base/work.h"

enum {
    WIDEST_ROOT_LOG = 400, /* so that a square is still a double */
    WIDEST_TERM_LOG = 900,
    MOST_SWEEPS = 100
};

/* In radians. It keeps the guesses from sharing a symmetry with the roots, which would trap them.
 */
static const double TWIST = 0.7;

static double gradient(const double *sizes, size_t from, size_t to) {
    return (sizes[to] - sizes[from]) / (double)(to - from);
}

/* An edge of the upper convex hull of the sizes has as many roots as it is wide, and its slope
 * gives their size. */
void Guess_circles(Guess *guesses, size_t degree, const double *sizes) {
    Scope scope = Scope_open();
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
    Scope_close(scope);
}

/* Sets *ratio to p'(x) / p(x), unless rounding hides p(x). Outside the unit circle it takes the
 * reversed polynomial at 1 / x, so that nothing overflows. */
static bool find_ratio(double complex *ratio, size_t degree, const double *terms,
                       double complex x) {
    bool outside = cabs(x) > 1;
    x = outside ? Guess_invert(x) : x;
    double size = cabs(x);
    double complex value = 0;
    double complex slope = 0;
    double noise = 0;
    for (size_t k = 0; k <= degree; k++) {
        slope = slope * x + value;
        value = value * x + terms[outside ? k : degree - k];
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
static bool move(Guess *guesses, size_t index, size_t degree, const double *terms) {
    double complex x = guesses[index].value;
    double complex ratio;
    if (!find_ratio(&ratio, degree, terms, x)) {
        return false;
    }
    for (size_t k = 0; k < degree; k++) {
        ratio -= k == index ? 0 : Guess_invert(x - guesses[k].value);
    }

    double complex step = Guess_invert(ratio);
    if (!isfinite(cabs(step))) {
        return false;
    }
    guesses[index].value -= step;
    return cabs(step) > DBL_EPSILON * cabs(x);
}

static void iterate(Guess *guesses, size_t degree, const double *terms) {
    size_t *moving = SCOPE_ARRAY(size_t, degree);
    for (size_t k = 0; k < degree; k++) {
        guesses[k] = (Guess){guesses[k].value * ldexp(1, (int)guesses[k].exponent), 0};
        moving[k] = k;
    }

    size_t count = degree;
    for (size_t sweep = 0; sweep < MOST_SWEEPS && count > 0; sweep++) {
        size_t kept = 0;
        for (size_t k = 0; k < count; k++) {
            moving[kept] = moving[k];
            kept += move(guesses, moving[k], degree, terms);
            Work_poll();
        }
        count = kept;
    }
}

/* x / 2^shift, which is at most about 1. */
static double scale_down(AP_const_T x, size_t shift) {
    size_t dropped = x->length > 2 ? x->length - 2 : 0;
    struct AP_T top = AP_view_digits(x, dropped, x->length);
    double exponent = fmax((double)(dropped * XP_DIGIT_BITS) - (double)shift, 2 * DBL_MIN_EXP);
    return ldexp(AP_todouble(&top), (int)exponent) * AP_sign(x);
}

void Guess_roots(Guess *guesses, const Poly *p) {
    Scope scope = Scope_open();
    size_t degree = Poly_degree(p);
    double *sizes = SCOPE_ARRAY(double, p->count);
    double largest = 0;
    for (size_t k = 0; k <= degree; k++) {
        sizes[k] = AP_sign(&p->terms[k]) == 0 ? -INFINITY : AP_log2(&p->terms[k]);
        largest = fmax(largest, sizes[k]);
    }
    Guess_circles(guesses, degree, sizes);

    if (largest - fmin(sizes[0], sizes[degree]) < WIDEST_TERM_LOG &&
        llabs(guesses[0].exponent) < WIDEST_ROOT_LOG &&
        llabs(guesses[degree - 1].exponent) < WIDEST_ROOT_LOG) {
        double *terms = SCOPE_ARRAY(double, p->count);
        for (size_t k = 0; k <= degree; k++) {
            terms[k] = scale_down(&p->terms[k], (size_t)largest);
        }
        iterate(guesses, degree, terms);
    }
    Scope_close(scope);
}
