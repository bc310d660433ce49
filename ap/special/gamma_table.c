/* 1 / gamma(1 + t) is the sum of a(n) t^n, where a(0) = 1, and with z(1) for Euler's constant,
 *
 *     n a(n) = z(1) a(n - 1) - zeta(2) a(n - 2) + zeta(3) a(n - 3) - ...
 *
 * It is also e^(z(1) t) times the product of (1 + t/k) e^(-t/k). On the circle |t| = r, the first r
 * of the 1 + t/k come to at most 4^r. Their exponentials and the first one come to at most
 * r^r sqrt(e). Each later factor is at most e^(r^2 / 2k^2), which makes e^(r/2) in all. So with
 * M = 2 (7r)^r, Cauchy's estimate gives |a(n)| <= M / r^n. For |t| <= 0.6 and r >= 2, the terms
 * from the n-th on are then at most 2M (0.6 / r)^n in all. */
#include "ap/special/gamma_table.h"

#include "ap/ball/fixed.h"
#include "ap/special/special.h"
#include "base/cache.h"
#include "base/work.h"

enum {
    MOST_BITS = 4096,
    MOST_TERMS = 720, /* which are enough for those */
    MOST_OPERAND = 100,
    GUARD_BITS = 32,

    FEW_BITS = 168, /* up to which the series is summed in fixed point */
    FEW_DIGITS = 3,
    FEW_TERMS = 72
};

typedef struct Table {
    size_t bits; /* 0 while it is being made */
    size_t calls;
    struct Ball_T coefficients[MOST_TERMS];
    XP_digit offsets[FEW_TERMS][FEW_DIGITS + 1]; /* a(n) / 4 + 1/2 */
    Bound widest;                                /* of their radii */

    size_t cutoff_bits; /* the last precision that was asked for, and what it needs */
    size_t count;
    Bound error;
} Table;

static void release(void *cache) {
    for (size_t n = 0; n < MOST_TERMS; n++) {
        AP_clear(&((Table *)cache)->coefficients[n].mantissa);
    }
}

/* The radius is near the best one. */
static void find_cutoff(Table *table, size_t bits) {
    enum { BITS_PER_RADIUS = 40, LEAST_RADIUS = 4, GROWTH = 7 };
    uint64_t r = bits / BITS_PER_RADIUS + LEAST_RADIUS;
    Bound ratio = Bound_div(Bound_of(3, 0), Bound_down(5 * r, 0));

    table->error = Bound_of(4, 0);
    for (uint64_t k = 0; k < r; k++) {
        table->error = Bound_mul(table->error, Bound_of(GROWTH * r, 0));
    }
    for (table->count = 0; table->count < MOST_TERMS && !Bound_below(table->error, -(int64_t)bits);
         table->count++) {
        table->error = Bound_mul(table->error, ratio);
    }
    table->cutoff_bits = bits;
}

static void fill_offsets(Table *table) {
    Ball_T offset = Ball_temp();
    Ball_T two = Ball_set_long(Ball_temp(), 2);
    table->widest = BOUND_ZERO;
    for (size_t n = 0; n < Size_min(table->count, FEW_TERMS); n++) {
        Ball_add(offset, &table->coefficients[n], two, FEW_BITS + 2 * XP_DIGIT_BITS);
        Fixed_load(FEW_DIGITS, table->offsets[n], Ball_scale(offset, offset, -2), 0);
        table->widest = Bound_less(table->widest, offset->radius) ? offset->radius : table->widest;
    }
}

/* The error of a(n) counts with t^n, so it may grow a little with n. */
static void fill(Table *table, size_t bits) {
    Scope scope = Scope_open();
    size_t working = bits + GUARD_BITS;
    Ball_T a = table->coefficients;
    Ball_T *zetas = SCOPE_ARRAY(Ball_T, table->count);
    Ball_T sum = Ball_temp();
    Ball_T term = Ball_temp();

    table->bits = 0;
    Ball_set_long(&a[0], 1);
    for (size_t n = 1; n < table->count; n++) {
        Ball_set_long(term, (long)n);
        zetas[n] =
            n == 1 ? Ball_euler_gamma(Ball_temp(), working) : Ball_zeta(Ball_temp(), term, working);
        Ball_set_long(sum, 0);
        for (size_t k = 1; k <= n; k++) {
            (k % 2 ? Ball_add : Ball_sub)(sum, sum, Ball_mul(term, zetas[k], &a[n - k], working),
                                          working);
        }
        Ball_div(&a[n], sum, Ball_set_long(term, (long)n), working);
        Work_poll();
    }
    fill_offsets(table);
    table->bits = bits;
    Scope_close(scope);
}

/* To make a table costs about as much as half as many calls as it has terms. It gets a digit
 * more than is asked for, and so at least as many terms as any lower precision needs. */
