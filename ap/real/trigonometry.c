/* The circular functions, exact at the multiples of pi/6 and pi/4. */
#include "ap/real/form.h"
#include "ap/real/free/free.h"
#include "ap/real/function.h"

enum { STEPS = 12 }; /* of an exact angle, in pi */

/* 4 sin^2 of each step in the first quadrant, or -1 where that is not an integer. */
static const int quadrupled_squares[STEPS / 2 + 1] = {0, -1, 1, 2, 3, -1, 4};

static Real_T times_pi(Fraction_const_T factor) {
    return Form_real(&Form_zero, factor, Term_unary(TERM_PI, NULL, 0));
}

Real_T Real_pi(void) {
    Scope scope = Scope_open();
    return Term_keep(scope, times_pi(&Form_one));
}

/* The sine of x plus so many steps, or null if x is not an exact angle. */
static Real_T shifted_sine(Real_T x, long shift) {
    Form form = Form_whole(x);
    if (Form_sign(form.offset) != 0 || (form.core && form.core->kind != TERM_PI)) {
        return NULL;
    }
    Fraction_const_T steps = Form_product(form.factor, Form_ratio(STEPS, 1));
    if (!Fraction_is_integer(steps)) {
        return NULL;
    }

    long turn = 2L * STEPS;
    long step = (AP_modi(&steps->numerator, turn) + shift) % turn;
    long in_half = step % STEPS;
    int square = quadrupled_squares[in_half <= STEPS / 2 ? in_half : STEPS - in_half];
    return square < 0 ? NULL
                      : Algebra_scale(Algebra_surd(Form_ratio(square, 1)),
                                      Form_ratio(step < STEPS ? 1 : -1, 2));
}

static Real_T exact_sine(Real_T x) {
    return shifted_sine(x, 0);
}

static Real_T exact_cosine(Real_T x) {
    return shifted_sine(x, STEPS / 2);
}

/* x^2 if x is a short fraction or a multiple of a surd, and otherwise null. */
static Fraction_const_T exact_square(Real_T x) {
    bool simple =
        x->leaf_bits <= ROUGH_BITS && (Real_exact(x) || Form_is_multiple(Form_of(x), TERM_SURD));
    return simple ? Real_exact(Algebra_mul(x, x)) : NULL;
}

/* The exact angle with the sign of x whose sine has this square, or null. */
static Real_T exact_angle(Real_T x, Fraction_const_T square) {
    for (int step = 0; square && step <= STEPS / 2; step++) {
        if (Fraction_cmp(square, Form_ratio(quadrupled_squares[step], 4)) == 0) {
            return times_pi(Form_ratio((int64_t)Real_sign(x) * step, STEPS));
        }
    }
    return NULL;
}

static Real_T exact_inverse_sine(Real_T x) {
    return exact_angle(x, exact_square(x));
}

/* acos x is pi/2 - asin x. */
static Real_T exact_inverse_cosine(Real_T x) {
    Real_T angle = exact_inverse_sine(x);
    return angle ? Algebra_sub(times_pi(Form_ratio(1, 2)), angle) : NULL;
}

/* sin^2 is tan^2 / (1 + tan^2). */
static Real_T exact_inverse_tangent(Real_T x) {
    Fraction_const_T square = exact_square(x);
    return square ? exact_angle(x, Form_quotient(square, Form_sum(square, &Form_one))) : NULL;
}

const Real_function Function_sin = {
    .tag = 25, Ball_sin, .exact = exact_sine, .undoes = &Function_asin, .parity = PARITY_ODD};

const Real_function Function_cos = {
    .tag = 26, Ball_cos, .exact = exact_cosine, .undoes = &Function_acos, .parity = PARITY_EVEN};

const Real_function Function_asin = {.tag = 27,
                                     Ball_asin,
                                     .low = {END_CLOSED, -1},
                                     .high = {END_CLOSED, 1},
                                     .exact = exact_inverse_sine,
                                     .parity = PARITY_ODD};

const Real_function Function_acos = {.tag = 28,
                                     Ball_acos,
                                     .low = {END_CLOSED, -1},
                                     .high = {END_CLOSED, 1},
                                     .exact = exact_inverse_cosine};

const Real_function Function_atan = {
    .tag = 29, Ball_atan, .exact = exact_inverse_tangent, .parity = PARITY_ODD};

Real_T Real_sin(Real_T x) {
    return Function_call(&Function_sin, x);
}

Real_T Real_cos(Real_T x) {
    return Function_call(&Function_cos, x);
}

Real_T Real_asin(Real_T x) {
    return Function_call(&Function_asin, x);
}

Real_T Real_acos(Real_T x) {
    return Function_call(&Function_acos, x);
}

Real_T Real_atan(Real_T x) {
    return Function_call(&Function_atan, x);
}

Real_T Real_tan(Real_T x) {
    REQUIRE(x);
    if (Term_calls(x, &Function_atan)) {
        return Real_copy(x->left);
    }

    Scope scope = Scope_open();
    Real_T sine = Function_apply(&Function_sin, x);
    return Term_keep(scope, Algebra_div(sine, Function_apply(&Function_cos, x)));
}

/* A y that is taken to be 0 is replaced by 0, so that the angle stays within its range. */
static Real_T angle_of(Real_T y, Real_T x) {
    if (x->free || y->free) {
        return Free_atan2(y, x);
    }

    int side = Real_sign(x);
    if (side > 0) {
        return Function_apply(&Function_atan, Algebra_div(y, x));
    }

    int half = Real_sign(y);
    if (side == 0 || half == 0) {
        return times_pi(side == 0 ? Form_ratio(half, 2) : &Form_one);
    }
    return Algebra_add(Function_apply(&Function_atan, Algebra_div(y, x)),
                       times_pi(Form_ratio(half, 1)));
}

Real_T Real_atan2(Real_T y, Real_T x) {
    Scope scope = Scope_open();
    return Term_keep(scope, angle_of(y, x));
}
