#include "calc/value/round.h"

#include <math.h>

#include "ap/real/deferred.h"
#include "calc/value/deferred.h"
#include "calc/value/inexact.h"
#include "calc/value/number.h"

/* floor(log |x|) to the base, or one less. The margin is far above the error of the logarithms. */
static int64_t least_exponent(Value x, int base) {
    static const double MARGIN = 0.01;
    Number_view view;
    Fraction_const_T fraction = Number_fraction(&view, x);

    double bits = AP_log2(&fraction->numerator) - AP_log2(&fraction->denominator);
    return (int64_t)floor((bits - MARGIN) / log2(base));
}

bool Round_scaled(AP_T n, Value x, int base, int64_t places) {
    x = Value_known(x);
    if (Value_has_steps(x)) {
        Real_round_to(n, x.inexact->real, base, places);
        return Deferred_equals_scaled(x.inexact->real, n, base, places);
    }
    if (places < 0 && (Value_is_zero(x) || least_exponent(x, base) + 3 < -places)) {
        AP_fromint_to(n, 0);
        return Value_is_zero(x);
    }

    Scope scope = Scope_open();
    Number_view view;
    AP_word word;
    Fraction_const_T fraction = Number_fraction(&view, x);

    AP_const_T numerator = &fraction->numerator;
    AP_const_T denominator = &fraction->denominator;
    AP_T scaled = AP_powu_to(AP_temp(), AP_view_int(&word, base),
                             places < 0 ? -(uint64_t)places : (uint64_t)places);
    if (places < 0) {
        denominator = AP_mul_to(scaled, scaled, denominator);
    } else {
        numerator = AP_mul_to(scaled, scaled, numerator);
    }

    AP_T remainder = AP_temp();
    AP_quorem_to(n, remainder, numerator, denominator);
    bool exact = AP_sign(remainder) == 0;
    if (AP_cmpabs(AP_lshift_to(remainder, remainder, 1), denominator) >= 0) {
        AP_addi_to(n, n, AP_sign(remainder));
    }

    Scope_close(scope);
    return exact;
}

/* An exponent that is too low gives too many digits. So does the right one when 9.99 rounds
 * to 10.0, and then the next gives 1.00, as it should. */
static void round_exact(Rounded *rounded, AP_T n, Value x, int base) {
    for (rounded->exponent = least_exponent(x, base);; rounded->exponent++) {
        rounded->exact = Round_scaled(n, x, base, (int64_t)rounded->length - 1 - rounded->exponent);
        if (AP_ndigits(n, base) == rounded->length) {
            return;
        }
    }
}

Rounded Round_significant(Value x, int base, int64_t digits) {
    size_t size = (size_t)digits + sizeof "-00";
    char *text = SCOPE_ARRAY(char, size);
    Rounded rounded = {.digits = text, .length = (size_t)digits};

    AP_T n = AP_temp();
    x = Value_known(x);
    if (Value_has_steps(x)) {
        rounded.exponent = Real_digits_to(n, x.inexact->real, base, rounded.length);
        rounded.exact =
            Deferred_equals_scaled(x.inexact->real, n, base, digits - 1 - rounded.exponent);
    } else if (!Value_is_zero(x)) {
        round_exact(&rounded, n, x, base);
    }

    rounded.negative = n->negative;
    if (AP_sign(n) == 0) {
        rounded.exact = true;
        memset(text, '0', rounded.length);
    } else {
        AP_totext(text, size, base, AP_abs_to(n, n));
    }
    return rounded;
}
