/* Arith and the byte-wise XP against GMP; and AP and MP, with the types that the book gives them.
 */
#include <gmp.h>
#include <limits.h>
#include <stdbool.h>
#include <string.h>

#include "compat/cii/include/ap.h"
#include "compat/cii/include/arith.h"
#include "compat/cii/include/mp.h"
#include "compat/cii/include/xp.h"
#include "tests/support/check.h"

#define REFUSED(statement) CHECK_RAISES(Assert_Failed, statement)

enum { STEPS = 3000, WORDS = 40, MOST = 8 * WORDS, ROOM = 8 * MOST + 40 };

static mpz_t a, b, c, d;
static unsigned char x[MOST], y[MOST], z[2 * MOST], r[MOST];

static int below(int bound) {
    return (int)Check_below((uint64_t)bound);
}

static int some_length(void) {
    return 1 + below(below(8) ? 20 : MOST);
}

static void fill(int n, XP_T digits, mpz_t value) {
    uint64_t words[2 * WORDS];
    Check_fill(((size_t)n + 7) / 8, words);
    memset(digits, 0, (size_t)n);
    memcpy(digits, words, (size_t)(below(4) ? n : below(n)));
    mpz_import(value, (size_t)n, -1, 1, 0, 0, digits);
}

/* Whether digits[n] + carry * 256^n is the expected value. */
static bool is(int n, XP_T digits, long carry, const mpz_t expected) {
    mpz_t low, high;
    mpz_init(low);
    mpz_init_set_si(high, carry);
    mpz_import(low, (size_t)n, -1, 1, 0, 0, digits);
    mpz_mul_2exp(high, high, 8UL * n);
    mpz_add(low, low, high);
    bool same = mpz_cmp(low, expected) == 0;
    mpz_clears(low, high, NULL);
    return same;
}

static int sign(int n) {
    return (n > 0) - (n < 0);
}

/* An operand, which half of the time is a copy in z. */
static XP_T perhaps_in_z(int n, XP_T digits) {
    return below(2) ? memcpy(z, digits, (size_t)n) : digits;
}

__attribute__((constructor)) static void make_numbers(void) {
    mpz_inits(a, b, c, d, NULL);
}

TEST(arith) {
    static const int values[] = {INT_MIN, INT_MIN + 1, -13, -5, -2, -1,     0,
                                 1,       2,           5,   10, 13, INT_MAX};
    for (size_t i = 0; i < COUNT_OF(values) * COUNT_OF(values); i++) {
        int n = values[i / COUNT_OF(values)];
        int m = values[i % COUNT_OF(values)];
        CHECK(Arith_max(n, m) == (n > m ? n : m) && Arith_min(n, m) == (n > m ? m : n));
        if (m == 0 || (n == INT_MIN && m == -1)) {
            continue;
        }

        mpz_set_si(a, n);
        mpz_set_si(b, m);
        mpz_fdiv_qr(c, d, a, b);
        CHECK(Arith_div(n, m) == mpz_get_si(c) && Arith_floor(n, m) == mpz_get_si(c));
        CHECK(Arith_mod(n, m) == mpz_get_si(d));
        mpz_cdiv_q(c, a, b);
        CHECK(Arith_ceiling(n, m) == mpz_get_si(c));
    }
}

TEST(arith_errors) {
    CHECK(Arith_mod(INT_MIN, -1) == 0);
    REFUSED(Arith_div(INT_MIN, -1));
    REFUSED(Arith_ceiling(INT_MIN, -1));
    REFUSED(Arith_floor(1, 0));
    REFUSED(Arith_ceiling(1, 0));
    REFUSED(Arith_mod(1, 0));
}

