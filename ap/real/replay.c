#include "ap/real/replay.h"

#include "ap/real/force.h"
#include "ap/real/form.h"
#include "ap/real/function.h"

enum { MOST_TERMS = 100 }; /* which bounds the depth of both recursions too */

static bool is_short(Real_T x, int *terms_left) {
    if (!x || !x->deferred || x->rational) {
        return true;
    }
    return --*terms_left >= 0 && x->kind != TERM_SUM && x->kind != TERM_APPLY && !x->searched &&
           is_short(x->left, terms_left) && is_short(Term_right(x), terms_left);
}

bool Replay_applies(Real_T x) {
    int terms_left = MOST_TERMS;
    return x->deferred && !x->rational && !x->dropped && is_short(x, &terms_left);
}

static Real_T redo(Real_T x, Real_T left, Real_T right) {
    switch (x->kind) {
    case TERM_AFFINE:
        return Algebra_add(Algebra_scale(left, &x->fractions[1]), Term_rational(&x->fractions[0]));
    case TERM_POWER:
        return Algebra_power(left, Form_ratio(x->n, 1));
    case TERM_ROOT:
        return Algebra_power(left, Form_ratio(1, x->n));
    case TERM_CALL:
        return Function_apply(x->function, left);
    case TERM_ADD:
        return Algebra_add(left, right);
    case TERM_SUB:
        return Algebra_sub(left, right);
    case TERM_MUL:
        return Algebra_mul(left, right);
    default:
        return Algebra_div(left, right);
    }
}

static Real_T replay(Real_T x, double most_bits) {
    if (x->deferred && !x->rational) {
        Real_T left = replay(x->left, most_bits);
        Real_T right = left && Term_right(x) ? replay(x->right, most_bits) : left;
        x = right ? redo(x, left, right) : NULL;
    }
    return x && x->rational && !Force_within(x, most_bits) ? NULL : x;
}

/* Making it again repeats any doubt that making it raised. */
Fraction_const_T Replay_exactly(Real_T x, double most_bits) {
    unsigned long doubts = Context_current.doubts;
    Real_T again = Replay_applies(x) ? replay(x, most_bits) : NULL;
    bool doubted = Context_current.doubts != doubts;
    Context_current.doubts = doubts;
    return again && !doubted ? Real_exact(again) : NULL;
}
