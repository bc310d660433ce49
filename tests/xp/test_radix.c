/* Conversions, against GMP. */
#include <ctype.h>
#include <gmp.h>

#include "base/scope.h"
#include "base/work.h"
#include "tests/support/check.h"
#include "xp/mul/mul.h"

static void check_value(mpz_srcptr value, int base) {
    size_t n = mpz_size(value);
    const XP_digit *x = mpz_limbs_read(value);
    Scope scope = Scope_open();
    char *expected = mpz_get_str(SCOPE_ARRAY(char, mpz_sizeinbase(value, base) + 2), -base, value);
    size_t length = strlen(expected);

    size_t size = XP_tostr_size(n, x, base);
    CHECKF(size > length && size <= length + 3, "%zu digits in base %d", n, base);
    char *text = SCOPE_ARRAY(char, size);
    CHECKF(XP_tostr(text, n, x, base) == length && strcmp(text, expected) == 0,
           "writing %zu digits in base %d", n, base);

    /* Read it back with leading zeros, in mixed case, and with no null character. */
    size_t zeros = Check_below(4) == 0 ? Check_below(2 * length) : 0;
    char *padded = memset(SCOPE_ARRAY(char, zeros + length), '0', zeros);
    for (size_t i = 0; i < length; i++) {
        padded[zeros + i] = (char)(i % 3 == 0 ? tolower(expected[i]) : expected[i]);
    }
    length += zeros;

    size_t room = XP_fromstr_size(length, base);
    XP_digit *z = SCOPE_ARRAY(XP_digit, room);
    Check_fill(room, z);
    CHECK(XP_span(padded, length, base) == length);
    CHECKF(XP_fromstr(z, padded, length, base) == n && XP_length(room, z) == n &&
               memcmp(z, x, n * sizeof *x) == 0,
           "reading %zu digits in base %d", n, base);
    Scope_close(scope);
}

static void check_random(size_t n, int base) {
    mpz_t value;
    mpz_init(value);
    Check_fill(n, mpz_limbs_write(value, (mp_size_t)n + 1));
    mpz_limbs_finish(value, (mp_size_t)n);
    check_value(value, base);
    mpz_clear(value);
}

/* base^exponent and its neighbours, whose pieces are all as large or as small as can be. */
static void check_power(unsigned long exponent, int base) {
    mpz_t value;
    mpz_init(value);
    mpz_ui_pow_ui(value, (unsigned long)base, exponent);
    mpz_sub_ui(value, value, 1);
    for (int i = 0; i < 3; i++) {
        check_value(value, base);
        mpz_add_ui(value, value, 1);
    }
    mpz_clear(value);
}

TEST(every_base) {
    for (int base = XP_BASE_MIN; base <= XP_BASE_MAX; base++) {
        for (size_t n = 0; n <= 2 * FROMSTR_WHOLE_THRESHOLD + 2; n++) {
            check_random(n, base);
            check_power(n, base);
        }
        check_random(500 + Check_below(1500), base);
        check_power(Check_below(10000), base);
    }
}

TEST(decimal) {
    for (unsigned long exponent = 0; exponent < 2000; exponent++) {
        check_power(exponent, 10);
    }
    for (size_t n = 100; n < 8000; n += n / 5) {
        check_random(n, 10);
        check_power(19 * n, 10);
    }
}

TEST(large_on_threads) {
    Work_set_threads(3);
    for (size_t n = 5000; n < 60000; n += n / 3) {
        check_random(n, 10);
        check_random(n, n % 2 ? 7 : 36);
    }
    check_power(300000, 10);
    check_random(400000, 10);
    check_random(80000, 16);
    Work_set_threads(1);
}

static void check_refused(const char *text, size_t length, int base) {
    XP_digit z[4];
    CHECK_RAISES(Assert_Failed, XP_fromstr(z, text, length, base));
}

TEST(only_numerals_are_read) {
    const int bases[] = {2, 10, 16, 36};
    for (size_t i = 0; i < COUNT_OF(bases); i++) {
        for (int code = 0; code <= UINT8_MAX; code++) {
            int value = isdigit(code) ? code - '0' : tolower(code) - 'a' + 10;
            bool is_numeral = isalnum(code) && value < bases[i];

            for (size_t place = 0; place < 21; place++) {
                char text[] = "101010101010101010101";
                text[place] = (char)code;
                CHECK(XP_span(text, SIZE_MAX, bases[i]) == (is_numeral ? 21 : place));
                if (!is_numeral) {
                    check_refused(text, 21, bases[i]);
                }
            }
        }
    }
}

TEST(span_of_long_text) {
    static char text[3000];
    memset(text, '7', sizeof text);
    for (size_t end = 0; end < sizeof text; end++) {
        CHECK(XP_span(text, end, 8) == end);
        text[end] = '8';
        CHECK(XP_span(text, sizeof text, 8) == end);
        text[end] = '\0';
        CHECK(XP_span(text, SIZE_MAX, 16) == end);
        text[end] = '7';
    }
}

TEST(edges) {
    XP_digit z[1] = {7};
    char text[4];
    CHECK(XP_fromstr(z, "", 0, 10) == 0 && z[0] == 0);
    CHECK(XP_tostr(text, 1, z, 10) == 1 && strcmp(text, "0") == 0);
    CHECK(XP_fromstr_size(SIZE_MAX, 32) == SIZE_MAX / 64 * 5 + 5);
    CHECK_RAISES(Assert_Failed, XP_tostr(text, 1, z, 37));
    CHECK_RAISES(Assert_Failed, XP_tostr_size(1, z, 1));
    CHECK_RAISES(Assert_Failed, XP_span("1", 1, 0));
    check_refused("1", 1, -2);
}
