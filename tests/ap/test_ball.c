/* Balls against MPFR at a much higher precision: each must hold the true value at its operands'
 * ends and middles, and be narrow if they are exact. */
#include <limits.h>
#include <mpfr.h>

#include "ap/ball/midpoint.h"
#include "base/work.h"
#include "tests/support/check.h"
#include "tests/support/oracle.h"

typedef struct Function {
    const char *name;
    Ball_T (*ours)(Ball_T z, Ball_const_T x, size_t bits);
    int (*oracle)(mpfr_ptr z, mpfr_srcptr x, mpfr_rnd_t mode);
    long largest; /* exponent of an argument */
} Function;

static const Function functions[] = {
    {"exp", Ball_exp, mpfr_exp, 58},          {"ln", Ball_ln, mpfr_log, 1L << 40},
    {"sin", Ball_sin, mpfr_sin, 3000},        {"atan", Ball_atan, mpfr_atan, 1L << 40},
    {"cos", Ball_cos, mpfr_cos, 3000},        {"tan", Ball_tan, mpfr_tan, 3000},
    {"sqrt", Ball_sqrt, mpfr_sqrt, 1L << 40}, {"asin", Ball_asin, mpfr_asin, 1},
    {"acos", Ball_acos, mpfr_acos, 1},        {"sinh", Ball_sinh, mpfr_sinh, 58},
    {"cosh", Ball_cosh, mpfr_cosh, 58},       {"tanh", Ball_tanh, mpfr_tanh, 100},
    {"asinh", Ball_asinh, mpfr_asinh, 9000},  {"acosh", Ball_acosh, mpfr_acosh, 9000},
    {"atanh", Ball_atanh, mpfr_atanh, 1}};

static long between(long least, long most) {
    return least + (long)Check_below((uint64_t)(most - least + 1));
}

/* Sets z, which it initialises, to the midpoint plus side times the radius, rounded toward the
 * midpoint. */
static void init_point(mpfr_t z, Ball_const_T x, int side, size_t bits) {
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
    mpfr_init2(z, (mpfr_prec_t)(bits + XP_DIGIT_BITS * (x->mantissa.length + 1)));

    mpz_t view;
    mp_size_t length = (mp_size_t)x->mantissa.length;
    static const mp_limb_t none = 0;
    mpz_roinit_n(view, length ? x->mantissa.digits : &none,
                 x->mantissa.negative ? -length : length);
    mpfr_set_z_2exp(z, view, x->scale * XP_DIGIT_BITS, MPFR_RNDN);

    MPFR_DECL_INIT(radius, XP_DIGIT_BITS);
    mpfr_set_si_2exp(radius, side * (long)x->radius.mantissa, x->radius.exponent - BOUND_BITS,
                     MPFR_RNDN);
    mpfr_add(z, z, radius, side > 0 ? MPFR_RNDD : MPFR_RNDU);
}

static size_t finer(size_t bits) {
    return bits + 500;
}

/* The value has been rounded to the finer precision, on whose grid the ends are rounded outward. */
static bool holds(Ball_const_T z, mpfr_srcptr value) {
    if (!Ball_is_finite(z) || !mpfr_number_p(value)) {
        return !Ball_is_finite(z);
    }

    mpfr_t low;
    mpfr_t high;
    size_t bits = (size_t)mpfr_get_prec(value);
    init_point(low, z, -1, bits);
    init_point(high, z, 1, bits);
    mpfr_prec_round(low, (mpfr_prec_t)bits, MPFR_RNDD);
    mpfr_prec_round(high, (mpfr_prec_t)bits, MPFR_RNDU);
    bool inside = mpfr_lessequal_p(low, value) && mpfr_lessequal_p(value, high);
    mpfr_clears(low, high, (mpfr_ptr)NULL);
    return inside;
}

static Ball_T random_ball(size_t digits, long exponent) {
    mpz_t n;
    mpz_init(n);
    Oracle_random(n, digits);
    AP_T integer = Oracle_integer(n);
    Ball_T x = Ball_set_integer(Ball_temp(), integer, BALL_EXACT);
    Ball_scale(x, x, exponent - (long)AP_bit_length(integer));
    AP_free(&integer);
    mpz_clear(n);
    return x;
}

