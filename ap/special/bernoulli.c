/* Bernoulli numbers. For an even n > 0,
 *
 *     |B(n)| = 2 n! zeta(n) / (2 pi)^n
 *
 * and the denominator is the product of the primes p for which p - 1 divides n (von Staudt and
 * Clausen). So a ball narrower than 1 gives the numerator. A descent from n to n - 2 multiplies
 * each term of zeta by a word, and needs less precision, so a table is filled from the top down. */
#include "ap/special/bernoulli.h"

#include <math.h>

#include "ap/ball/midpoint.h"
#include "ap/prime/prime.h"
#include "ap/special/special.h"
#include "base/cache.h"
#include "base/work.h"

enum {
    GUARD_BITS = 24,
    LEAST_COUNT = 16,
    MOST_BASE_OF_FEW = 99 /* small n need little precision, but many terms for each bit */
};

typedef struct Descent {
    uint64_t n;
    size_t count;
    Ball_T *powers; /* item i is (2i + 1)^-n */
    Ball_T factor;  /* 2 n! / (2 pi)^n */
    Ball_T square;  /* (2 pi)^2 */
    size_t guard;
} Descent;

static AP_T find_denominator(AP_T z, uint64_t n) {
    AP_fromint_to(z, 1);
    for (uint64_t d = 1; d * d <= n; d++) {
        if (n % d == 0 && Prime_word(d + 1)) {
            AP_muli_to(z, z, (long)(d + 1));
        }
        if (n % d == 0 && d * d < n && Prime_word(n / d + 1)) {
            AP_muli_to(z, z, (long)(n / d + 1));
        }
    }
    return z;
}

/* About the bits of B(n) before its point. */
static size_t whole_bits(uint64_t n) {
    double size = (double)n;
    return (size_t)fmax(0, size * log2(size / (2 * M_PI * M_E)) + log2(size) / 2 + 3);
}

/* How many odd powers count at this precision. */
static size_t count_powers(uint64_t n, size_t bits) {
    double base = exp2((double)bits / (double)(n - 1));
    return (size_t)fmin(base, fmax(MOST_BASE_OF_FEW, (double)n)) / 2 + 1;
}

/* The precision of (2i + 1)^-n, in a sum near 1. */
static size_t tapered(uint64_t n, size_t i, size_t bits) {
    return (size_t)fmax(XP_DIGIT_BITS, (double)bits - (double)n * log2((double)(2 * i + 1)));
}

static Ball_T find_power(const Descent *descent, size_t i, size_t bits) {
    size_t base = 2 * i + 1;
    for (size_t d = 3; d * d <= base; d += 2) {
        if (base % d == 0) {
            return Ball_mul(Ball_temp(), descent->powers[d / 2], descent->powers[base / d / 2],
                            bits);
        }
    }
    Ball_T power = Ball_set_long(Ball_temp(), (long)base);
    return Ball_powi(power, power, -(long)descent->n, bits);
}

static Descent start(uint64_t n, size_t guard) {
    size_t bits = whole_bits(n) + guard;
    Descent descent = {n, count_powers(n, bits), .guard = guard};
    descent.powers = SCOPE_ARRAY(Ball_T, descent.count);
    for (size_t i = 0; i < descent.count; i++) {
        descent.powers[i] = find_power(&descent, i, tapered(n, i, bits));
        Work_poll();
    }

    Ball_T turn = Ball_pi(Ball_temp(), bits + XP_DIGIT_BITS);
    Ball_scale(turn, turn, 1);
    descent.square = Ball_mul(Ball_temp(), turn, turn, bits + XP_DIGIT_BITS);
    descent.factor = Ball_set_integer(Ball_temp(), AP_factorial_to(AP_temp(), n), bits);
    Ball_powi(turn, descent.square, (long)(n / 2), bits);
    Ball_scale(descent.factor, Ball_div(descent.factor, descent.factor, turn, bits), 1);
    return descent;
}

static void step_down(Descent *descent) {
    AP_word word;
    uint64_t n = descent->n -= 2;
    size_t bits = whole_bits(n) + descent->guard;
    descent->count = Size_min(descent->count, count_powers(n, bits));
    for (size_t i = 1; i < descent->count; i++) {
        struct Ball_T square = Ball_view_long(&word, (long)((2 * i + 1) * (2 * i + 1)));
        Ball_mul(descent->powers[i], descent->powers[i], &square, tapered(n, i, bits));
    }

    struct Ball_T divisor = Ball_view_long(&word, (long)((n + 1) * (n + 2)));
    Ball_mul(descent->factor, descent->factor, descent->square, bits);
    Ball_div(descent->factor, descent->factor, &divisor, bits);
}

