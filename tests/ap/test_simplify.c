/* Whatever algebra proves must be true: random formulas over a few leaves, against MPFR. */
#include <mpfr.h>

#include "ap/real/simplify.h"
#include "tests/support/check.h"
#include "tests/support/oracle.h"

enum { POOL = 14, BITS = 600, AGREED_BITS = 100 };

typedef struct Entry {
    Real_T real;
    mpfr_t value;
} Entry;

static const struct {
    Real_T (*ours)(Real_T x);
    int (*oracle)(mpfr_ptr z, mpfr_srcptr x, mpfr_rnd_t mode);
} functions[] = {{Real_neg, mpfr_neg},   {Real_sqrt, mpfr_sqrt}, {Real_exp, mpfr_exp},
                 {Real_ln, mpfr_log},    {Real_sin, mpfr_sin},   {Real_cos, mpfr_cos},
                 {Real_tan, mpfr_tan},   {Real_asin, mpfr_asin}, {Real_acos, mpfr_acos},
                 {Real_atan, mpfr_atan}, {Real_sinh, mpfr_sinh}, {Real_cosh, mpfr_cosh}};

static const struct {
    Real_T (*ours)(Real_T x, Real_T y);
    int (*oracle)(mpfr_ptr z, mpfr_srcptr x, mpfr_srcptr y, mpfr_rnd_t mode);
} operations[] = {
    {Real_add, mpfr_add}, {Real_sub, mpfr_sub}, {Real_mul, mpfr_mul}, {Real_div, mpfr_div}};

static void set_leaf(Entry *z, bool times_pi) {
    long numerator = Check_below(2) ? 1 + (long)Check_below(6) : -1 - (long)Check_below(9);
    long denominator = 1 + (long)Check_below(times_pi ? 10 : 2);
    Fraction_T fraction = Fraction_new(numerator, denominator);
    Real_T factor = Real_fromfraction(fraction);
    Real_T unit = times_pi ? Real_pi() : Real_new(1);
    z->real = Real_mul(factor, unit);
    Real_free(&unit);
    Real_free(&factor);
    Fraction_free(&fraction);

    mpfr_const_pi(z->value, MPFR_RNDN);
    mpfr_pow_ui(z->value, z->value, times_pi, MPFR_RNDN);
    mpfr_mul_si(z->value, z->value, numerator, MPFR_RNDN);
    mpfr_div_si(z->value, z->value, denominator, MPFR_RNDN);
}

/* Leaves z->real null for a result that is not of ordinary size. */
static void operate(Entry *z, size_t choice, const Entry *x, const Entry *y) {
    size_t f = choice - COUNT_OF(operations);
    if (choice < COUNT_OF(operations)) {
        operations[choice].oracle(z->value, x->value, y->value, MPFR_RNDN);
    } else {
        functions[f].oracle(z->value, x->value, MPFR_RNDN);
    }

    z->real = NULL;
    if (mpfr_zero_p(z->value) || (mpfr_regular_p(z->value) && mpfr_get_exp(z->value) < 12)) {
        z->real = choice < COUNT_OF(operations) ? operations[choice].ours(x->real, y->real)
                                                : functions[f].ours(x->real);
    }
}

/* Returns whether there was anything to check. */
static bool check_proof(const Entry *x) {
    Scope scope = Scope_open();
    Proof proof = Real_exact(x->real) ? (Proof){0} : Simplify(x->real);
    Fraction_const_T exact = proof.exact;
    CHECK(proof.sign == 0 || proof.sign == mpfr_sgn(x->value));
    if (exact) {
        char *text = Fraction_tostr(NULL, 0, 10, exact);
        mpq_t proved;
        mpq_init(proved);
        mpq_set_str(proved, text, 10);
        MPFR_DECL_INIT(error, 64);
        mpfr_sub_q(error, x->value, proved, MPFR_RNDN);
        CHECKF(mpfr_zero_p(error) || mpfr_get_exp(error) < -AGREED_BITS, "%s, not %g", text,
               mpfr_get_d(x->value, MPFR_RNDN));
        mpq_clear(proved);
        FREE(text);
    }
    Scope_close(scope);
    return exact != NULL;
}

static int check_pairs(Entry *spare, const Entry *pool, size_t count) {
    int proofs = 0;
    for (size_t i = 0; i < count * COUNT_OF(operations); i++) {
        operate(spare, i / count, &pool[count], &pool[i % count]);
        if (spare->real) {
            proofs += check_proof(spare);
            Real_free(&spare->real);
        }
    }
    return proofs;
}

TEST(proofs_are_true) {
    Entry pool[POOL + 1];
    size_t patience = Real_set_patience(100);
    for (size_t i = 0; i <= POOL; i++) {
        mpfr_init2(pool[i].value, BITS);
    }

    int proofs = 0;
    for (int round = 0; round < 700; round++) {
        set_leaf(&pool[0], true);
        set_leaf(&pool[1], Check_below(2));
        for (size_t count = 2; count < POOL;) {
            size_t choices = COUNT_OF(operations) + (Check_below(2) ? COUNT_OF(functions) : 0);
            const Entry *x = &pool[Check_below(2) ? count - 1 : Check_below(count)];
            operate(&pool[count], Check_below(choices), x, &pool[Check_below(count)]);
            if (pool[count].real && mpfr_regular_p(pool[count].value) &&
                mpfr_get_exp(pool[count].value) > -12) {
                proofs += check_pairs(&pool[POOL], pool, count++);
            } else if (pool[count].real) {
                Real_free(&pool[count].real);
            }
        }
        for (size_t i = 0; i < POOL; i++) {
            Real_free(&pool[i].real);
        }
    }
    CHECKF(proofs > 800, "only %d proofs were checked", proofs);

    for (size_t i = 0; i <= POOL; i++) {
        mpfr_clear(pool[i].value);
    }
    Real_set_patience(patience);
    mpfr_free_cache();
}
