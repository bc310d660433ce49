/* Integer logarithms. The ratio of two floating logarithms settles all but the numbers next to a
 * power of the base, and only for those is the power computed. */
#include "ap/integer.h"

size_t AP_ilog(AP_const_T x, AP_const_T base) {
    static const double RELATIVE_MARGIN = 0x1p-44; /* a hundred times the error of the ratio */
    REQUIRE(AP_sign(x) > 0 && AP_cmpi(base, 2) >= 0);

    if (AP_cmp(x, base) < 0) {
        return 0;
    }
    if (AP_popcount(base) == 1) {
        return (AP_bit_length(x) - 1) / (AP_bit_length(base) - 1);
    }

    double ratio = AP_log2(x) / AP_log2(base);
    size_t most = (size_t)(ratio * (1 + RELATIVE_MARGIN));
    if (most == (size_t)(ratio * (1 - RELATIVE_MARGIN))) {
        return most;
    }

    Scope scope = Scope_open();
    most -= AP_cmp(AP_powu_to(AP_temp(), base, most), x) > 0;
    Scope_close(scope);
    return most;
}

size_t AP_ndigits(AP_const_T x, int base) {
    REQUIRE(x && base >= XP_BASE_MIN && base <= XP_BASE_MAX);

    AP_word word;
    struct AP_T magnitude = AP_view(x, false);
    return x->length == 0 ? 1 : AP_ilog(&magnitude, AP_view_int(&word, base)) + 1;
}
