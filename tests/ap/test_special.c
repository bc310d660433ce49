/* Complex balls and the special functions against Arb. Each result must meet Arb's far narrower
 * ball at a point of the operand, and be narrow if the operand is exact and nothing cancels.
 * SPECIAL_CASES sets how many operands each function gets. */
#include <acb_hypgeom.h>
#include <arb_hypgeom.h>
#include <bernoulli.h>
#include <stdlib.h>

#include "ap/complex/parts.h"
#include "ap/special/bernoulli.h"
#include "ap/special/special.h"
#include "tests/support/check.h"
#include "tests/support/oracle.h"

enum { USUAL_CASES = 150, MOST_BITS = 9966, SLACK_BITS = 24 };

/* One of the two pairs is null. */
typedef struct Function {
    const char *name;
    long largest; /* exponent of an operand */
    CBall_function *ours;
    void (*oracle)(acb_t z, const acb_t x, slong bits);
    Ball_T (*ours_real)(Ball_T z, Ball_const_T x, size_t bits);
    void (*oracle_real)(arb_t z, const arb_t x, slong bits);
} Function;

static long order;

static Ball_T our_bessel(Ball_T z, Ball_const_T x, size_t bits) {
    return Ball_besselj(z, order, x, bits);
}

static void arb_bessel(arb_t z, const arb_t x, slong bits) {
    arb_set_si(z, order);
    arb_hypgeom_bessel_j(z, z, x, bits);
}

static Ball_T our_agm(Ball_T z, Ball_const_T x, size_t bits) {
    return Ball_agm(z, Ball_set_long(Ball_temp(), 3), x, bits);
}

static void arb_agm_with_three(arb_t z, const arb_t x, slong bits) {
    arb_set_si(z, 3);
    arb_agm(z, z, x, bits);
}

static void arb_principal_lambertw(arb_t z, const arb_t x, slong bits) {
    arb_lambertw(z, x, 0, bits);
}

static CBall_T our_self_power(CBall_T z, CBall_const_T x, size_t bits) {
    return CBall_pow(z, x, x, bits);
}

static void arb_self_power(acb_t z, const acb_t x, slong bits) {
    acb_pow(z, x, x, bits);
}

static long between(long least, long most) {
    return least + (long)Check_below((uint64_t)(most - least + 1));
}

/* The midpoint plus side times the radius. */
static void to_point(arb_t z, Ball_const_T x, int side) {
    arb_zero(z);
    if (x->mantissa.length > 0) {
        arf_set_mpn(arb_midref(z), x->mantissa.digits, (mp_size_t)x->mantissa.length,
                    x->mantissa.negative);
        arb_mul_2exp_si(z, z, x->scale * XP_DIGIT_BITS);
    }
    arf_t radius;
    arf_init(radius);
    arf_set_si_2exp_si(radius, side * (long)x->radius.mantissa, x->radius.exponent - BOUND_BITS);
    arf_add(arb_midref(z), arb_midref(z), radius, ARF_PREC_EXACT, ARF_RND_DOWN);
    arf_clear(radius);
}

static void to_ball(arb_t z, Ball_const_T x) {
    struct Ball_T midpoint = Ball_view_midpoint(x);
    to_point(z, &midpoint, 0);
    mag_set_ui_2exp_si(arb_radref(z), x->radius.mantissa, x->radius.exponent - BOUND_BITS);
    if (!Ball_is_finite(x)) {
        arb_zero_pm_inf(z);
    }
}

static void set_random(Ball_T x, size_t digits, long exponent) {
    mpz_t n;
    mpz_init(n);
    do {
        Oracle_random(n, digits);
    } while (mpz_sgn(n) == 0);
    AP_T integer = Oracle_integer(n);
    Ball_scale(x, Ball_set_integer(x, integer, BALL_EXACT),
               exponent - (long)AP_bit_length(integer));
    AP_free(&integer);
    mpz_clear(n);
}

/* Ordinary, tiny, large, whole, or beside a whole number, where the poles are and many zeros. */
static void choose_part(Ball_T x, long largest, size_t bits) {
    size_t digits = Ball_digits(bits);
    uint64_t kind = Check_below(8);
    set_random(x, digits,
               kind == 0   ? between(0, largest)
               : kind == 1 ? -between(0, 2 * (long)bits)
               : kind == 2 ? -between(1, (long)bits)
                           : between(-3, largest < 5 ? largest : 5));
    if (kind == 2 || kind == 3) {
        Ball_T whole = Ball_set_long(Ball_temp(), between(-1, 1) * between(0, largest < 5 ? 1 : 9));
        Ball_add(x, kind == 2 ? x : Ball_temp(), whole, BALL_EXACT);
    }
}