/* zeta(n) - 1. The odd terms past the last, b^-n, add up to less than half the integral from b on,
 * which is below b^-n b / 2 (n - 1). All the terms are the odd ones times 1 + 2^-n + 4^-n + ... */
static Ball_T sum_zeta(const Descent *descent, size_t bits) {
    uint64_t n = descent->n;
    size_t last = descent->count - 1;
    Ball_T sum = Ball_around_zero(
        Ball_temp(), Bound_mul(Ball_most(descent->powers[last]),
                               Bound_div(Bound_of(2 * last + 1, -1), Bound_down(n - 1, 0))));
    for (size_t i = last; i > 0; i--) {
        Ball_add(sum, sum, descent->powers[i], tapered(n, i, bits));
    }

    Ball_T part = Ball_add(Ball_temp(), sum, descent->powers[0], bits);
    for (size_t shift = n; shift < bits; shift += n) {
        Ball_set(part, Ball_scale(part, part, -(long)n), bits - shift + XP_DIGIT_BITS);
        Ball_add(sum, sum, part, bits);
    }
    return Ball_add_error(sum, Bound_scale(Ball_most(part), 1 - (int64_t)n));
}

/* Returns false if the ball is too wide. z then has some other value. */
static bool settle(Fraction_T z, const Descent *descent) {
    Scope scope = Scope_open();
    size_t bits = whole_bits(descent->n) + descent->guard;
    Ball_T size = sum_zeta(descent, bits);
    Ball_mul(size, size, descent->factor, bits - Size_min(descent->n, bits - XP_DIGIT_BITS));
    Ball_add(size, size, descent->factor, bits);

    Fraction_T value = Fraction_temp();
    struct Ball_T denominator =
        Ball_view_integer(find_denominator(&value->denominator, descent->n));
    Ball_T half = Ball_set_long(Ball_temp(), 1);
    Ball_add(size, Ball_mul(size, size, &denominator, bits), Ball_scale(half, half, -1), bits);
    bool settled = Ball_floor(&value->numerator, size);
    value->numerator.negative = descent->n % 4 == 0 && value->numerator.length > 0;
    Fraction_swap(z, value);
    Scope_close(scope);
    return settled;
}

/* Sets z[i] to B(2 (first + i)), for i < count. A descent goes on for as long as its balls are
 * narrow enough. The next has room for the denominator at which that one stopped. */
static void fill(Fraction_T z, uint64_t first, size_t count) {
    while (count > 0) {
        Scope scope = Scope_open();
        uint64_t n = 2 * (first + count - 1);
        size_t guard = AP_bit_length(find_denominator(AP_temp(), n)) + XP_DIGIT_BITS;
        Descent descent = start(n, guard + GUARD_BITS * (size_t)log2((double)n));
        while (settle(&z[count - 1], &descent) && --count > 0) {
            step_down(&descent);
            Work_poll();
        }
        Scope_close(scope);
    }
}

Fraction_T Fraction_bernoulli_to(Fraction_T z, unsigned long n) {
    REQUIRE(z);

    Scope scope = Scope_open();
    Fraction_T value = Fraction_temp();
    if (n < 2) {
        AP_fromint_to(&value->numerator, n == 0 ? 1 : -1);
        AP_fromuint_to(&value->denominator, n + 1);
    } else if (n % 2 == 0) {
        AP_require_bits((double)n * log2((double)n) * XP_DIGIT_BITS);
        fill(value, n / 2, 1);
    }
    Fraction_swap(z, value);
    Scope_close(scope);
    return z;
}

/* The items from known + 1 to capacity - 1 hold no particular values. */
typedef struct Table {
    Fraction_T items;
    size_t known;
    size_t capacity;
} Table;

static void release(void *cache) {
    Table *table = cache;
    for (size_t i = 0; i < table->capacity; i++) {
        Fraction_clear(&table->items[i]);
    }
    if (table->items) {
        Heap_free(table->items, table->capacity * sizeof *table->items);
    }
}

static void grow(Table *table, size_t capacity) {
    Fraction_T items = Heap_alloc(Heap_size(capacity, sizeof *items));
    memset(items, 0, capacity * sizeof *items);
    for (size_t i = 0; i < table->capacity; i++) {
        Fraction_swap(&items[i], &table->items[i]);
    }
    release(table);
    table->items = items;
    table->capacity = capacity;
}

Fraction_const_T Bernoulli_table(size_t count) {
    static const Cache_kind kind = {sizeof(Table), release};
    Table *table = Cache_get(&kind);
    if (count > table->known || table->known == 0) {
        count = Size_max(count, table->known + LEAST_COUNT);
        AP_require_bits((double)count * (double)whole_bits(count));
        if (count >= table->capacity) {
            grow(table, count + 1);
        }
        fill(table->items + table->known + 1, table->known + 1, count - table->known);
        table->known = count;
    }
    return table->items;
}
