/* Taking a divisor out of a number, and the symbol that needs the twos taken out. */
#include "ap/integer.h"

/* Divides x by d as often as it can, by way of d^2, d^4 and so on, and returns how often. */
static size_t divide_out(AP_T x, AP_const_T d) {
    Scope scope = Scope_open();
    AP_T quotient = AP_temp();
    AP_T remainder = AP_temp();
    size_t count = 0;

    for (AP_divmod_to(quotient, remainder, x, d); remainder->length == 0;
         AP_divmod_to(quotient, remainder, x, d)) {
        AP_swap(x, quotient);
        count++;
        if (count == 1 && x->length > 2 * d->length) {
            count += 2 * divide_out(x, AP_mul_to(quotient, d, d));
        }
    }
    Scope_close(scope);
    return count;
}

size_t AP_remove_to(AP_T z, AP_const_T x, AP_const_T d) {
    REQUIRE(z && AP_sign(x) != 0 && AP_bit_length(d) > 1);

    size_t twos = AP_trailing_zeros(d);
    if (twos + 1 == AP_bit_length(d)) {
        size_t count = AP_trailing_zeros(x) / twos;
        bool negative = x->negative != (d->negative && count % 2 == 1);
        AP_rshift_to(z, x, count * twos)->negative = negative;
        return count;
    }

    Scope scope = Scope_open();
    d = z == d ? AP_copy_to(AP_temp(), d) : d;
    size_t count = divide_out(AP_copy_to(z, x), d);
    Scope_close(scope);
    return count;
}

/* (x / -1) is the sign of x, and (x / 2) is -1 where x is 3 or 5 modulo 8. */
int AP_kronecker(AP_const_T x, AP_const_T m) {
    size_t twos = AP_trailing_zeros(m);
    if (AP_sign(m) == 0 || (twos > 0 && !AP_bit(x, 0))) {
        return AP_sign(m) == 0 && AP_is_unit(x);
    }

    Scope scope = Scope_open();
    struct AP_T size = AP_view(m, false);
    int symbol = AP_jacobi(x, twos == 0 ? &size : AP_rshift_to(AP_temp(), &size, twos));
    Scope_close(scope);
    bool turns_for_twos = twos % 2 == 1 && AP_bit(x, 1) != AP_bit(x, 2);
    return turns_for_twos != (x->negative && m->negative) ? -symbol : symbol;
}
