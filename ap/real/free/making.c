/* Making formulas. None of this may give one a value where it had none. */
#include "ap/real/form.h"
#include "ap/real/free/free.h"
#include "ap/real/function.h"
#include "ap/real/method.h"

enum { TOTAL_DEPTH = 6 };

Real_T Free_variable(void) {
    return Term_unary(TERM_VARIABLE, NULL, 0);
}

static bool is_condition(Real_T x) {
    return x->kind == TERM_PIECE && x->row != PIECE_FLOOR && Real_exact(x->right->left) &&
           Real_exact(x->right->right);
}

bool Free_guard_holds(Piece_row row, Real_T guard) {
    return row == PIECE_ZERO ? Real_sign(guard) == 0 : Real_sign(guard) < 0;
}

/* A guard that is itself a choice between two numbers, as a comparison is, gives way to its own. */
Real_T Free_choice(Piece_row row, Real_T guard, Real_T holds, Real_T otherwise) {
    if (!guard->free) {
        return Free_guard_holds(row, guard) ? holds : otherwise;
    }
    if (is_condition(guard)) {
        Real_T first = Free_guard_holds(row, guard->right->left) ? holds : otherwise;
        Real_T second = Free_guard_holds(row, guard->right->right) ? holds : otherwise;
        return Term_piece(guard->row == PIECE_ZERO ? PIECE_ZERO : PIECE_BELOW, guard->left,
                          Term_pair(first, second));
    }
    return Term_piece(row, guard, Term_pair(holds, otherwise));
}

Real_T Free_floor(Real_T x) {
    if (x->free) {
        return Term_piece(PIECE_FLOOR, x, x);
    }
    struct Fraction_T whole = Fraction_view(Real_floor_to(AP_temp(), x));
    return Term_rational(&whole);
}

Real_T Free_extreme(Real_T x, Real_T y, int side) {
    return Free_choice(PIECE_CORNER, Algebra_sub(x, y), side < 0 ? x : y, side < 0 ? y : x);
}

Real_T Free_abs(Real_T x) {
    return Free_choice(PIECE_CORNER, x, Algebra_neg(x), x);
}

/* Whether x has a value everywhere, as far as a short look can tell. */
static bool is_total(Real_T x, int depth) {
    if (!x || !x->free || x->kind == TERM_VARIABLE) {
        return true;
    }
    bool is_plain = x->kind == TERM_CALL
                        ? x->function == &Function_exp || x->function == &Function_sin ||
                              x->function == &Function_cos
                        : x->kind != TERM_ROOT && x->kind != TERM_DIV && x->kind != TERM_APPLY;
    return is_plain && depth > 0 && is_total(x->left, depth - 1) &&
           is_total(Term_right(x), depth - 1);
}

Real_T Free_within(Real_T x, Real_T domain) {
    return is_total(domain, TOTAL_DEPTH)
               ? x
               : Term_binary(TERM_ADD, x, Term_binary(TERM_MUL, Algebra_ratio(0, 1), domain));
}

Real_T Free_undefined(Real_T x) {
    return Term_binary(TERM_DIV, x, Algebra_ratio(0, 1));
}

/* e^(y ln x), or what x^y is at 0. */
static Real_T raise_positive(Real_T x, Real_T y) {
    Real_T logarithm = Function_apply(&Function_ln, x);
    Real_T zero = Algebra_ratio(0, 1);
    Real_T at_zero =
        Free_choice(PIECE_ZERO, y, Algebra_ratio(1, 1),
                    Free_choice(PIECE_BELOW, y, Free_undefined(x->free ? x : y), zero));
    return logarithm ? Free_choice(PIECE_ZERO, x, at_zero,
                                   Function_apply(&Function_exp, Algebra_mul(y, logarithm)))
                     : at_zero;
}

static bool is_whole(Real_T x) {
    Form form = Form_of(x);
    return form.core && form.core->kind == TERM_PIECE && form.core->row == PIECE_FLOOR &&
           Fraction_is_integer(form.offset) && Fraction_is_integer(form.factor);
}

/* For a whole y, (-1)^y is 1 - 2y + 4 floor(y / 2). */
Real_T Free_pow(Real_T x, Real_T y) {
    if (!is_whole(y)) {
        return x->free || Real_sign(x) >= 0 ? raise_positive(x, y) : NULL;
    }

    Real_T one = Algebra_ratio(1, 1);
    Real_T half = Free_floor(Algebra_scale(y, Form_ratio(1, 2)));
    Real_T sign = Algebra_add(Algebra_sub(one, Algebra_scale(y, Form_ratio(2, 1))),
                              Algebra_scale(half, Form_ratio(4, 1)));
    return Algebra_mul(Free_choice(PIECE_BELOW, x, sign, one),
                       raise_positive(Function_apply(&Function_abs, x), y));
}

/* Its terms are a root, a positive power and a quotient, as far as each is needed. */
Real_T Free_power(Real_T x, Fraction_const_T y) {
    int64_t p;
    int64_t q;
    if (!AP_to_int64(&y->numerator, &p) || p == INT64_MIN || !AP_to_int64(&y->denominator, &q)) {
        Real_T exponent = Term_rational(y);
        if (!AP_bit(&y->denominator, 0)) {
            return raise_positive(x, exponent);
        }
        Real_T size = raise_positive(Free_abs(x), exponent);
        return AP_bit(&y->numerator, 0) ? Free_choice(PIECE_BELOW, x, Algebra_neg(size), size)
                                        : size;
    }
    if (p == 0) {
        return Free_within(Algebra_ratio(1, 1), x);
    }

    x = q > 1 ? Term_unary(TERM_ROOT, x, q) : x;
    x = p > 1 || p < -1 ? Term_unary(TERM_POWER, x, p < 0 ? -p : p) : x;
    return p < 0 ? Term_binary(TERM_DIV, Algebra_ratio(1, 1), x) : x;
}

/* One of the two is free, so the quotient is, and its divisor may be 0. */
static Real_T angle_of_ratio(Real_T above, Real_T below) {
    return Function_apply(&Function_atan, Term_binary(TERM_DIV, above, below));
}

/* Each quotient is used only where its divisor is the larger. They agree where neither is. */
Real_T Free_atan2(Real_T y, Real_T x) {
    Real_T pi = Term_unary(TERM_PI, NULL, 0);
    Real_T half_turn = Free_choice(PIECE_BELOW, y, Algebra_neg(pi), pi);
    Real_T zero = Algebra_ratio(0, 1);
    Real_T flat = Algebra_add(angle_of_ratio(y, x), Free_choice(PIECE_BELOW, x, half_turn, zero));
    Real_T steep = Algebra_sub(Algebra_scale(half_turn, Form_ratio(1, 2)), angle_of_ratio(x, y));
    Real_T excess = Algebra_sub(Function_apply(&Function_abs, x), Function_apply(&Function_abs, y));
    Real_T angle = Free_choice(PIECE_CORNER, excess, steep, flat);
    Real_T size = Algebra_add(Algebra_mul(x, x), Algebra_mul(y, y));
    return Free_choice(PIECE_ZERO, size, zero, angle);
}