TEST(xp_in_one_pass) {
    for (int step = 0; step < STEPS; step++) {
        int n = some_length();
        int carry = below(2);
        int digit = below(4) ? below(256) : INT_MAX - below(2) * below(INT_MAX);
        fill(n, x, a);
        fill(n, y, b);
        CHECK(sign(XP_cmp(n, x, y)) == sign(mpz_cmp(a, b)) && XP_cmp(n, x, x) == 0);
        CHECK((size_t)XP_length(n, x) == (mpz_sizeinbase(a, 2) + 7) / 8);
        CHECK(XP_toint(n, x) == mpz_get_ui(a));
        mpz_set_ui(c, mpz_get_ui(b) * 3);
        CHECK(is(n, z, (long)XP_fromint(n, z, mpz_get_ui(c)), c));

        mpz_add(c, a, b);
        mpz_add_ui(c, c, carry);
        CHECK(is(n, z, XP_add(n, z, perhaps_in_z(n, x), y, carry), c));
        mpz_sub(c, a, b);
        mpz_sub_ui(c, c, carry);
        CHECK(is(n, z, -XP_sub(n, z, x, perhaps_in_z(n, y), carry), c));
        mpz_com(c, a);
        mpz_fdiv_r_2exp(c, c, 8UL * n);
        mpz_add_ui(c, c, carry);
        CHECK(is(n, z, XP_neg(n, z, perhaps_in_z(n, x), carry), c));

        mpz_add_ui(c, a, digit);
        CHECK(is(n, z, XP_sum(n, z, perhaps_in_z(n, x), digit), c));
        mpz_sub_ui(c, a, digit);
        CHECK(is(n, z, -XP_diff(n, z, perhaps_in_z(n, x), digit), c));
        mpz_mul_ui(c, a, digit);
        CHECK(is(n, z, XP_product(n, z, perhaps_in_z(n, x), digit), c));
        if (digit > 0) {
            int rest = (int)mpz_fdiv_q_ui(c, a, digit);
            CHECK(XP_quotient(n, z, perhaps_in_z(n, x), digit) == rest && is(n, z, 0, c));
        }
    }
}

TEST(xp_shifts) {
    for (int step = 0; step < STEPS; step++) {
        int n = some_length();
        int m = below(2) ? n : some_length();
        int s = below(8 * (n + m) + 2);
        int ones = below(2);
        fill(m, x, a);

        mpz_add_ui(c, a, ones);
        mpz_mul_2exp(c, c, s);
        mpz_sub_ui(c, c, ones);
        mpz_fdiv_r_2exp(c, c, 8UL * n);
        XP_lshift(n, z, m, perhaps_in_z(m, x), s, ones);
        CHECK(is(n, z, 0, c));

        mpz_set_si(c, -ones);
        mpz_mul_2exp(c, c, 8UL * m);
        mpz_add(c, c, a);
        mpz_fdiv_q_2exp(c, c, s);
        mpz_fdiv_r_2exp(c, c, 8UL * n);
        XP_rshift(n, z, m, perhaps_in_z(m, x), s, ones);
        CHECK(is(n, z, 0, c));
    }
}

TEST(xp_products_and_quotients) {
    for (int step = 0; step < STEPS; step++) {
        int n = some_length();
        int m = some_length();
        fill(n, x, a);
        fill(m, y, b);
        fill(n + m, z, c);
        mpz_addmul(c, a, b);
        CHECK(is(n + m, z, XP_mul(z, n, x, m, y), c));

        CHECK(XP_div(n, z, perhaps_in_z(n, x), m, y, r, NULL) == mpz_sgn(b));
        if (mpz_sgn(b)) {
            mpz_fdiv_qr(c, d, a, b);
            CHECK(is(n, z, 0, c) && is(m, r, 0, d));
        }
    }
}

TEST(xp_text) {
    static const char numerals[] = "0123456789abcdefghijklmnopqrstuvwxyz";
    for (int step = 0; step < STEPS / 2; step++) {
        int m = some_length();
        int base = 2 + below(35);
        char text[ROOM];
        char expected[ROOM];
        fill(m, x, a);
        int size = (int)strlen(mpz_get_str(expected, -base, a)) + 1;
        REFUSED(XP_tostr(text, size - 1, base, m, x));
        CHECK(XP_tostr(text, size, base, m, x) == text && strcmp(text, expected) == 0);
        CHECK(XP_length(m, x) == 1 && x[0] == 0);

        int n = m + below(3) - (m > 1);
        int skip = snprintf(text, sizeof text, " \t%.*s", below(2) * 20, "00000000000000000000");
        mpz_get_str(text + skip, below(2) ? base : -base, a);
        snprintf(text + skip + size - 1, 3, "%c1", base < 36 ? numerals[base] : '!');
        fill(below(3) ? 1 : n, memset(z, 0, sizeof z), c);

        const char *stop = text + 2;
        for (; stop < text + skip + size - 1; stop++) {
            mpz_mul_ui(c, c, base);
            mpz_add_ui(c, c, strchr(numerals, *stop | ' ') - numerals);
            if (mpz_sizeinbase(c, 2) > 8UL * n) {
                break;
            }
        }
        char *end;
        CHECK(is(n, z, XP_fromstr(n, z, text, base, &end), c) && end == stop);
    }
}

