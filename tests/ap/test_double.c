/* Real_todouble and Real_fromdouble, against MPFR and the definition of a double. */
#include <fenv.h>
#include <float.h>
#include <math.h>
#include <mpfr.h>

#include "ap/real/form.h"
#include "tests/support/check.h"

static Real_T real_of(double d) {
    Real_T *slot = Term_slot();
    return *slot = Real_fromdouble(d);
}

/* Any finite one, with more than their share at the ends of the range and of a binade. */
static double random_double(void) {
    static const uint64_t fields[] = {0, 1, 2, 1023, 2045, 2046};
    uint64_t bits;
    Check_fill(1, &bits);
    uint64_t field = Check_below(2) ? fields[Check_below(COUNT_OF(fields))] : Check_below(2047);
    bits = Check_below(2) << 63 | field << 52 | bits >> (Check_below(4) ? 12 : 62);
    double d;
    memcpy(&d, &bits, sizeof d);
    return d;
}

static bool is_even(double d) {
    uint64_t bits;
    memcpy(&bits, &d, sizeof bits);
    return bits % 2 == 0;
}

TEST(a_tie_goes_to_the_even_one_in_any_rounding_mode) {
    static const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    for (size_t round = 0; round < 3000; round++) {
        Scope scope = Scope_open();
        double high = random_double();
        double low = nextafter(high, 0);
        Real_T gap = Algebra_sub(real_of(high), real_of(low));
        Real_T tie = Algebra_add(real_of(low), Algebra_scale(gap, Form_ratio(1, 2)));
        Real_T hair =
            Algebra_mul(Algebra_scale(gap, Form_ratio(1, INT64_MAX)), Algebra_word_root(2));

        fesetround(modes[round % COUNT_OF(modes)]);
        double results[] = {Real_todouble(real_of(high)), Real_todouble(tie),
                            Real_todouble(Algebra_add(tie, hair)),
                            Real_todouble(Algebra_sub(tie, hair))};
        fesetround(FE_TONEAREST);
        CHECKF(results[0] == high && results[1] == (is_even(high) ? high : low) &&
                   results[2] == high && results[3] == low,
               "%a", high);
        Scope_close(scope);
    }
}

TEST(exponentials_round_as_mpfr_does) {
    mpfr_t y;
    mpfr_init2(y, 300);
    for (int round = 0; round < 2000; round++) {
        Scope scope = Scope_open();
        double d = (double)Check_below(1500000) / 1000 - 760;
        mpfr_set_d(y, d, MPFR_RNDN);
        mpfr_exp(y, y, MPFR_RNDN);
        Real_T *slot = Term_slot();
        *slot = Real_exp(real_of(d));
        CHECKF(Real_todouble(*slot) == mpfr_get_d(y, MPFR_RNDN), "%a", d);
        Scope_close(scope);
    }
    mpfr_clear(y);
    mpfr_free_cache();
}

TEST(the_ends_of_the_range) {
    Scope scope = Scope_open();
    CHECK(!Real_fromdouble(INFINITY) && !Real_fromdouble(NAN));
    CHECK(Real_todouble(Algebra_add(real_of(DBL_MAX), real_of(0x1p970))) == INFINITY);
    CHECK(Real_todouble(Algebra_sub(real_of(-DBL_MAX), real_of(0x1p969))) == -DBL_MAX);
    CHECK(Fraction_cmp(Real_exact(real_of(-0.375)), Form_ratio(-3, 8)) == 0);
    Scope_close(scope);
}