/* Runs of equal bits put many other operands there too. */
static bool is_near_whole(const arb_t x) {
    enum { NEAR_LOG = -10 };
    arb_t sine;
    arb_init(sine);
    arb_sin_pi(sine, x, XP_DIGIT_BITS);
    bool near = arf_cmpabs_2exp_si(arb_midref(sine), NEAR_LOG) < 0;
    arb_clear(sine);
    return near;
}

/* Arb's precision is raised until its ball is far narrower than ours need be. */
static void consult(acb_t z, const Function *f, const acb_t x, size_t bits) {
    for (slong working = (slong)bits + 100; working < 40 * (slong)bits + 20000; working *= 2) {
        acb_zero(z);
        if (f->oracle) {
            f->oracle(z, x, working);
        } else {
            f->oracle_real(acb_realref(z), acb_realref(x), working);
        }
        if (acb_rel_accuracy_bits(z) > (slong)bits + 64 ||
            (!acb_is_finite(z) && working > 4 * (slong)bits + 1000)) {
            return;
        }
    }
}

static void try_one(const Function *f, long number) {
    size_t bits = (size_t)between(4, number % 40 == 0 ? MOST_BITS : number % 4 == 0 ? 2500 : 300);
    CBall_T x = CBall_temp();
    choose_part(&x->re, f->largest, bits);
    if (f->ours && Check_below(3) > 0) {
        choose_part(&x->im, f->largest, bits);
    }
    bool blurred = Check_below(4) == 0;
    if (blurred) {
        Ball_T error = Ball_temp();
        set_random(error, 1, CBall_most(x).exponent - between(1, Check_below(2) ? 12 : (long)bits));
        CBall_add_error(x, Ball_size(error), CBall_is_real(x));
    }
    order = between(-1, 1) * between(0, Check_below(4) ? 5 : 700);

    acb_t point;
    acb_t truth;
    acb_t result;
    acb_init(point);
    acb_init(truth);
    acb_init(result);
    to_point(acb_realref(point), &x->re, (int)between(-1, 1));
    to_point(acb_imagref(point), &x->im, (int)between(-1, 1));
    consult(truth, f, point, bits);

    if (f->ours) {
        f->ours(x, x, bits);
    } else {
        f->ours_real(&x->re, &x->re, bits);
    }
    to_ball(acb_realref(result), &x->re);
    to_ball(acb_imagref(result), &x->im);

    bool holds = acb_is_finite(truth) ? acb_overlaps(result, truth) : !acb_is_finite(result);
    bool delicate = arf_cmpabs_2exp_si(arb_midref(acb_realref(point)), 8) < 0 &&
                    is_near_whole(acb_realref(point));
    bool narrow = blurred || delicate || !acb_is_finite(truth) ||
                  acb_rel_accuracy_bits(result) > (slong)bits - SLACK_BITS;
    if (!holds || !narrow) {
        acb_printd(point, 30);
        flint_printf(" gives\n");
        acb_printd(result, 30);
        flint_printf(" for\n");
        acb_printd(truth, 30);
    }
    acb_clear(point);
    acb_clear(truth);
    acb_clear(result);
    CHECKF(holds && narrow, "%s, case %ld, at %zu bits, order %ld: %s", f->name, number, bits,
           order, holds ? "wide" : "wrong");
}

static void try_many(Function f) {
    const char *cases = getenv("SPECIAL_CASES");
    for (long number = cases ? strtol(cases, NULL, 10) : USUAL_CASES; number > 0; number--) {
        Scope scope = Scope_open();
        try_one(&f, number);
        Scope_close(scope);
    }
    flint_cleanup();
}

