/* Series by rectangular splitting, in fixed point. With the powers of y up to y^m at hand, a block
 * of m terms takes only products by single digits, and Horner's rule in y^m joins the blocks. The
 * divisors are gathered in a digit, which is divided out only when it is full.
 *
 * Numbers have n digits after the point, and errors are in units of the last. Each product drops
 * less than 1, so y^j is out by less than 2j. A step of the sum adds that for its power, at most 3
 * * 2m + 1 for a product by y^m, and 1 for a division; and every step but the last at least halves
 * the error before it. So the whole is below 32 (m + 1). */
#include "ap/ball/series.h"
#include "base/work.h"

enum {
    ERROR_PER_POWER = 32,
    SUM_BITS = 3, /* for a partial sum, which is below 3, and its sign */
    POLLED_DIGITS = 256
};

/* The bits of the divisors are rounded down. Once a divisor is above 8, the rest is less than twice
 * the next term. */
size_t Series_length(Series series, int64_t exponent, size_t bits) {
    enum { SURE_DIVISOR = 8 };
    size_t length = 1;
    for (int64_t gained = 0;; length++) {
        uint64_t divisor = Series_divisor(series, length);
        gained += (int64_t)(XP_DIGIT_BITS - 1 - Digit_leading_zeros(divisor)) - exponent;
        if (gained > (int64_t)bits && (exponent < 0 || divisor >= SURE_DIVISOR)) {
            return length;
        }
    }
}

typedef struct Sum {
    size_t n;
    XP_digit *value; /* n + 1 digits in two's complement: the partial sum, times the divisor */
    XP_digit divisor;
    XP_digit *product; /* room for 2n + 1 digits */
} Sum;

/* Makes the value positive, and returns whether it was negative. */
static bool take_sign(Sum *sum) {
    bool negative = sum->value[sum->n] >> (XP_DIGIT_BITS - 1);
    if (negative) {
        XP_neg(sum->n + 1, sum->value, sum->value, 1);
    }
    return negative;
}

/* Multiplies by factor[n], unless that is null, and divides the divisor out if asked. */
static void rescale(Sum *sum, const XP_digit *factor, bool divide) {
    size_t n = sum->n;
    bool negative = take_sign(sum);
    if (factor) {
        XP_mul(sum->product, n + 1, sum->value, XP_length(n, factor), factor);
        size_t length = XP_length(n, factor) + 1;
        Digits_copy(length, sum->value, sum->product + n);
        Digits_zero(n + 1 - length, sum->value + length);
    }
    if (divide) {
        XP_quotient(n + 1, sum->value, sum->value, sum->divisor);
        sum->divisor = 1;
    }
    if (negative) {
        XP_neg(n + 1, sum->value, sum->value, 1);
    }
}

/* Returns |y|, |y|^2, ... |y|^m, each of n digits. */
static const XP_digit *find_powers(Ball_const_T y, size_t m, size_t n, XP_digit *product) {
    XP_digit *powers = SCOPE_ARRAY(XP_digit, m * n);
    Digits_zero(m * n, powers);
    if (y->mantissa.length > 0) {
        Digits_copy(y->mantissa.length, powers + (y->scale + (int64_t)n), y->mantissa.digits);
    }

    for (size_t j = 2; j <= m; j++) {
        const XP_digit *half = powers + (j / 2 - 1) * n;
        const XP_digit *rest = powers + (j - j / 2 - 1) * n;
        size_t half_length = XP_length(n, half);
        size_t rest_length = XP_length(n, rest);
        if (half_length + rest_length > n) {
            XP_mul(product, half_length, half, rest_length, rest);
            Digits_copy(half_length + rest_length - n, powers + (j - 1) * n, product + n);
        }
    }
    return powers;
}

/* Adds or subtracts the divisor times power[n], or times 1 if that is null. */
static void add_term(Sum *sum, const XP_digit *power, bool negative) {
    size_t n = sum->n;
    XP_digit carry = power ? (negative ? XP_submul : XP_addmul)(n, sum->value, power, sum->divisor)
                           : sum->divisor;
    sum->value[n] += negative ? -carry : carry;
}

/* For |y| < 1 the slope of each series is below 3. */
void Series_sum(Ball_T z, Series series, Ball_const_T y, size_t bits) {
    size_t n = Size_ceil_div(bits, XP_DIGIT_BITS);
    struct Ball_T cut = Ball_view_above(y, -(int64_t)n);
    Bound size = Ball_size(&cut);
    size_t length = Bound_is_zero(size) ? 1 : Series_length(series, size.exponent, bits);
    size_t m = 1;
    while ((m + 1) * (m + 1) <= length) {
        m++;
    }

    Scope scope = Scope_open();
    Sum sum = {n, SCOPE_ARRAY(XP_digit, n + 1), 1, SCOPE_ARRAY(XP_digit, 2 * n + 1)};
    const XP_digit *powers = find_powers(&cut, m, n, sum.product);
    Digits_zero(n + 1, sum.value);

    for (size_t k = length - 1, j = k % m;; k--, j--) {
        add_term(&sum, j > 0 ? powers + (j - 1) * n : NULL, cut.mantissa.negative && k % 2 == 1);
        if (k == 0) {
            break;
        }

        XP_digit divisor = Series_divisor(series, k);
        bool full = Digit_mul(sum.divisor, divisor) >> (XP_DIGIT_BITS - SUM_BITS) != 0;
        if (j == 0 || full) {
            rescale(&sum, j == 0 ? powers + (m - 1) * n : NULL, full);
        }
        if (n >= POLLED_DIGITS) {
            Work_poll();
        }
        sum.divisor *= divisor;
        j = j == 0 ? m : j;
    }

    rescale(&sum, NULL, true);
    Bound error = Bound_add(Bound_of(ERROR_PER_POWER * (m + 1), -(int64_t)n * XP_DIGIT_BITS),
                            Bound_of(1, -(int64_t)bits));
    error = Bound_add(error, Bound_mul(cut.radius, Bound_of(3, 0)));
    Ball_store(z, false, n + 1, sum.value, -(int64_t)n, error, BALL_EXACT);
    Scope_close(scope);
}
