/* With h = x / 2, J(n, x) is the sum of (-h^2)^k h^n / (k! (n + k)!). The terms alternate, so once
 * they shrink the rest is less than the last. At a rational x other than 0 the sum is irrational,
 * so some precision settles its digits. */
#include "calc/bc/bessel.h"

#include "ap/ball/midpoint.h"
#include "ap/fraction/parts.h"
#include "base/work.h"

static Ball_T divide_by(Ball_T x, uint64_t k, size_t bits) {
    AP_word word;
    struct Ball_T divisor = Ball_view_integer(AP_view_uint(&word, k));
    return Ball_div(x, x, &divisor, bits);
}

/* unit h^n / n!, which bounds the sum. Once it is below 1 and falling, nothing more matters. */
static Ball_T first_term(uint64_t n, Ball_const_T h, AP_const_T unit, size_t bits) {
    Ball_T term = Ball_set_integer(Ball_temp(), unit, bits);
    for (uint64_t k = 1; k <= n; k++) {
        if (Bound_below(Ball_most(term), -2) && Bound_less(Ball_most(h), Bound_down(k, 0))) {
            return Ball_set_long(term, 0);
        }
        divide_by(Ball_mul(term, term, h, bits), k, bits);
        Work_poll();
    }
    return term;
}

static Ball_T sum_series(uint64_t n, Fraction_const_T x, AP_const_T unit, size_t bits) {
    Ball_T h = Ball_set_fraction(Ball_temp(), x, bits);
    Ball_T term = first_term(n, Ball_scale(h, h, -1), unit, bits);
    Ball_T sum = Ball_set(Ball_temp(), term, bits);
    Bound size = Ball_most(h);
    Ball_neg(h, Ball_mul(h, h, h, bits));

    int64_t least = (int64_t)AP_bit_length(unit) - (int64_t)bits;
    for (uint64_t k = 1;
         !Bound_below(Ball_most(term), least) || !Bound_less(size, Bound_down(k, 0)); k++) {
        if (Ball_is_zero(term)) {
            break;
        }
        divide_by(divide_by(Ball_mul(term, term, h, bits), k, bits), n + k, bits);
        Ball_add(sum, sum, term, bits);
        Work_poll();
    }
    return Ball_widen(sum, sum, term);
}

/* The terms grow to about e^|x| before they cancel. */
void Bessel_truncated(AP_T z, uint64_t n, Fraction_const_T x, AP_const_T unit) {
    static const double BITS_PER_UNIT = 1.45;
    if (x->numerator.length == 0) {
        AP_muli_to(z, unit, n == 0);
        return;
    }

    double wanted = (double)AP_bit_length(unit) +
                    BITS_PER_UNIT * AP_todouble(AP_abs_to(z, Fraction_floor_to(z, x))) +
                    XP_DIGIT_BITS;
    AP_require_bits(wanted);
    bool settled = false;
    for (size_t bits = (size_t)wanted; !settled; bits *= 2) {
        Scope scope = Scope_open();
        Ball_T sum = sum_series(n, x, unit, bits);
        settled = Bound_below(Ball_most(sum), 0) ? AP_fromint_to(z, 0) != NULL : Ball_floor(z, sum);
        AP_addi_to(z, z, z->negative);
        Scope_close(scope);
    }
}
