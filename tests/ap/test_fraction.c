/* Fractions against GMP. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "ap/fraction/parts.h"
#include "fmt.h"
#include "tests/support/check.h"
#include "tests/support/oracle.h"

enum { ROUNDS = 5000 };

static mpq_t a, b, expected;
static mpz_t factor;

__attribute__((constructor)) static void make_oracles(void) {
    mpq_inits(a, b, expected, NULL);
    mpz_init(factor);
}

static void choose_nonzero(mpz_t z, size_t size) {
    Oracle_random(z, size);
    if (mpz_sgn(z) == 0) {
        mpz_set_ui(z, 1 + Check_below(2) * Check_below(30));
    }
}

static void choose(mpq_t q, size_t size) {
    choose_nonzero(mpq_numref(q), size);
    choose_nonzero(mpq_denref(q), size);
    mpz_mul_ui(mpq_numref(q), mpq_numref(q), Check_below(20) != 0);
    mpq_canonicalize(q);
}

/* Often related, so that there is something to cancel. */
static void choose_operands(int round) {
    size_t size = round % 2 ? 1 : round % 100 ? 3 : 40;
    choose(a, size);
    choose(b, size);

    uint64_t relation = Check_below(8);
    if (relation == 0) {
        mpq_sub(b, b, a);
    } else if (relation == 1 && mpq_sgn(a) != 0) {
        mpq_div(b, b, a);
    } else if (relation == 2) {
        mpq_mul(b, b, a);
    } else if (relation == 3) {
        mpq_neg(b, a);
    }
}

static void check_and_free(Fraction_T z, const char *name, int round) {
    CHECKF(z && Oracle_equal_fraction(z, expected), "%s, round %d", name, round);
    Fraction_free(&z);
}

typedef struct Binary {
    const char *name;
    Fraction_T (*fresh)(Fraction_const_T x, Fraction_const_T y);
    Fraction_T (*reusing)(Fraction_T z, Fraction_const_T x, Fraction_const_T y);
    void (*oracle)(mpq_ptr z, mpq_srcptr x, mpq_srcptr y);
} Binary;

static const Binary binaries[] = {{"add", Fraction_add, Fraction_add_to, mpq_add},
                                  {"sub", Fraction_sub, Fraction_sub_to, mpq_sub},
                                  {"mul", Fraction_mul, Fraction_mul_to, mpq_mul},
                                  {"div", Fraction_div, Fraction_div_to, mpq_div}};

static void check_binary(const Binary *op, int round) {
    Fraction_T x = Oracle_fraction(a);
    Fraction_T y = Oracle_fraction(b);

    op->oracle(expected, a, b);
    check_and_free(op->fresh(x, y), op->name, round);
    check_and_free(op->reusing(Fraction_new(-3, 7), x, y), op->name, round);
    Fraction_T z = Oracle_fraction(b);
    check_and_free(op->reusing(z, x, z), op->name, round);
    check_and_free(op->reusing(x, x, y), op->name, round);

    op->oracle(expected, b, b);
    check_and_free(op->reusing(y, y, y), op->name, round);
}

TEST(arithmetic) {
    for (int round = 0; round < ROUNDS; round++) {
        choose_operands(round);
        for (size_t i = 0; i < COUNT_OF(binaries) - (mpq_sgn(b) == 0); i++) {
            check_binary(&binaries[i], round);
        }
    }
}

TEST(a_sum_of_one_digit_parts_may_need_three) {
    mpq_set_ui(a, ULONG_MAX, ULONG_MAX - 1);
    mpq_set_ui(b, ULONG_MAX - 1, ULONG_MAX);
    check_binary(&binaries[0], 0);
}

TEST(comparing_negating_and_flooring) {
    for (int round = 0; round < ROUNDS; round++) {
        choose_operands(round);
        Fraction_T x = Oracle_fraction(a);
        Fraction_T y = Oracle_fraction(b);
        int order = mpq_cmp(a, b);
        CHECK(Fraction_cmp(x, y) == (order > 0) - (order < 0) && Fraction_cmp(x, x) == 0);

        AP_T floor = Fraction_floor(x);
        mpz_fdiv_q(factor, mpq_numref(a), mpq_denref(a));
        CHECK(Oracle_equal(floor, factor) && Oracle_equal(Fraction_floor_to(floor, x), factor));
        AP_free(&floor);

        mpq_set(expected, a);
        check_and_free(Fraction_copy(x), "copy", round);
        check_and_free(Fraction_copy_to(y, x), "copy", round);
        mpq_neg(expected, a);
        check_and_free(Fraction_neg(x), "neg", round);
        check_and_free(Fraction_neg_to(x, x), "neg", round);
    }
}

