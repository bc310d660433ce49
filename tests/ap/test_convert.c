/* Conversions of AP, against GMP and MPFR. */
#include <float.h>
#include <limits.h>
#include <math.h>
#include <mpfr.h>
#include <stdlib.h>
#include <string.h>

#include "ap.h"
#include "fmt.h"
#include "mem.h"
#include "tests/support/check.h"
#include "tests/support/oracle.h"

enum { ROUNDS = 4000 };

static mpz_t a, b;

__attribute__((constructor)) static void make_oracles(void) {
    mpz_inits(a, b, NULL);
}

static void check_and_free(AP_T z, const mpz_t expected) {
    CHECK(z && Oracle_equal(z, expected));
    AP_free(&z);
}

TEST(longs) {
    for (int round = 0; round < ROUNDS; round++) {
        Oracle_random(a, 2);
        AP_T x = Oracle_integer(a);
        mpz_tdiv_r_2exp(b, a, 63);
        CHECK(AP_toint(x) == mpz_get_si(b));
        CHECK(AP_fits_long(x) == (mpz_fits_slong_p(a) != 0));

        if (mpz_fits_slong_p(a)) {
            CHECK(AP_tolong(x) == mpz_get_si(a));
            check_and_free(AP_new(mpz_get_si(a)), a);
        }
        if (mpz_fits_ulong_p(a)) {
            check_and_free(AP_fromuint(mpz_get_ui(a)), a);
        }
        AP_free(&x);
    }

    AP_T x = AP_new(LONG_MIN);
    CHECK(AP_tolong(x) == LONG_MIN && AP_toint(x) == 0);
    CHECK_RAISES(Assert_Failed, AP_tolong(AP_neg_to(x, x)));
    AP_free(&x);
}

static void check_to_double(void) {
    MPFR_DECL_INIT(nearest, DBL_MANT_DIG);
    mpfr_set_z(nearest, a, MPFR_RNDN);
    AP_T x = Oracle_integer(a);
    CHECK(AP_todouble(x) == mpfr_get_d(nearest, MPFR_RNDN));
    AP_free(&x);
}

TEST(to_double_rounds_to_nearest_even) {
    for (int round = 0; round < ROUNDS; round++) {
        Oracle_random(a, 17);
        check_to_double();

        /* 54 bits, so that every other one is a tie; and its neighbours. */
        mpz_set_ui(a, round % 4 ? Check_random() >> 10 | 1UL << 53 : (1UL << 54) - 1);
        mpz_mul_2exp(a, a, round % 3 ? Check_below(200) : 968 + Check_below(4));
        mpz_add_ui(a, a, Check_below(3));
        mpz_sub_ui(a, a, 1);
        check_to_double();
    }
}

TEST(from_double_truncates) {
    for (int round = 0; round < ROUNDS; round++) {
        int exponent = (int)Check_below(round % 2 ? 90 : 1030) - 70;
        double d = ldexp((double)(long)Check_random(), exponent);
        mpz_set_d(a, d);
        check_and_free(AP_fromdouble(d), a);
    }
    mpz_set_d(a, -DBL_MAX);
    check_and_free(AP_fromdouble(-DBL_MAX), a);
    CHECK_RAISES(Assert_Failed, AP_fromdouble(INFINITY));
    CHECK_RAISES(Assert_Failed, AP_fromdouble(NAN));
}

