#include "ap/real/function.h"

#include <limits.h>

#include "ap/real/form.h"
#include "ap/real/free/free.h"
#include "ap/real/special.h"

const Real_function *Function_tagged(uint64_t tag) {
    static const Real_function *const functions[] = {
        &Function_abs,    &Function_exp,     &Function_ln,          &Function_sin,
        &Function_cos,    &Function_asin,    &Function_acos,        &Function_atan,
        &Function_sinh,   &Function_cosh,    &Function_tanh,        &Function_asinh,
        &Function_acosh,  &Function_atanh,   &Function_square_root, &Function_gamma,
        &Function_lgamma, &Function_digamma, &Function_zeta,        &Function_erf,
        &Function_erfc,   &Function_erfinv,  &Function_erfcinv,     &Function_lambertw,
        &Function_agm};

    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
        if (functions[i]->tag == tag) {
            return functions[i];
        }
    }
    return NULL;
}

/* Returns x if it is on the inner side of the end, and null if it is outside. One that is taken to
 * be on a closed end is replaced by that end. */
static Real_T keep_inside(Real_T x, End end, int inner_side) {
    if (!x || end.kind == END_NONE) {
        return x;
    }

    int side = Algebra_side(x, end.at);
    if (side == 0 && end.kind == END_CLOSED) {
        return Algebra_ratio(end.at, 1);
    }
    return side == inner_side ? x : NULL;
}

/* To reduce an angle takes all its bits before the point. A put-off one can have more than memory
 * holds, which a rising precision would take long to find out. */
static void require_room_for_angle(Real_T x) {
    struct Ball_T rough = Term_rough(x);
    if (Term_is_put_off(x) && !Bound_below(Ball_least(&rough), 0)) {
        Heap_require((size_t)Ball_least(&rough).exponent / CHAR_BIT);
    }
}

/* To undo a function needs no look at the domain, whose end may be too near to see. */
Real_T Function_apply(const Real_function *f, Real_T x) {
    REQUIRE(x);
    if (x->free) {
        return f == &Function_abs ? Free_abs(x) : Term_call(f, x);
    }
    if (f->undoes && Term_calls(x, f->undoes)) {
        return x->left;
    }

    x = keep_inside(keep_inside(x, f->high, -1), f->low, 1);
    if (!x || (f->parity == PARITY_ODD && Form_is_zero(x))) {
        return x;
    }

    if (f == &Function_sin || f == &Function_cos) {
        require_room_for_angle(x);
    }

    Real_T exact = f->exact ? f->exact(x) : NULL;
    return exact ? exact : Term_call(f, x);
}

Real_T Function_call(const Real_function *f, Real_T x) {
    Scope scope = Scope_open();
    return Term_keep(scope, Function_apply(f, x));
}
