#include "calc/value/varying.h"

#include "ap/real/form.h"
#include "ap/real/free/free.h"

static Value finish(Scope scope, Real_T x) {
    Value result = Inexact_value(x);
    Scope_close(scope);
    return result;
}

Value Varying_compare(Operator op, Value a, Value b) {
    Scope scope = Scope_open();
    bool is_turned = op == OP_GREATER || op == OP_LESS_EQUAL;
    bool holds = op == OP_LESS || op == OP_GREATER || op == OP_EQUAL;
    Real_T guard = Algebra_sub(Inexact_real(is_turned ? b : a), Inexact_real(is_turned ? a : b));
    return finish(scope,
                  Free_choice(op == OP_EQUAL || op == OP_NOT_EQUAL ? PIECE_ZERO : PIECE_BELOW,
                              guard, Algebra_ratio(holds, 1), Algebra_ratio(!holds, 1)));
}

Value Varying_extreme(Value a, Value b, int side) {
    Scope scope = Scope_open();
    return finish(scope, Free_extreme(Inexact_real(a), Inexact_real(b), side));
}

Value Varying_sign(Value x) {
    Scope scope = Scope_open();
    Real_T guard = Inexact_real(x);
    Real_T side = Free_choice(PIECE_BELOW, guard, Algebra_ratio(-1, 1), Algebra_ratio(1, 1));
    return finish(scope, Free_choice(PIECE_ZERO, guard, Algebra_ratio(0, 1), side));
}

Value Varying_round(Value x, bool to_nearest) {
    Scope scope = Scope_open();
    Real_T guard = Inexact_real(x);
    Real_T shift = Algebra_ratio(to_nearest, 2);
    Real_T below = Algebra_neg(Free_floor(Algebra_sub(shift, guard)));
    return finish(scope,
                  Free_choice(PIECE_CORNER, guard, below, Free_floor(Algebra_add(guard, shift))));
}