#define COMPLEX(name, largest, ours, oracle)                                                       \
    TEST(name) {                                                                                   \
        try_many((Function){#name, largest, ours, oracle, NULL, NULL});                            \
    }

#define REAL(name, largest, ours, oracle)                                                          \
    TEST(name) {                                                                                   \
        try_many((Function){#name, largest, NULL, NULL, ours, oracle});                            \
    }

COMPLEX(reciprocal, 1000, CBall_invert, acb_inv)
COMPLEX(exp, 40, CBall_exp, acb_exp)
COMPLEX(ln, 1000, CBall_ln, acb_log)
COMPLEX(sin, 40, CBall_sin, acb_sin)
COMPLEX(cos, 40, CBall_cos, acb_cos)
COMPLEX(power, 30, our_self_power, arb_self_power)
COMPLEX(gamma, 45, CBall_gamma, acb_gamma)
COMPLEX(lgamma, 300, CBall_lgamma, acb_lgamma)
COMPLEX(digamma, 300, CBall_digamma, acb_digamma)
COMPLEX(zeta, 11, CBall_zeta, acb_zeta)
COMPLEX(erf, 12, CBall_erf, acb_hypgeom_erf)
REAL(erfc, 25, Ball_erfc, arb_hypgeom_erfc)
REAL(erfinv, 1, Ball_erfinv, arb_hypgeom_erfinv)
REAL(erfcinv, 1, Ball_erfcinv, arb_hypgeom_erfcinv)
REAL(lambertw, 100000, Ball_lambertw, arb_principal_lambertw)
REAL(agm, 100000, our_agm, arb_agm_with_three)
REAL(besselj, 14, our_bessel, arb_bessel)

TEST(constants) {
    static const struct {
        Ball_T (*ours)(Ball_T z, size_t bits);
        void (*oracle)(arb_t z, slong bits);
    } constants[] = {{Ball_euler_gamma, arb_const_euler}, {Ball_catalan, arb_const_catalan}};

    arb_t truth;
    arb_t result;
    arb_init(truth);
    arb_init(result);
    Scope scope = Scope_open();
    for (size_t bits = 1; bits < 30000; bits += bits / 3 + 1) {
        for (size_t i = 0; i < COUNT_OF(constants); i++) {
            to_ball(result, constants[i].ours(Ball_temp(), bits));
            constants[i].oracle(truth, 2 * (slong)bits + 500);
            CHECKF(arb_contains(result, truth) && arb_rel_accuracy_bits(result) > (slong)bits - 8,
                   "%zu at %zu bits", i, bits);
        }
        Ball_T three = Ball_set_long(Ball_temp(), 3);
        to_ball(result, Ball_zeta(three, three, bits));
        arb_const_apery(truth, 2 * (slong)bits + 500);
        CHECKF(arb_contains(result, truth) && arb_rel_accuracy_bits(result) > (slong)bits - 8,
               "zeta(3) at %zu bits", bits);
    }
    Scope_close(scope);
    arb_clear(truth);
    arb_clear(result);
    flint_cleanup();
}

static bool is_bernoulli(Fraction_const_T x, ulong n) {
    fmpq_t truth;
    mpq_t expected;
    fmpq_init(truth);
    mpq_init(expected);
    bernoulli_fmpq_ui(truth, n);
    fmpq_get_mpq(expected, truth);
    bool equal = Oracle_equal_fraction(x, expected);
    fmpq_clear(truth);
    mpq_clear(expected);
    return equal;
}

TEST(bernoulli) {
    Scope scope = Scope_open();
    for (ulong n = 0; n < 6000; n += 1 + n / 100 * (n / 100)) {
        CHECKF(is_bernoulli(Fraction_bernoulli_to(Fraction_temp(), n), n), "n = %lu", n);
    }
    Fraction_const_T table = Bernoulli_table(800);
    for (ulong k = 1; k <= 800; k++) {
        CHECKF(is_bernoulli(&table[k], 2 * k), "k = %lu", k);
    }
    Scope_close(scope);
    flint_cleanup();
}

/* The table is made only after many calls at one precision. */
TEST(gamma_called_often) {
    static const size_t precisions[] = {20, 100, 104, 128, 700, 4040};
    arb_t truth;
    arb_t result;
    arb_init(truth);
    arb_init(result);
    for (size_t i = 0; i < 420 * COUNT_OF(precisions); i++) {
        Scope scope = Scope_open();
        size_t bits = precisions[i / 420];
        Ball_T x = Ball_temp();
        choose_part(x, 7, bits);
        to_point(truth, x, 0);
        arb_gamma(truth, truth, 2 * (slong)bits + 200);
        to_ball(result, Ball_gamma(x, x, bits));
        CHECKF(!arb_is_finite(truth) ||
                   (arb_overlaps(result, truth) && arb_rel_accuracy_bits(result) > (slong)bits - 4),
               "case %zu at %zu bits", i, bits);
        Scope_close(scope);
    }
    arb_clear(truth);
    arb_clear(result);
    flint_cleanup();
}