TEST(xp_errors) {
    const char *text = "  -1";
    char *end;
    z[0] = 7;
    CHECK(XP_fromstr(1, z, text, 10, &end) == 0 && end == text && z[0] == 7);

    REFUSED(XP_fromstr(1, z, "1", 37, NULL));
    REFUSED(XP_fromstr(1, z, NULL, 10, NULL));
    REFUSED(XP_tostr(NULL, 9, 10, 1, z));
    REFUSED(XP_tostr((char *)r, 9, 1, 1, z));
    REFUSED(XP_quotient(1, z, x, 0));
    REFUSED(XP_add(-1, z, x, y, 0));
    REFUSED(XP_mul(z, 1, NULL, 1, y));
    REFUSED(XP_lshift(1, z, 1, x, -1, 0));
}

static long value_of(AP_T number) {
    long value = AP_toint(number);
    AP_free(&number);
    return value;
}

TEST(ap_through_the_types_of_the_book) {
    AP_T (*const binary[])(AP_T, AP_T) = {AP_add, AP_sub, AP_mul, AP_div, AP_mod};
    AP_T (*const immediate[])(AP_T, long) = {AP_addi, AP_subi, AP_muli, AP_divi};
    static const long results[] = {-12, -22, -85, -4, 3};
    AP_T n = AP_new(-17);
    AP_T five = AP_new(5);
    for (size_t i = 0; i < COUNT_OF(binary); i++) {
        CHECK(value_of(binary[i](n, five)) == results[i]);
        CHECK((i < COUNT_OF(immediate) ? value_of(immediate[i](n, 5)) : AP_modi(n, 5)) ==
              results[i]);
    }

    char text[4];
    CHECK(value_of(AP_neg(n)) == 17 && value_of(AP_pow(n, five, NULL)) == -1419857);
    CHECK(value_of(AP_lshift(n, 2)) == -68 && value_of(AP_rshift(n, 2)) == -4);
    CHECK(AP_cmp(n, five) < 0 && AP_cmpi(n, -18) > 0);
    CHECK(strcmp(AP_tostr(text, sizeof text, 16, n), "-11") == 0);
    AP_free(&n);
    AP_free(&five);
}

/* With 8 bits, x is -100 or 156, and y is 7. */
TEST(mp_through_the_types_of_the_book) {
    static const struct {
        MP_T (*on_numbers)(MP_T, MP_T, MP_T);
        MP_T (*on_signed)(MP_T, MP_T, long);
        MP_T (*on_unsigned)(MP_T, MP_T, unsigned long);
        int result;
    } rows[] = {{MP_add, MP_addi, NULL, -93},     {MP_sub, MP_subi, NULL, -107},
                {MP_div, MP_divi, NULL, -15},     {MP_mod, NULL, NULL, 5},
                {MP_addu, NULL, MP_addui, 163},   {MP_subu, NULL, MP_subui, 149},
                {MP_divu, NULL, MP_divui, 22},    {MP_modu, NULL, NULL, 2},
                {MP_and, NULL, MP_andi, 156 & 7}, {MP_or, NULL, MP_ori, 156 | 7},
                {MP_xor, NULL, MP_xori, 156 ^ 7}};
    CHECK(MP_set(8) == 32);
    MP_fromint(x, -100);
    MP_fromintu(y, 7);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        unsigned char result = (unsigned char)rows[i].result;
        CHECK(*rows[i].on_numbers(z, x, y) == result);
        CHECK(!rows[i].on_signed || *rows[i].on_signed(r, x, 7) == result);
        CHECK(!rows[i].on_unsigned || *rows[i].on_unsigned(r, x, 7) == result);
    }

    CHECK_RAISES(MP_Overflow, MP_mul(z, x, y));
    CHECK(MP_toint(x) == -100 && MP_tointu(x) == 156 && MP_cmp(x, y) < 0 && MP_cmpu(x, y) > 0);
    CHECK(*MP_ashift(z, x, 2) == 256 - 25 && *MP_rshift(z, x, 2) == 39);
    CHECK(XP_toint(2, MP_mul2u(z, x, y)) == 1092 && XP_toint(2, MP_cvt(16, z, x)) == 65436);

    char text[9];
    Fmt_register('D', MP_fmt);
    Fmt_register('U', MP_fmtu);
    CHECK(Fmt_sfmt(text, sizeof text, "%D %U", x, 10, x, 16) && strcmp(text, "-100 9C") == 0);
    REFUSED(MP_set(1));
    CHECK(MP_set(32) == 8);
}
