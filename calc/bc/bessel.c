/* At a rational x other than 0, J(n, x) is irrational, so some precision settles its digits. */
#include "calc/bc/bessel.h"

#include "ap/ball/midpoint.h"
#include "ap/fraction/parts.h"
#include "ap/special/special.h"

/* Below the point, x needs as many bits as the result does. An order past the most that has a ball
 * leaves less than that one does, which is 0 for any x that can be summed. */
void Bessel_truncated(AP_T z, uint64_t n, Fraction_const_T x, AP_const_T unit) {
    const uint64_t most_order = (UINT64_C(1) << 60) - 1;
    if (x->numerator.length == 0) {
        AP_muli_to(z, unit, n == 0);
        return;
    }

    struct Ball_T scale = Ball_view_integer(unit);
    size_t whole_bits = AP_bit_length(Fraction_floor_to(z, x));
    bool settled = false;
    for (size_t bits = AP_bit_length(unit) + XP_DIGIT_BITS; !settled; bits *= 2) {
        Scope scope = Scope_open();
        Ball_T value = Ball_set_fraction(Ball_temp(), x, bits + whole_bits);
        Ball_besselj(value, (long)(n < most_order ? n : most_order), value, bits);
        Ball_mul(value, value, &scale, bits);
        settled =
            Bound_below(Ball_most(value), 0) ? AP_fromint_to(z, 0) != NULL : Ball_floor(z, value);
        AP_addi_to(z, z, z->negative);
        Scope_close(scope);
    }
}
