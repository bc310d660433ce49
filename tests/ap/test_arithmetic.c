/* The operators of AP against GMP: as new numbers, and into every possible destination. */
#include <limits.h>

#include "ap/integer.h"
#include "tests/support/check.h"
#include "tests/support/oracle.h"

enum { ROUNDS = 3000 };

static mpz_t a, b, expected, other;

__attribute__((constructor)) static void make_oracles(void) {
    mpz_inits(a, b, expected, other, NULL);
}

static void choose_operands(int round) {
    size_t size = round % 100 == 0 ? 400 : round % 4 == 0 ? 20 : 3;
    Oracle_random(a, size);
    Oracle_random(b, size);

    /* Sums that cancel, and quotients that are exact or nearly so. */
    if (round % 7 == 0) {
        mpz_mul(a, a, b);
        mpz_sub_ui(a, a, Check_below(2));
    } else if (round % 7 == 1) {
        mpz_add_ui(b, a, Check_below(2));
        mpz_mul_si(b, b, Check_below(2) ? 1 : -1);
    }
}

/* A destination that holds some earlier value. */
static AP_T used_number(void) {
    Oracle_random(other, 6);
    return Oracle_integer(other);
}

static void check_and_free(AP_T z, const char *name, int round) {
    CHECKF(Oracle_equal(z, expected), "%s, round %d", name, round);
    AP_free(&z);
}

typedef struct Binary {
    const char *name;
    AP_T (*fresh)(AP_const_T x, AP_const_T y);
    AP_T (*reusing)(AP_T z, AP_const_T x, AP_const_T y);
    void (*oracle)(mpz_ptr z, mpz_srcptr x, mpz_srcptr y);
    bool divides;
} Binary;

static const Binary binaries[] = {
    {"add", AP_add, AP_add_to, mpz_add, false},   {"sub", AP_sub, AP_sub_to, mpz_sub, false},
    {"mul", AP_mul, AP_mul_to, mpz_mul, false},   {"div", AP_div, AP_div_to, mpz_fdiv_q, true},
    {"mod", AP_mod, AP_mod_to, mpz_fdiv_r, true}, {"quo", AP_quo, AP_quo_to, mpz_tdiv_q, true},
    {"rem", AP_rem, AP_rem_to, mpz_tdiv_r, true}, {"and", AP_and, AP_and_to, mpz_and, false},
    {"or", AP_or, AP_or_to, mpz_ior, false},      {"xor", AP_xor, AP_xor_to, mpz_xor, false},
    {"gcd", AP_gcd, AP_gcd_to, mpz_gcd, false},
};

static void check_binary(const Binary *op, int round) {
    AP_T x = Oracle_integer(a);
    AP_T y = Oracle_integer(b);

    op->oracle(expected, a, b);
    check_and_free(op->fresh(x, y), op->name, round);
    check_and_free(op->reusing(used_number(), x, y), op->name, round);
    AP_T z = Oracle_integer(b);
    check_and_free(op->reusing(z, x, z), op->name, round);
    CHECK(Oracle_equal(x, a));
    check_and_free(op->reusing(x, x, y), op->name, round);

    op->oracle(expected, b, b);
    check_and_free(op->fresh(y, y), op->name, round);
    check_and_free(op->reusing(y, y, y), op->name, round);
}

TEST(binary_operators) {
    long before = Mem_in_use();
    for (int round = 0; round < ROUNDS; round++) {
        choose_operands(round);
        for (size_t i = 0; i < COUNT_OF(binaries); i++) {
            if (!binaries[i].divides || mpz_sgn(b) != 0) {
                check_binary(&binaries[i], round);
            }
        }
    }
    Mem_trim();
    CHECK(Mem_in_use() <= before);
}

