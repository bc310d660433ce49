/* Reals against MPFR: the digits of random nested expressions, over shared operands. */
#include <mpfr.h>
#include <stdlib.h>
#include <string.h>

#include "mem.h"
#include "real.h"
#include "tests/support/check.h"
#include "tests/support/oracle.h"

enum { POOL = 24, COARSE = 1500, FINE = 3000 };

/* A value, with what MPFR makes of it at two precisions. Where those disagree, MPFR does not
 * know. */
typedef struct Entry {
    Real_T real;
    mpfr_t coarse;
    mpfr_t fine;
} Entry;

static const struct {
    Real_T (*ours)(Real_T x);
    int (*oracle)(mpfr_ptr z, mpfr_srcptr x, mpfr_rnd_t mode);
} functions[] = {{Real_neg, mpfr_neg},     {Real_abs, mpfr_abs},     {Real_sqrt, mpfr_sqrt},
                 {Real_sqrt, mpfr_sqrt},   {Real_exp, mpfr_exp},     {Real_ln, mpfr_log},
                 {Real_sin, mpfr_sin},     {Real_cos, mpfr_cos},     {Real_tan, mpfr_tan},
                 {Real_asin, mpfr_asin},   {Real_acos, mpfr_acos},   {Real_atan, mpfr_atan},
                 {Real_sinh, mpfr_sinh},   {Real_cosh, mpfr_cosh},   {Real_tanh, mpfr_tanh},
                 {Real_asinh, mpfr_asinh}, {Real_acosh, mpfr_acosh}, {Real_atanh, mpfr_atanh}};

static const struct {
    Real_T (*ours)(Real_T x, Real_T y);
    int (*oracle)(mpfr_ptr z, mpfr_srcptr x, mpfr_srcptr y, mpfr_rnd_t mode);
} operations[] = {{Real_add, mpfr_add}, {Real_sub, mpfr_sub},    {Real_mul, mpfr_mul},
                  {Real_div, mpfr_div}, {Real_mul, mpfr_mul},    {Real_div, mpfr_div},
                  {Real_pow, mpfr_pow}, {Real_atan2, mpfr_atan2}};

static void set_leaf(Entry *z) {
    long numerator = (long)Check_below(17) - 4;
    long denominator = Check_below(2) ? 1 : 1 + (long)Check_below(6);
    bool is_pi = Check_below(6) == 0;

    Fraction_T fraction = Fraction_new(numerator, denominator);
    z->real = is_pi ? Real_pi() : Real_fromfraction(fraction);
    Fraction_free(&fraction);
    mpfr_set_si(z->fine, numerator, MPFR_RNDN);
    mpfr_div_si(z->fine, z->fine, denominator, MPFR_RNDN);
    if (is_pi) {
        mpfr_const_pi(z->fine, MPFR_RNDN);
    }
    mpfr_set(z->coarse, z->fine, MPFR_RNDN);
}

static bool is_trusted(const Entry *x) {
    MPFR_DECL_INIT(gap, 64);
    mpfr_sub(gap, x->fine, x->coarse, MPFR_RNDN);
    return mpfr_regular_p(x->fine) && labs(mpfr_get_exp(x->fine)) < 200 &&
           (mpfr_zero_p(gap) || mpfr_get_exp(gap) < mpfr_get_exp(x->fine) - 900);
}

/* Sets z->real unless MPFR is unsure, or the domain is left. */
static void set_result(Entry *z, const Entry *x, const Entry *y) {
    size_t f = Check_below(COUNT_OF(functions));
    size_t o = Check_below(COUNT_OF(operations));
    bool binary = Check_below(3) > 0;
    if (binary) {
        operations[o].oracle(z->coarse, x->coarse, y->coarse, MPFR_RNDN);
        operations[o].oracle(z->fine, x->fine, y->fine, MPFR_RNDN);
    } else {
        functions[f].oracle(z->coarse, x->coarse, MPFR_RNDN);
        functions[f].oracle(z->fine, x->fine, MPFR_RNDN);
    }

    bool long_power = binary && operations[o].ours == Real_pow && mpfr_get_exp(y->fine) > 8;
    unsigned long doubts = Real_doubts();
    z->real = !is_trusted(z) || long_power ? NULL
              : binary                     ? operations[o].ours(x->real, y->real)
                                           : functions[f].ours(x->real);
    if (z->real && Real_doubts() != doubts) {
        Real_free(&z->real);
    }
}