static void blur(Ball_T x) {
    Ball_widen(
        x, x,
        random_ball(1, Ball_size(x).exponent + 2 - (long)Check_below(Check_below(2) ? 10 : 300)));
}

/* Ordinary, tiny, huge, next to 1, or next to a multiple of pi/2. */
static Ball_T random_argument(const Function *function, size_t bits, bool *delicate) {
    size_t digits = Ball_digits(bits);
    uint64_t kind = Check_below(8);
    *delicate = kind == 3 || kind == 4;
    if (kind < 3) {
        return random_ball(digits, kind == 0   ? between(0, function->largest)
                                   : kind == 1 ? -between(0, 2 * (long)bits)
                                               : -between(0, 1L << 40));
    }
    if (kind > 4) {
        return random_ball(digits, between(-4, function->largest == 1 ? 0 : 5));
    }

    Ball_T x = Ball_set_long(Ball_temp(), kind == 3 ? 2 * between(0, 1) - 1 : between(-9, 9));
    if (kind == 4) {
        Ball_scale(x, Ball_mul(x, x, Ball_pi(Ball_temp(), bits), bits), -1)->radius = BOUND_ZERO;
    }
    return Ball_add(x, x, random_ball(2, -between(1, (long)bits + 100)), BALL_EXACT);
}

/* Returns whether the function is defined at the midpoint. */
static bool check_function(const Function *function, Ball_const_T x, Ball_T z, size_t bits) {
    function->ours(z, Check_below(2) ? x : Ball_set(z, x, BALL_EXACT), bits);

    bool defined = false;
    int sides = !Bound_is_zero(x->radius);
    for (int side = -sides; side <= sides; side++) {
        mpfr_t point;
        mpfr_t value;
        init_point(point, x, side, bits);
        mpfr_init2(value, (mpfr_prec_t)finer(bits));
        function->oracle(value, point, MPFR_RNDN);
        CHECKF(holds(z, value), "%s(%g) at %zu bits", function->name, mpfr_get_d(point, MPFR_RNDN),
               bits);
        defined |= side == 0 && mpfr_number_p(value);
        mpfr_clears(point, value, (mpfr_ptr)NULL);
    }
    return defined;
}

TEST(functions_hold_their_values) {
    for (size_t round = 0; round < 9000; round++) {
        Scope scope = Scope_open();
        const Function *function = &functions[round % COUNT_OF(functions)];
        size_t bits = 1 + Check_below(Check_below(8) ? 200 : 2000);
        bool delicate;
        Ball_T x = random_argument(function, bits, &delicate);
        Ball_T z = Ball_temp();

        bool defined = check_function(function, x, z, bits);
        delicate |= AP_popcount(&x->mantissa) + 8 > AP_bit_length(&x->mantissa) ||
                    Ball_size(x).exponent == 1 || Ball_size(x).exponent == 0;
        CHECKF(!defined || delicate || Ball_accuracy(z) >= (long)bits - 8,
               "round %zu: %s has %ld of %zu bits", round, function->name, Ball_accuracy(z), bits);

        blur(x);
        check_function(function, x, z, bits);
        Scope_close(scope);
    }
}

/* Both sides of each change of method, with short arguments and with full ones. */
/* Squares and their neighbours test the correction of the first digit, at both ends of its range.
 */
TEST(short_roots_hold_their_values) {
    static const Function root = {.name = "sqrt", .ours = Ball_sqrt, .oracle = mpfr_sqrt};
    for (size_t round = 0; round < 20000; round++) {
        Scope scope = Scope_open();
        Ball_T x = Ball_abs(Ball_temp(), random_ball(1 + round % 2, between(-70, 70)));
        Ball_mul(x, x, x, BALL_EXACT);
        if (round % 3 > 0) {
            Ball_add(x, x, random_ball(1, Ball_size(x).exponent - between(60, 130)), BALL_EXACT);
        }
        Ball_set(x, x, 128)->radius = BOUND_ZERO;
        Ball_T z = Ball_temp();
        check_function(&root, x, z, 128);
        CHECK(Ball_sign(x) <= 0 || Ball_accuracy(z) >= 124);
        Scope_close(scope);
    }
}

