/* Series by binary splitting. With y = p / 2^q, the c terms after the a-th, divided by the a-th,
 * add up to T / (Q 2^qc), where Q is the product of their divisors. Two such runs of one length
 * join as
 *
 *     T = T1 Q2 2^qc + p^c T2        Q = Q1 Q2 */
#include "ap/ball/series.h"
#include "base/work.h"

enum {
    LEAF_TERMS = 8, /* a leaf has up to this many, and more than half as many */
    FIRST_PART_BITS = 16,
    RECTANGULAR_TERMS = 150 /* about the most for which rectangular splitting beats more parts */
};

typedef struct Splitting {
    Series series;
    size_t q;
    size_t leaf;
    AP_const_T p;
    AP_T powers[XP_DIGIT_BITS]; /* p to the length of a run at each level */
} Splitting;

static void sum_leaf(AP_T t, AP_T divisor, const Splitting *s, size_t a) {
    AP_T shifted = AP_temp();
    AP_fromint_to(t, 0);
    AP_fromint_to(divisor, 1);

    for (size_t count = 0; count < s->leaf; count++) {
        AP_word word;
        AP_add_to(shifted, AP_lshift_to(shifted, divisor, s->q * count), t);
        AP_mul_to(t, shifted, s->p);
        AP_mul_to(divisor, divisor,
                  AP_view_uint(&word, Series_divisor(s->series, a + s->leaf - count)));
    }
}

static void sum_run(AP_T t, AP_T divisor, const Splitting *s, size_t a, unsigned level) {
    Scope scope = Scope_open();
    if (level == 0) {
        sum_leaf(t, divisor, s, a);
        Scope_close(scope);
        return;
    }

    size_t half = s->leaf << (level - 1);
    AP_T t2 = AP_temp();
    AP_T divisor2 = AP_temp();
    AP_T product = AP_temp();
    sum_run(t, divisor, s, a, level - 1);
    sum_run(t2, divisor2, s, a + half, level - 1);
    Work_poll();

    AP_lshift_to(t, AP_mul_to(product, t, divisor2), s->q * half);
    AP_add_to(t, t, AP_mul_to(product, t2, s->powers[level - 1]));
    AP_mul_to(divisor, divisor, divisor2);
    Scope_close(scope);
}

void Series_split(Ball_T z, Ball_T divisor, Series series, Ball_const_T y, size_t bits) {
    Scope scope = Scope_open();
    size_t zeros = Size_min(AP_trailing_zeros(&y->mantissa), (size_t)-y->scale * XP_DIGIT_BITS);
    Splitting s = {.series = series,
                   .q = (size_t)-y->scale * XP_DIGIT_BITS - zeros,
                   .leaf = Series_length(series, Ball_size(y).exponent, bits),
                   .p = AP_rshift_to(AP_temp(), &y->mantissa, zeros)};

    unsigned levels = 0;
    for (; s.leaf > LEAF_TERMS; levels++) {
        s.leaf = Size_ceil_div(s.leaf, 2);
    }
    for (unsigned i = 0; i < levels; i++) {
        s.powers[i] = i == 0 ? AP_powu_to(AP_temp(), s.p, s.leaf)
                             : AP_mul_to(AP_temp(), s.powers[i - 1], s.powers[i - 1]);
    }

    AP_T t = AP_temp();
    AP_T product = AP_temp();
    sum_run(t, product, &s, 0, levels);
    Ball_set_integer(divisor, product, BALL_EXACT);
    Ball_scale(z, Ball_set_integer(z, t, bits), -(long)(s.q * (s.leaf << levels)));
    Ball_add(z, z, divisor, bits);
    Ball_add_error(z, Bound_scale(Ball_size(divisor), -(int64_t)bits));
    Scope_close(scope);
}

bool Series_next_part(Ball_T part, Ball_T rest, size_t bits) {
    int64_t zeros = -Ball_size(rest).exponent;
    if (Ball_is_zero(rest) || zeros > (int64_t)(bits / RECTANGULAR_TERMS)) {
        return false;
    }

    /* The part ends this many places after the point. */
    int64_t places = zeros > FIRST_PART_BITS / 2 ? 2 * zeros : FIRST_PART_BITS;
    int64_t dropped = -rest->scale * XP_DIGIT_BITS - places;
    Ball_set(part, rest, BALL_EXACT);
    if (dropped > 0) {
        AP_T digits = &part->mantissa;
        AP_lshift_to(digits, AP_rshift_to(digits, digits, (size_t)dropped), (size_t)dropped);
        Ball_set(part, part, BALL_EXACT);
    }
    Ball_sub(rest, rest, part, BALL_EXACT);
    return true;
}