/* Unless the digits that follow are so near a tie that MPFR cannot say. */
static bool check_digits(const Entry *x) {

    int base = Check_below(2) ? 10 : 2 + (int)Check_below(35);
    size_t count = 2 + Check_below(Check_below(4) ? 30 : 130);
    mpfr_t scaled;
    mpfr_init2(scaled, FINE);
    mpfr_exp_t exponent;
    char *expected = mpfr_get_str(NULL, &exponent, -base, count, x->fine, MPFR_RNDN);
    mpfr_set_si(scaled, base, MPFR_RNDN);
    mpfr_pow_si(scaled, scaled, (long)count - exponent, MPFR_RNDN);
    mpfr_mul(scaled, scaled, x->fine, MPFR_RNDN);
    mpfr_frac(scaled, scaled, MPFR_RNDN);
    double part = mpfr_get_d(scaled, MPFR_RNDN);
    bool clear = part * part < 0.25 - 1e-9 || part * part > 0.25 + 1e-9;

    AP_T digits = AP_new(0);
    long ours = Real_digits_to(digits, x->real, base, count);
    char *text = AP_tostr(NULL, 0, base, digits);
    CHECKF(!clear || (strcmp(text, expected) == 0 && ours == exponent - 1),
           "%s e%ld, not %s e%ld, in base %d", text, ours, expected, exponent - 1, base);
    FREE(text);
    AP_free(&digits);
    mpfr_free_str(expected);
    mpfr_clear(scaled);
    return clear;
}

static void check_floor(const Entry *x) {
    mpz_t expected;
    mpz_init(expected);
    mpfr_get_z(expected, x->fine, MPFR_RNDD);
    MPFR_DECL_INIT(gap, 64);
    mpfr_sub_z(gap, x->fine, expected, MPFR_RNDN);

    if (mpfr_cmp_d(gap, 1e-9) > 0 && mpfr_cmp_d(gap, 1 - 1e-9) < 0) {
        AP_T ours = AP_new(0);
        CHECK(Oracle_equal(Real_floor_to(ours, x->real), expected));
        AP_free(&ours);
    }
    CHECK(Real_sign(x->real) == mpfr_sgn(x->fine));
    mpz_clear(expected);
}

TEST(random_expressions) {
    Entry pool[POOL + 1];
    size_t patience = Real_set_patience(300);
    for (size_t i = 0; i <= POOL; i++) {
        mpfr_init2(pool[i].coarse, COARSE);
        mpfr_init2(pool[i].fine, FINE);
        set_leaf(&pool[i]);
    }

    Entry *fresh = &pool[POOL];
    Real_free(&fresh->real);
    int checked = 0;
    for (int round = 0; round < 9000; round++) {
        if (Check_below(5) < 2) {
            set_leaf(fresh);
        } else {
            set_result(fresh, &pool[Check_below(POOL)], &pool[Check_below(POOL)]);
        }
        if (fresh->real) {
            checked += is_trusted(fresh) && check_digits(fresh);
            check_floor(fresh);
            Entry *old = &pool[Check_below(POOL)];
            Real_free(&old->real);
            old->real = fresh->real;
            mpfr_swap(old->coarse, fresh->coarse);
            mpfr_swap(old->fine, fresh->fine);
        }
    }
    CHECKF(checked > 6000, "only %d were checked", checked);

    for (size_t i = 0; i <= POOL; i++) {
        if (i < POOL) {
            Real_free(&pool[i].real);
        }
        mpfr_clears(pool[i].coarse, pool[i].fine, (mpfr_ptr)NULL);
    }
    Real_set_patience(patience);
    mpfr_free_cache();
}

static void check_text(Real_T x, size_t count, const char *expected) {
    char *text = Real_tostr(x, count);
    CHECKF(strcmp(text, expected) == 0, "%s, not %s", text, expected);
    FREE(text);
    Real_free(&x);
}

TEST(text) {
    check_text(Real_pi(), 5, "3.1416e+0");
    check_text(Real_new(-1250), 2, "-1.3e+3");
    check_text(Real_new(95), 1, "1e+2");
    check_text(Real_new(0), 3, "0.00e+0");
}

TEST(a_ball_holds_the_real) {
    Real_T pi = Real_pi();
    Real_T zero = Real_sin(pi);
    Ball_T ball = Ball_new();
    CHECK(Ball_accuracy(Real_ball_to(ball, pi, 1000)) >= 998);
    CHECK(Ball_sign(Ball_sin(ball, ball, 1000)) == 0);
    CHECK(Real_exact(zero) && !Real_exact(pi) && !Real_div(pi, zero) && !Real_ln(zero));
    Ball_free(&ball);
    Real_free(&zero);
    Real_free(&pi);
}