/* A multiple of 16^-level, or the ln or atan of one, and then a little more or less. */
static Ball_T near_a_step(size_t bits) {
    Ball_T x = Ball_set_long(Ball_temp(), between(1, 40));
    Ball_scale(x, x, -4 * between(0, 20));
    struct Ball_T one = Ball_view_integer(&AP_one);
    switch (Check_below(5)) {
    case 0:
        Ball_ln(x, Ball_add(x, x, &one, BALL_EXACT), bits + 99);
        break;
    case 1:
        Ball_scale(x, Ball_atan(x, x, bits + 99), 1);
        break;
    case 2:
        Ball_div(x, &one, Ball_add(x, x, &one, BALL_EXACT), bits + 99);
        break;
    default:
        break;
    }
    x->radius = BOUND_ZERO;
    return Check_below(3) ? Ball_add(x, x, random_ball(1, -between(1, (long)bits + 99)), BALL_EXACT)
                          : x;
}

/* Tables are used once a precision has been asked for often. The precisions lie on both sides of a
 * change of length. */
TEST(tables_hold_their_values) {
    static const size_t lengths[] = {2, 3, 4, 6, 7, 8, 9, 20, 24, 25, 40, 41, 101, 176};
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        for (size_t round = 0; round < 200 + 24000 / (lengths[i] * lengths[i]); round++) {
            Scope scope = Scope_open();
            const Function *function = &functions[Check_below(COUNT_OF(functions))];
            size_t bits = lengths[i] * XP_DIGIT_BITS - 16 - Check_below(8);
            bool delicate;
            Ball_T x = round % 2 ? near_a_step(bits) : random_argument(function, bits, &delicate);
            check_function(function, x, Ball_temp(), bits);
            Scope_close(scope);
        }
    }
}

TEST(high_precisions) {
    static const size_t precisions[] = {380, 390, 585, 600, 770, 3100, 23900, 24100, 60100};
    for (size_t i = 0; i < COUNT_OF(precisions); i++) {
        for (size_t f = 0; f < 5; f++) {
            Scope scope = Scope_open();
            size_t bits = precisions[i];
            Ball_T x = Ball_set_long(Ball_temp(), between(2, 40));
            Ball_T z = Ball_temp();
            CHECK(check_function(&functions[f], x, z, bits) && Ball_accuracy(z) >= (long)bits - 8);

            Ball_scale(x, Ball_root(x, x, 3, bits), between(-30, 2))->radius = BOUND_ZERO;
            CHECK(check_function(&functions[f], x, z, bits) && Ball_accuracy(z) >= (long)bits - 8);
            Scope_close(scope);
        }
    }
}

TEST(constants) {
    for (size_t bits = 1; bits < 200000; bits = 3 * bits + Check_below(9)) {
        Scope scope = Scope_open();
        mpfr_t value;
        mpfr_init2(value, (mpfr_prec_t)finer(bits));
        mpfr_const_pi(value, MPFR_RNDN);
        Ball_T z = Ball_pi(Ball_temp(), bits);
        CHECKF(holds(z, value) && Ball_accuracy(z) >= (long)bits - 2, "pi at %zu bits", bits);

        CHECK(check_function(&functions[0], Ball_set_long(Ball_temp(), 1), z, bits));
        mpfr_clear(value);
        Scope_close(scope);
    }
    mpfr_free_cache();
}

/* From about 8,000 terms on, short runs of the series are shared among the threads. */
TEST(pi_on_several_threads) {
    Work_set_threads(3);
    for (size_t bits = 380000; bits < 500000; bits += 100000) {
        Scope scope = Scope_open();
        mpfr_t value;
        mpfr_init2(value, (mpfr_prec_t)finer(bits));
        mpfr_const_pi(value, MPFR_RNDN);
        Ball_T z = Ball_pi(Ball_temp(), bits);
        CHECK(holds(z, value) && Ball_accuracy(z) >= (long)bits - 2);
        mpfr_clear(value);
        Scope_close(scope);
    }
    Work_set_threads(1);
    mpfr_free_cache();
}

