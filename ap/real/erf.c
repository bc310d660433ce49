/* The error function and its inverse. Near 0 each is a call of its own, and further out it is
 * written by erfc or by the inverse of that. So 1 - erf(x) loses nothing for a large x, and
 * erf(x) + erfc(x) is exactly 1. */
#include "ap/real/form.h"
#include "ap/real/special.h"
#include "ap/special/special.h"

const Real_function Function_erf = {.tag = 68, Ball_erf, .parity = PARITY_ODD};

const Real_function Function_erfc = {.tag = 69, Ball_erfc};

const Real_function Function_erfinv = {
    .tag = 70, Ball_erfinv, .low = {END_OPEN, -1}, .high = {END_OPEN, 1}, .parity = PARITY_ODD};

const Real_function Function_erfcinv = {
    .tag = 71, Ball_erfcinv, .low = {END_OPEN, 0}, .high = {END_OPEN, 2}};

static bool seems_small(Real_T x) {
    struct Ball_T rough = Term_rough(x);
    return Bound_below(Ball_size(&rough), -1);
}

static Real_T complement(Real_T x) {
    return Algebra_sub(Algebra_ratio(1, 1), x);
}

/* These two hold for any x, but are meant for one that is not negative. */

static Real_T erf_of_size(Real_T x) {
    if (x->free) {
        return Term_call(&Function_erf, x);
    }
    if (Term_calls(x, &Function_erfinv) || Term_calls(x, &Function_erfcinv)) {
        return x->function == &Function_erfinv ? x->left : complement(x->left);
    }
    return seems_small(x) ? Function_apply(&Function_erf, x)
                          : complement(Function_apply(&Function_erfc, x));
}

static Real_T erfinv_of_size(Real_T x) {
    if (x->free) {
        return Term_call(&Function_erfinv, x);
    }
    Real_T rest = complement(x);
    if (Term_calls(x, &Function_erf) || Term_calls(rest, &Function_erfc)) {
        return (Term_calls(x, &Function_erf) ? x : rest)->left;
    }
    return seems_small(x) ? Function_apply(&Function_erfinv, x)
                          : Function_apply(&Function_erfcinv, rest);
}

/* The sign is that of the rough ball, which may change when of_size asks about x. */
static Real_T odd(Real_T of_size(Real_T), Real_T x) {
    REQUIRE(x);

    bool turned = x->negative;
    Real_T value = of_size(turned ? Algebra_neg(x) : x);
    return value && turned ? Algebra_neg(value) : value;
}

/* A formula cannot tell where it is small, and its erfc must be right far out. */
static Real_T erfc_of(Real_T x) {
    REQUIRE(x);
    return x->free ? Term_call(&Function_erfc, x) : complement(odd(erf_of_size, x));
}

static Real_T root_of_two(void) {
    return Algebra_word_root(2);
}

Real_T Real_erf(Real_T x) {
    Scope scope = Scope_open();
    return Term_keep(scope, odd(erf_of_size, x));
}

Real_T Real_erfc(Real_T x) {
    Scope scope = Scope_open();
    return Term_keep(scope, erfc_of(x));
}

Real_T Real_erfinv(Real_T x) {
    Scope scope = Scope_open();
    return Term_keep(scope, odd(erfinv_of_size, x));
}

/* x / sqrt(2), which undoes a product by sqrt(2). */
static Real_T standardise(Real_T x) {
    Form form = Form_of(x);
    if (Form_is_multiple(form, TERM_MUL) && Term_same(form.core->left, root_of_two())) {
        return Algebra_scale(form.core->right, form.factor);
    }
    return Algebra_div(x, root_of_two());
}

Real_T Real_normcdf(Real_T x) {
    REQUIRE(x);

    Scope scope = Scope_open();
    Real_T tail = x->free ? erfc_of(Algebra_neg(standardise(x)))
                          : complement(Algebra_neg(odd(erf_of_size, standardise(x))));
    return Term_keep(scope, Algebra_scale(tail, Form_ratio(1, 2)));
}

Real_T Real_norminv(Real_T p) {
    REQUIRE(p);

    Scope scope = Scope_open();
    Real_T w = odd(erfinv_of_size, Algebra_neg(complement(Algebra_scale(p, Form_ratio(2, 1)))));
    return Term_keep(scope, w ? Algebra_mul(root_of_two(), w) : NULL);
}