static const Table *table_for(size_t bits) {
    static const Cache_kind kind = {sizeof(Table), release};
    Table *table = Cache_get(&kind);
    if (table->cutoff_bits != bits) {
        find_cutoff(table, bits);
    }
    if (table->bits < bits && ++table->calls > table->count / 2) {
        size_t rounded = Size_ceil_div(bits, XP_DIGIT_BITS) * XP_DIGIT_BITS + XP_DIGIT_BITS;
        table->calls = 0;
        find_cutoff(table, rounded);
        fill(table, rounded);
        find_cutoff(table, bits);
    }
    return table->bits >= bits ? table : NULL;
}

/* By Horner's rule, each step with the precision that its term needs. */
static void sum_series(Ball_T z, const Table *table, Ball_const_T t, size_t bits) {
    Ball_set_long(z, 0);
    int64_t largest = -(int64_t)bits;
    for (size_t n = table->count; n-- > 0;) {
        int64_t size = Ball_size(&table->coefficients[n]).exponent - (int64_t)n / 2;
        largest = size > largest ? size : largest;
        size_t needed = Size_min(bits, (size_t)((int64_t)bits + largest) + XP_DIGIT_BITS);
        struct Ball_T coefficient = Ball_view(&table->coefficients[n], needed);
        Ball_add(z, Ball_mul(z, z, t, needed), &coefficient, needed);
    }
    Ball_add_error(z, table->error);
}

/* Each partial sum s is below 2 in size, so u = s / 4 + 1/2 is a positive fraction, and a step is
 * u = offset + t (u - 1/2). It adds under 16 units and a radius to an error that it shrinks by 0.6,
 * so that of s stays below 16 times as much. The radius of t, and the unit that it loses, count
 * times the slope, which is at most the sum of n |a(n)| 0.6^(n - 1), and so below 2. */
static void sum_in_fixed_point(Ball_T z, const Table *table, Ball_const_T t) {
    enum { N = FEW_DIGITS, STEP_ERROR = 17, ERROR_LOG = 4 };
    XP_digit size[N + 1];
    XP_digit half[N + 1];
    XP_digit u[N + 1];
    XP_digit product[N + 1];
    struct Ball_T positive = {AP_view(&t->mantissa, false), t->scale, BOUND_ZERO};
    Fixed_load(N, size, &positive, 0);
    Fixed_load(N, half, &positive, -1);

    Digits_copy(N, u, table->offsets[table->count - 1]);
    for (size_t n = table->count - 1; n-- > 0;) {
        Fixed_mul(N, product, size, 0, u, 0);
        Fixed_sub(N, product, product, half);
        if (t->mantissa.negative) {
            Fixed_sub(N, u, table->offsets[n], product);
        } else {
            Fixed_add(N, u, table->offsets[n], product);
        }
    }

    /* The whole sum is positive. */
    u[N - 1] -= (XP_digit)1 << (XP_DIGIT_BITS - 1);
    u[N] = XP_lshift_bits(N, u, u, 2);
    Bound step = Bound_add(table->widest, Bound_of(STEP_ERROR, -N * (int64_t)XP_DIGIT_BITS));
    Bound error = Bound_add(Bound_scale(step, ERROR_LOG), Bound_scale(t->radius, 1));
    Ball_store(z, false, N + 1, u, -N, Bound_add(error, table->error), FEW_BITS);
}

/* With x = n + t, gamma(x) / gamma(1 + t) is (t + 1) ... (t + n - 1), or for n = 0, 1 / t. */
bool Gamma_from_table(Ball_T z, Ball_const_T x, bool inverted, size_t bits) {
    enum { NARROW_LOG = -4 };
    const Table *table =
        bits <= MOST_BITS && Ball_estimate(x) < MOST_OPERAND && Bound_below(x->radius, NARROW_LOG)
            ? table_for(bits)
            : NULL;
    if (!table) {
        return false;
    }

    AP_word word;
    long n = lround(Ball_estimate(x));
    struct Ball_T whole = Ball_view_long(&word, n);
    Ball_T t = Ball_sub(Ball_temp(), x, &whole, bits);
    Ball_T series = Ball_temp();
    if (bits <= FEW_BITS) {
        sum_in_fixed_point(series, table, t);
    } else {
        sum_series(series, table, t, bits);
    }
    if (n == 0) {
        Ball_mul(series, series, t, bits);
    }

    struct Ball_T one = Ball_view_integer(&AP_one);
    Ball_set_long(z, 1);
    for (long k = 1; k < n; k++) {
        Ball_mul(z, z, Ball_add(t, t, &one, bits), bits);
    }
    Ball_div(z, inverted ? series : z, inverted ? z : series, bits);
    return true;
}