TEST(bytes) {
    for (int round = 0; round < ROUNDS; round++) {
        Oracle_random(a, 4);
        AP_T x = Oracle_integer(a);
        AP_order order = round % 2 ? AP_BIG_ENDIAN : AP_LITTLE_ENDIAN;
        unsigned char bytes[50];
        size_t size;
        mpz_export(bytes, &size, 1, 1, 0, 0, a);
        CHECK(AP_byte_length(x) == size);

        size += Check_below(2) * Check_below(12);
        memset(bytes, '#', sizeof bytes);
        AP_tobytes(bytes, size, order, x);
        mpz_import(b, size, order == AP_BIG_ENDIAN ? 1 : -1, 1, 0, 0, bytes);
        CHECK(mpz_cmpabs(a, b) == 0 && bytes[size] == '#');
        check_and_free(AP_frombytes(bytes, size, order), b);
        check_and_free(AP_frombytes_to(x, bytes, size, order), b);
    }

    AP_T x = AP_new(256);
    CHECK_RAISES(Assert_Failed, AP_tobytes(&(char){0}, 1, AP_BIG_ENDIAN, x));
    AP_free(&x);
}

static void check_text(int base) {
    AP_T x = Oracle_integer(a);
    char *expected = mpz_get_str(NULL, -base, a);
    size_t size = strlen(expected) + 1;
    CHECK(AP_text_size(x, base) >= size && AP_text_size(x, base) <= size + 2);

    char *text = AP_tostr(NULL, 0, base, x);
    CHECK(strcmp(text, expected) == 0);
    FREE(text);

    char *exact = ALLOC((long)size);
    CHECK(AP_totext(exact, size, base, x) == size - 1 && strcmp(exact, expected) == 0);
    CHECK_RAISES(Assert_Failed, AP_tostr(exact, (int)size - 1, base, x));
    Mem_free(exact, __FILE__, __LINE__);

    char *end;
    check_and_free(AP_fromtext(expected, size - 1, base), a);
    check_and_free(AP_fromstr_to(x, mpz_get_str(expected, base, a), base, &end), a);
    CHECK(end == expected + size - 1);
    free(expected);
}

TEST(text_in_every_base) {
    for (int round = 0; round < ROUNDS; round++) {
        Oracle_random(a, round % 101 ? 5 : 300);
        check_text(2 + round % 35);
    }
}

TEST(fromstr_scans_as_strtol_does) {
    static const char *const texts[] = {"",    " ",  "-",    "+",    "- 1",       "--1",
                                        "+-1", "-0", "+007", "12z",  " \t\n-42 ", "z",
                                        "1.5", "89", "1_0",  "\xB2", "000"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        for (int base = 2; base <= 36; base++) {
            char *expected_end;
            char *end;
            mpz_set_si(a, strtol(texts[i], &expected_end, base));
            AP_T x = AP_fromstr(texts[i], base, &end);
            CHECKF(end == expected_end && !x == (end == texts[i]), "[%s]", texts[i]);
            if (x) {
                check_and_free(x, a);
            }
        }
    }
}

TEST(fromtext_takes_all_or_nothing) {
    static const char *const texts[] = {"", "-", " 1", "1 ", "1a", "+-1"};
    AP_T z = AP_new(5);
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        CHECK(!AP_fromtext(texts[i], strlen(texts[i]), 10));
        CHECK(!AP_fromtext_to(z, texts[i], strlen(texts[i]), 10) && AP_cmpi(z, 5) == 0);
    }
    CHECK(AP_cmpi(AP_fromtext_to(z, "+1234", 3, 10), 12) == 0);

    CHECK_RAISES(Assert_Failed, AP_fromstr("1", 1, NULL));
    CHECK_RAISES(Assert_Failed, AP_fromstr(NULL, 10, NULL));
    CHECK_RAISES(Assert_Failed, AP_fromtext("1", 1, 37));
    CHECK_RAISES(Assert_Failed, AP_tostr(NULL, 0, 37, z));
    AP_free(&z);
}

TEST(formatting) {
    AP_T x = AP_fromstr("-18446744073709551616", 10, NULL);
    AP_T y = AP_new(42);
    char text[80];
    Fmt_register('D', AP_fmt);
    Fmt_sfmt(text, sizeof text, "%D|%023D|%+5D|%-6.4D|", x, x, y, y);
    CHECK(strcmp(text, "-18446744073709551616|-0018446744073709551616|  +42|0042  |") == 0);
    AP_free(&x);
    AP_free(&y);
}