TEST(quotient_and_remainder_together) {
    for (int round = 0; round < 4 * ROUNDS; round++) {
        choose_operands(round);
        if (mpz_sgn(b) == 0) {
            continue;
        }
        bool floors = Check_below(2);
        AP_T numbers[] = {Oracle_integer(a), Oracle_integer(b), used_number(), used_number()};
        (floors ? mpz_fdiv_qr : mpz_tdiv_qr)(expected, other, a, b);

        AP_T q;
        AP_T r;
        (floors ? AP_divmod : AP_quorem)(&q, &r, numbers[0], numbers[1]);
        CHECKF(Oracle_equal(q, expected) && Oracle_equal(r, other), "round %d", round);
        AP_free(&q);
        AP_free(&r);

        size_t place = Check_below(4);
        q = numbers[place];
        r = numbers[(place + 1 + Check_below(3)) % 4];
        (floors ? AP_divmod_to : AP_quorem_to)(q, r, numbers[0], numbers[1]);
        CHECKF(Oracle_equal(q, expected) && Oracle_equal(r, other), "round %d", round);
        for (size_t i = 0; i < COUNT_OF(numbers); i++) {
            AP_free(&numbers[i]);
        }
    }
}

TEST(unary_operators) {
    static const struct {
        const char *name;
        AP_T (*fresh)(AP_const_T x);
        AP_T (*reusing)(AP_T z, AP_const_T x);
        void (*oracle)(mpz_ptr z, mpz_srcptr x);
    } unaries[] = {{"copy", AP_copy, AP_copy_to, mpz_set},
                   {"neg", AP_neg, AP_neg_to, mpz_neg},
                   {"abs", AP_abs, AP_abs_to, mpz_abs},
                   {"not", AP_not, AP_not_to, mpz_com}};

    for (int round = 0; round < ROUNDS; round++) {
        size_t i = Check_below(COUNT_OF(unaries));
        Oracle_random(a, 4);
        AP_T x = Oracle_integer(a);
        unaries[i].oracle(expected, a);
        check_and_free(unaries[i].fresh(x), unaries[i].name, round);
        check_and_free(unaries[i].reusing(used_number(), x), unaries[i].name, round);
        check_and_free(unaries[i].reusing(x, x), unaries[i].name, round);
    }
}

static int sign_of(int order) {
    return (order > 0) - (order < 0);
}

TEST(immediate_operands) {
    static const long edges[] = {0, 1, -1, 2, -2, 10, LONG_MAX, LONG_MIN, LONG_MIN + 1};
    static const struct {
        const char *name;
        AP_T (*fresh)(AP_const_T x, long y);
        AP_T (*reusing)(AP_T z, AP_const_T x, long y);
        void (*oracle)(mpz_ptr z, mpz_srcptr x, mpz_srcptr y);
    } immediates[] = {{"addi", AP_addi, AP_addi_to, mpz_add},
                      {"subi", AP_subi, AP_subi_to, mpz_sub},
                      {"muli", AP_muli, AP_muli_to, mpz_mul},
                      {"divi", AP_divi, AP_divi_to, mpz_fdiv_q}};

    for (int round = 0; round < 3 * ROUNDS; round++) {
        long y = round % 2 ? edges[Check_below(COUNT_OF(edges))] : (long)Check_random();
        mpz_set_si(b, y);
        Oracle_random(a, 3);
        AP_T x = Oracle_integer(a);

        CHECK(AP_cmpi(x, y) == sign_of(mpz_cmp(a, b)));
        if (y != 0) {
            mpz_fdiv_r(expected, a, b);
            CHECK(AP_modi(x, y) == mpz_get_si(expected));
        }

        size_t i = Check_below(COUNT_OF(immediates) - (y == 0));
        immediates[i].oracle(expected, a, b);
        check_and_free(immediates[i].fresh(x, y), immediates[i].name, round);
        check_and_free(immediates[i].reusing(x, x, y), immediates[i].name, round);
    }
}

TEST(comparisons) {
    for (int round = 0; round < ROUNDS; round++) {
        choose_operands(round);
        AP_T x = Oracle_integer(a);
        AP_T y = Oracle_integer(b);
        CHECK(AP_sign(x) == mpz_sgn(a));
        CHECK(AP_cmp(x, y) == sign_of(mpz_cmp(a, b)));
        CHECK(AP_cmpabs(x, y) == sign_of(mpz_cmpabs(a, b)));
        AP_free(&x);
        AP_free(&y);
    }
}

