/* Between reals and doubles. Only exact operations on doubles are used, so the host's rounding mode
 * does not matter. */
#include <float.h>
#include <math.h>

#include "ap/real/form.h"
#include "ap/real/question.h"

enum { LEAST_PLACE = DBL_MIN_EXP - DBL_MANT_DIG }; /* of the last bit of any double */

static Real_T scaled(AP_const_T n, int place) {
    Ball_T ball = Ball_set_integer(Ball_temp(), n, BALL_EXACT);
    return Term_rational(Form_exact_ball(Ball_scale(ball, ball, place)));
}

Real_T Real_fromdouble(double d) {
    if (!isfinite(d)) {
        return NULL;
    }

    Scope scope = Scope_open();
    int exponent;
    AP_T whole = AP_fromdouble_to(AP_temp(), ldexp(frexp(d, &exponent), DBL_MANT_DIG));
    return Term_keep(scope, scaled(whole, exponent - DBL_MANT_DIG));
}

/* x is positive. A tie has been rounded up, which is undone if that made it odd. */
static double nearest(Real_T x) {
    int64_t exponent = Question_least_exponent(x, 2);
    if (exponent >= DBL_MAX_EXP || exponent < LEAST_PLACE - 2) {
        return exponent > 0 ? INFINITY : 0;
    }

    AP_T whole = AP_temp();
    int place = (int)exponent - DBL_MANT_DIG;
    do {
        place = place < LEAST_PLACE ? LEAST_PLACE : place + 1;
        Real_round_to(whole, x, 2, -place);
    } while (AP_bit_length(whole) > DBL_MANT_DIG);

    AP_T tie = AP_lshift_to(AP_temp(), whole, 1);
    if (AP_bit(whole, 0) && Real_cmp(x, scaled(AP_subi_to(tie, tie, 1), place - 1)) == 0) {
        AP_subi_to(whole, whole, 1);
    }
    return (int)AP_bit_length(whole) + place > DBL_MAX_EXP ? INFINITY
                                                           : ldexp(AP_todouble(whole), place);
}

double Real_todouble(Real_T x) {
    int sign = Real_sign(x);
    Scope scope = Scope_open();
    double size = sign == 0 ? 0 : nearest(sign < 0 ? Algebra_neg(x) : x);
    Scope_close(scope);
    return sign < 0 ? -size : size;
}
