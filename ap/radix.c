/* Digits in a base that may be too large for numerals. The number is split in two at a power of the
 * base, again and again, down to parts that fit a word. */
#include <limits.h>

#include "ap/integer.h"
#include "base/work.h"
#include "xp/digit.h"

enum { MOST_BASE = UCHAR_MAX + 1 };

typedef struct Radix {
    XP_digit base;
    size_t leaf;                      /* the digits in a word */
    AP_const_T powers[XP_DIGIT_BITS]; /* base^(leaf 2^k) */
} Radix;

/* The k for which leaf 2^k < count <= leaf 2^(k + 1). */
static size_t level_of(const Radix *radix, size_t count) {
    return XP_DIGIT_BITS - 1 - Digit_leading_zeros((count - 1) / radix->leaf);
}

static void prepare(Radix *radix, int base, size_t count) {
    REQUIRE(base >= XP_BASE_MIN && base <= MOST_BASE);

    AP_word word;
    radix->base = (XP_digit)base;
    radix->leaf = XP_DIGIT_BITS / (XP_DIGIT_BITS - Digit_leading_zeros(radix->base - 1));
    radix->powers[0] = AP_powu_to(AP_temp(), AP_view_int(&word, base), radix->leaf);
    for (size_t k = 0; count > radix->leaf && k < level_of(radix, count); k++) {
        radix->powers[k + 1] = AP_mul_to(AP_temp(), radix->powers[k], radix->powers[k]);
    }
}

static AP_T join(AP_T z, const unsigned char *digits, size_t count, const Radix *radix) {
    if (count <= radix->leaf) {
        XP_digit word = 0;
        for (size_t i = 0; i < count; i++) {
            REQUIRE(digits[i] < radix->base);
            word = word * radix->base + digits[i];
        }
        return AP_fromuint_to(z, word);
    }

    Scope scope = Scope_open();
    size_t level = level_of(radix, count);
    size_t high = count - (radix->leaf << level);
    join(z, digits + high, count - high, radix);
    AP_addmul_to(z, join(AP_temp(), digits, high, radix), radix->powers[level]);
    Scope_close(scope);
    Work_poll();
    return z;
}

/* It spoils x. */
static void split(unsigned char *digits, size_t count, AP_T x, const Radix *radix) {
    if (count <= radix->leaf) {
        XP_digit word = AP_low_digit(x);
        for (size_t i = count; i-- > 0; word /= radix->base) {
            digits[i] = (unsigned char)(word % radix->base);
        }
        REQUIRE(word == 0 && x->length <= 1);
        return;
    }

    Scope scope = Scope_open();
    size_t level = level_of(radix, count);
    size_t high = count - (radix->leaf << level);
    AP_T upper = AP_temp();
    AP_quorem_to(upper, x, x, radix->powers[level]);
    split(digits, high, upper, radix);
    split(digits + high, count - high, x, radix);
    Scope_close(scope);
    Work_poll();
}

AP_T AP_fromdigits_to(AP_T z, const unsigned char *digits, size_t count, int base) {
    REQUIRE(z && digits);

    Scope scope = Scope_open();
    Radix radix;
    prepare(&radix, base, count);
    join(z, digits, count, &radix);
    Scope_close(scope);
    return z;
}

void AP_todigits(unsigned char *digits, size_t count, int base, AP_const_T x) {
    REQUIRE(digits && x);

    Scope scope = Scope_open();
    Radix radix;
    prepare(&radix, base, count);
    split(digits, count, AP_abs_to(AP_temp(), x), &radix);
    Scope_close(scope);
}