TEST(arithmetic_holds_its_values) {
    static Ball_T (*const ours[])(Ball_T, Ball_const_T, Ball_const_T,
                                  size_t) = {Ball_add, Ball_sub, Ball_mul, Ball_div};
    static int (*const oracles[])(mpfr_ptr, mpfr_srcptr, mpfr_srcptr,
                                  mpfr_rnd_t) = {mpfr_add, mpfr_sub, mpfr_mul, mpfr_div};

    for (int round = 0; round < 40000; round++) {
        Scope scope = Scope_open();
        size_t bits = Check_below(300);
        long spread = round % 3 ? 3 : 500;
        Ball_T x = random_ball(7, between(-spread, spread));
        Ball_T y = random_ball(7, between(-spread, spread));
        if (Check_below(2)) {
            blur(x);
        }
        if (Check_below(2)) {
            blur(y);
        }

        mpfr_t a;
        mpfr_t b;
        mpfr_t value;
        init_point(a, x, (int)between(-1, 1), bits);
        init_point(b, y, (int)between(-1, 1), bits);
        mpfr_init2(value, (mpfr_prec_t)finer(bits));
        oracles[round % 4](value, a, b, MPFR_RNDN);
        CHECKF(holds(ours[round % 4](round % 5 ? x : y, x, y, bits), value), "round %d", round);
        mpfr_clears(a, b, value, (mpfr_ptr)NULL);
        Scope_close(scope);
    }
}

TEST(powers_roots_and_floors) {
    for (int round = 0; round < 5000; round++) {
        Scope scope = Scope_open();
        size_t bits = 1 + Check_below(300);
        long n = between(1, round % 4 ? 10 : 100000);
        Ball_T x = random_ball(4, between(-70, 70));
        if (round % 3 == 0) {
            blur(x);
        }

        mpfr_t a;
        mpfr_t value;
        init_point(a, x, (int)between(-1, 1), bits);
        mpfr_init2(value, (mpfr_prec_t)finer(bits));
        mpfr_rootn_ui(value, a, (unsigned long)n, MPFR_RNDN);
        CHECKF(holds(Ball_root(Ball_temp(), x, n, bits), value), "round %d", round);
        mpfr_pow_si(value, a, n - 5, MPFR_RNDN);
        CHECKF(holds(Ball_powi(Ball_temp(), x, n - 5, bits), value), "round %d", round);

        mpz_t floor;
        mpz_init(floor);
        mpfr_get_z(floor, a, MPFR_RNDD);
        AP_T ours = AP_temp();
        CHECK(Ball_floor(ours, x) ? Oracle_equal(ours, floor) : !Bound_is_zero(x->radius));
        CHECK(Ball_sign(x) == 0 || Ball_sign(x) == mpfr_sgn(a));
        mpz_clear(floor);
        mpfr_clears(a, value, (mpfr_ptr)NULL);
        Scope_close(scope);
    }
}

TEST(the_ends_of_the_range) {
    Ball_T x = Ball_new();
    AP_T n = AP_new(0);
    Ball_scale(x, Ball_set_long(x, 3), -2);
    CHECK(Ball_midpoint(n, x) == -64 && AP_cmpi(AP_rshift_to(n, n, 62), 3) == 0);
    Ball_radius(n, x);
    CHECK(AP_sign(n) == 0 && Ball_accuracy(x) == LONG_MAX);

    CHECK_RAISES(Ball_Overflow, Ball_exp(x, Ball_set_long(x, 1L << 60), 64));
    CHECK_RAISES(Ball_Overflow, Ball_exp(x, Ball_set_long(x, LONG_MAX), 64));
    CHECK_RAISES(Ball_Overflow, Ball_powi(x, Ball_set_long(x, 3), LONG_MAX, 64));
    CHECK_RAISES(Ball_Overflow, Ball_scale(x, Ball_set_long(x, 3), LONG_MAX));

    Ball_exp(x, Ball_set_long(x, LONG_MIN), 64);
    CHECK(Ball_sign(x) == 0 && Ball_radius(n, x) < -(1L << 59) && AP_sign(n) > 0);
    Ball_powi(x, Ball_set_long(x, 3), LONG_MIN, 64);
    CHECK(Ball_sign(x) == 0 && Ball_radius(n, x) < -(1L << 59) && AP_sign(n) > 0);
    AP_free(&n);
    Ball_free(&x);
}