TEST(ratios_are_reduced) {
    for (int round = 0; round < ROUNDS; round++) {
        choose(expected, 2);
        choose_nonzero(factor, 2);
        mpz_mul(mpq_numref(a), mpq_numref(expected), factor);
        mpz_mul(mpq_denref(a), mpq_denref(expected), factor);

        Fraction_T x = Oracle_fraction(a);
        AP_const_T top = Fraction_numerator(x);
        AP_const_T bottom = Fraction_denominator(x);
        check_and_free(Fraction_ratio(top, bottom), "ratio", round);
        check_and_free(Fraction_ratio_to(x, top, bottom), "ratio", round);
    }
    mpq_set_ui(expected, 1UL << 62, 3);
    check_and_free(Fraction_new(LONG_MIN, -6), "new", 0);
}

TEST(powers) {
    for (int round = 0; round < 1000; round++) {
        choose(a, 2);
        long e = (long)Check_below(20) - (mpq_sgn(a) ? 10 : 0);
        mpz_pow_ui(mpq_numref(expected), mpq_numref(a), labs(e));
        mpz_pow_ui(mpq_denref(expected), mpq_denref(a), labs(e));
        if (e < 0) {
            mpq_inv(expected, expected);
        }

        AP_word word;
        Fraction_T x = Oracle_fraction(a);
        check_and_free(Fraction_pow(x, AP_view_int(&word, e)), "pow", round);
        check_and_free(Fraction_pow_to(x, x, AP_view_int(&word, e)), "pow", round);
    }
}

TEST(an_integer_is_viewed_without_allocating) {
    AP_word word;
    long before = Mem_in_use();
    struct Fraction_T three = Fraction_view(AP_view_int(&word, -3));
    CHECK(Mem_in_use() == before && Fraction_is_integer(&three));

    Fraction_T x = Fraction_new(1, 2);
    mpq_set_si(expected, -5, 2);
    check_and_free(Fraction_add_to(x, x, &three), "view", 0);
}

TEST(text) {
    for (int round = 0; round < 1000; round++) {
        int base = 2 + round % 35;
        choose(expected, 3);
        Fraction_T x = Oracle_fraction(expected);
        char *wanted = mpq_get_str(NULL, -base, expected);
        char *text = Fraction_tostr(NULL, 0, base, x);
        CHECK(strcmp(text, wanted) == 0);

        check_and_free(Fraction_fromstr_to(x, wanted, base, NULL), "fromstr", round);
        FREE(text);
        free(wanted);
    }

    char text[16];
    Fraction_T x = Fraction_new(7, -2);
    Fmt_register('Q', Fraction_fmt);
    Fmt_sfmt(text, sizeof text, "%6Q|%-5Q|", x, x);
    CHECK(strcmp(text, "  -7/2|-7/2 |") == 0);
    CHECK(strcmp(Fraction_tostr(text, 5, 10, x), "-7/2") == 0);
    CHECK_RAISES(Assert_Failed, Fraction_tostr(text, 4, 10, x));
    Fraction_free(&x);
}

TEST(scanning_stops_where_the_number_does) {
    static const struct {
        const char *text;
        int length;
        long numerator, denominator;
    } cases[] = {{" -6/4x", 5, -3, 2}, {"6/", 1, 6, 1},  {"6/-4", 1, 6, 1}, {"6/ 4", 1, 6, 1},
                 {"0/9", 3, 0, 1},     {"6/0", 0, 0, 1}, {"/4", 0, 0, 1},   {"", 0, 0, 1}};

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char *end;
        Fraction_T x = Fraction_fromstr(cases[i].text, 10, &end);
        CHECK(end == cases[i].text + cases[i].length && !x == (cases[i].length == 0));
        if (x) {
            mpq_set_si(expected, cases[i].numerator, cases[i].denominator);
            check_and_free(x, cases[i].text, 0);
        }
    }
}

TEST(errors) {
    Fraction_T zero = Fraction_new(0, -5);
    Fraction_T half = Fraction_new(1, 2);
    AP_word word;
    CHECK_RAISES(Assert_Failed, Fraction_new(1, 0));
    CHECK_RAISES(Assert_Failed, Fraction_div(half, zero));
    CHECK_RAISES(Assert_Failed, Fraction_pow(zero, AP_view_int(&word, -1)));
    CHECK_RAISES(Assert_Failed, Fraction_add(half, NULL));
    CHECK_RAISES(Mem_Failed, Fraction_pow_to(half, half, AP_view_int(&word, LONG_MIN)));
    Fraction_free(&zero);
    CHECK_RAISES(Assert_Failed, Fraction_free(&zero));

    mpq_set_ui(expected, 1, 2);
    check_and_free(half, "after a raise", 0);
}
