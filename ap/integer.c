/* The storage of a number; copying and comparing. */
#include "ap/integer.h"

#include <limits.h>
#include <math.h>

#include "xp/digit.h"

enum { GRAIN_DIGITS = HEAP_GRAIN / sizeof(XP_digit) };

static const XP_digit digit_one = 1;
const struct AP_T AP_one = {(XP_digit *)&digit_one, 1, 0, false};

/* Kept out of line, so that the first digits of a new number cost as little as they can. */
__attribute__((noinline)) static void move_digits(AP_T z, size_t nbytes) {
    if (z->length == 0) {
        AP_clear(z);
    }

    if (z->capacity > 0) {
        z->digits = Heap_resize(z->digits, z->capacity * sizeof *z->digits, nbytes);
    } else {
        XP_digit *digits = Heap_alloc(nbytes);
        Digits_copy(z->length, digits, z->digits);
        z->digits = digits;
    }
}

void AP_grow(AP_T z, size_t capacity) {
    size_t needed = capacity > z->length ? capacity : z->length;
    size_t grains = (needed - 1) / GRAIN_DIGITS + 1;
    size_t nbytes = Heap_size(grains, HEAP_GRAIN);

    if (LIKELY(!z->digits)) {
        z->digits = Heap_alloc(nbytes);
    } else {
        move_digits(z, nbytes);
    }
    z->capacity = grains * GRAIN_DIGITS;
}

uint64_t *APRep_reserve(AP_T z, size_t capacity) {
    REQUIRE(z);
    return AP_reserve(z, capacity);
}

void APRep_clear(AP_T z) {
    REQUIRE(z);
    AP_clear(z);
}

static void clear_temp(void *z) {
    AP_clear(z);
}

AP_T AP_temp(void) {
    return Scope_object(sizeof(struct AP_T), clear_temp);
}

void AP_require_bits(double bits) {
    if (!(bits < (double)PTRDIFF_MAX)) {
        RAISE(Mem_Failed);
    }
    Heap_require(bits > 0 ? (size_t)bits / CHAR_BIT : 0);
}

double AP_log2(AP_const_T x) {
    size_t below = x->length - 1;
    double top = (double)x->digits[below];
    if (below > 0) {
        top += ldexp((double)x->digits[below - 1], -XP_DIGIT_BITS);
    }
    return log2(top) + (double)below * XP_DIGIT_BITS;
}

static AP_T copy_with_sign(AP_T z, AP_const_T x, bool negative) {
    REQUIRE(z);

    if (z != x) {
        Digits_copy(x->length, AP_prepare(z, x->length), x->digits);
    }
    return AP_settle(z, x->length, negative);
}

AP_T AP_copy_to(AP_T z, AP_const_T x) {
    REQUIRE(x);
    return copy_with_sign(z, x, x->negative);
}

AP_T AP_neg_to(AP_T z, AP_const_T x) {
    REQUIRE(x);
    return copy_with_sign(z, x, !x->negative);
}

AP_T AP_abs_to(AP_T z, AP_const_T x) {
    REQUIRE(x);
    return copy_with_sign(z, x, false);
}

int AP_sign(AP_const_T x) {
    REQUIRE(x);
    return x->negative ? -1 : x->length > 0;
}

int AP_cmpabs(AP_const_T x, AP_const_T y) {
    REQUIRE(x && y);

    size_t n = x->length;
    if (n != y->length) {
        return n < y->length ? -1 : 1;
    }
    while (n > 0 && x->digits[n - 1] == y->digits[n - 1]) {
        n--;
    }
    return n == 0 ? 0 : x->digits[n - 1] < y->digits[n - 1] ? -1 : 1;
}

int AP_cmp(AP_const_T x, AP_const_T y) {
    REQUIRE(x && y);

    int order = x->negative == y->negative ? AP_cmpabs(x, y) : 1;
    return x->negative ? -order : order;
}

int AP_cmpi(AP_const_T x, long y) {
    AP_word word;
    return AP_cmp(x, AP_view_int(&word, y));
}