TEST(shifts) {
    static const struct {
        const char *name;
        AP_T (*fresh)(AP_const_T x, size_t s);
        AP_T (*reusing)(AP_T z, AP_const_T x, size_t s);
        void (*oracle)(mpz_ptr z, mpz_srcptr x, mp_bitcnt_t s);
    } shifts[] = {{"lshift", AP_lshift_size, AP_lshift_to, mpz_mul_2exp},
                  {"rshift", AP_rshift_size, AP_rshift_to, mpz_tdiv_q_2exp},
                  {"ashift", AP_ashift, AP_ashift_to, mpz_fdiv_q_2exp}};

    for (int round = 0; round < 3 * ROUNDS; round++) {
        size_t i = Check_below(COUNT_OF(shifts));
        size_t s = round % 2 ? 64 * Check_below(8) : Check_below(500);
        s = i > 0 && round % 50 == 0 ? SIZE_MAX : s;
        Oracle_random(a, round % 10 ? 7 : 40);
        AP_T x = Oracle_integer(a);

        shifts[i].oracle(expected, a, s);
        if (i < 2 && s <= INT_MAX) {
            check_and_free((i == 0 ? AP_lshift : AP_rshift)(x, (int)s), shifts[i].name, round);
        }
        check_and_free(shifts[i].fresh(x, s), shifts[i].name, round);
        check_and_free(shifts[i].reusing(used_number(), x, s), shifts[i].name, round);
        check_and_free(shifts[i].reusing(x, x, s), shifts[i].name, round);
    }
}

TEST(counting_bits) {
    for (int round = 0; round < ROUNDS; round++) {
        Oracle_random(a, 4);
        mpz_abs(b, a);
        AP_T x = Oracle_integer(a);
        CHECK(AP_bit_length(x) == (mpz_sgn(a) ? mpz_sizeinbase(a, 2) : 0));
        CHECK(AP_trailing_zeros(x) == (mpz_sgn(a) ? mpz_scan1(a, 0) : 0));
        CHECK(AP_popcount(x) == mpz_popcount(b));
        for (size_t i = 0; i < 330; i++) {
            CHECK(AP_bit(x, i) == mpz_tstbit(a, i));
        }
        AP_free(&x);
    }
}

TEST(a_view_as_destination_gets_its_own_digits) {
    struct AP_T z = AP_one;
    CHECK(AP_cmpi(AP_addi_to(&z, &z, 41), 42) == 0 && AP_cmpi(&AP_one, 1) == 0);
    AP_clear(&z);
    CHECK(AP_sign(&z) == 0);
}

TEST(errors) {
    AP_T x = AP_new(7);
    AP_T zero = AP_new(0);
    for (volatile size_t i = 0; i < COUNT_OF(binaries); i++) {
        CHECK_RAISES(Assert_Failed, binaries[i].fresh(NULL, x));
        CHECK_RAISES(Assert_Failed, binaries[i].fresh(x, NULL));
        CHECK_RAISES(Assert_Failed, binaries[i].reusing(NULL, x, x));
        if (binaries[i].divides) {
            CHECK_RAISES(Assert_Failed, binaries[i].fresh(x, zero));
        }
    }
    CHECK_RAISES(Assert_Failed, AP_divi(x, 0));
    CHECK_RAISES(Assert_Failed, AP_modi(x, 0));
    CHECK_RAISES(Assert_Failed, AP_divmod_to(zero, zero, x, x));
    CHECK_RAISES(Assert_Failed, AP_lshift(x, -1));
    CHECK_RAISES(Assert_Failed, AP_rshift(x, -1));

    CHECK_RAISES(Mem_Failed, AP_lshift_to(x, x, SIZE_MAX));
    CHECK(AP_cmpi(x, 7) == 0 && AP_sign(AP_lshift_to(zero, zero, SIZE_MAX)) == 0);
    AP_free(&x);
    AP_free(&zero);
    CHECK_RAISES(Assert_Failed, AP_free(&x));
}
