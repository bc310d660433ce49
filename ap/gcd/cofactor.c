/* Euclid's algorithm as in euclid.h, with the second row of M. Its entries are at most |y|. The
 * numbers of the pair are padded with zeros to one length, and so are those of the row. */
#include "ap/gcd/cofactor.h"

#include "ap/gcd/matrix.h"

/* f x + g y or f x - g y, a digit at a time from the lowest, with what each product carries to the
 * next digit. */
typedef struct Combination {
    XP_digit f, g;
    XP_digit x_carry, y_carry;
} Combination;

static inline XP_digit next_sum(Combination *c, XP_digit x, XP_digit y) {
    Digit_pair left = Pair_add(Pair_of(Digit_mul(c->f, x)), (Digit_pair){0, c->x_carry});
    Digit_pair right = Pair_add(Pair_of(Digit_mul(c->g, y)), (Digit_pair){0, c->y_carry});
    right = Pair_add(right, (Digit_pair){0, left.low});
    c->x_carry = left.high;
    c->y_carry = right.high;
    return right.low;
}

static inline XP_digit next_difference(Combination *c, XP_digit x, XP_digit y) {
    Digit_pair left = Pair_add(Pair_of(Digit_mul(c->f, x)), (Digit_pair){0, c->x_carry});
    Digit_pair right = Pair_add(Pair_of(Digit_mul(c->g, y)), (Digit_pair){0, c->y_carry});
    c->x_carry = left.high;
    c->y_carry = right.high + (left.low < right.low);
    return left.low - right.low;
}

/* The length of the longer of two numbers that have at most n digits, and are not both 0. */
static inline size_t common_length(size_t n, XP_digit both[2][COFACTOR_ROOM]) {
    while ((both[0][n - 1] | both[1][n - 1]) == 0) {
        n--;
    }
    return n;
}

/* Multiplies the row, of k digits, by M, and returns its new length. */
static inline size_t extend_row(size_t k, XP_digit row[2][COFACTOR_ROOM], const Matrix *m) {
    Combination sums[] = {{m->b_from_b, m->b_from_a, 0, 0}, {m->a_from_b, m->a_from_a, 0, 0}};
    for (size_t i = 0; i < k; i++) {
        XP_digit u = row[0][i];
        XP_digit v = row[1][i];
        row[0][i] = next_sum(&sums[0], u, v);
        row[1][i] = next_sum(&sums[1], u, v);
    }

    row[0][k] = sums[0].x_carry + sums[0].y_carry;
    row[1][k] = sums[1].x_carry + sums[1].y_carry;
    row[0][k + 1] = row[0][k] < sums[0].x_carry;
    row[1][k + 1] = row[1][k] < sums[1].x_carry;
    return common_length(k + 2, row);
}

static inline void reduce_pair(size_t n, XP_digit pair[2][COFACTOR_ROOM], const Matrix *m) {
    Combination to_a = {m->a_from_a, m->a_from_b, 0, 0};
    Combination to_b = {m->b_from_b, m->b_from_a, 0, 0};
    for (size_t i = 0; i < n; i++) {
        XP_digit a = pair[0][i];
        XP_digit b = pair[1][i];
        pair[0][i] = next_difference(&to_a, a, b);
        pair[1][i] = next_difference(&to_b, b, a);
    }
}

/* Takes the smaller number from the larger as often as it can, and updates the length *k of the
 * row. Returns false if the smaller is 0. */
static bool divide(Cofactor *c, size_t n, size_t *k) {
    size_t larger = XP_cmp(n, c->pair[0], c->pair[1]) < 0;
    size_t m = XP_length(n, c->pair[1 - larger]);
    if (m == 0) {
        return false;
    }

    XP_digit q[COFACTOR_ROOM];
    XP_div(n, q, c->pair[larger], m, c->pair[1 - larger], c->pair[larger]);
    Digits_zero(n - m, c->pair[larger] + m);

    XP_digit sum[2 * COFACTOR_ROOM];
    size_t length = *k + n - m + 1;
    XP_mul(sum, *k, c->row[larger], n - m + 1, q);
    XP_add_short(sum, length, sum, *k, c->row[1 - larger]);
    length = Size_max(*k, XP_length(length, sum));
    Digits_copy(length, c->row[1 - larger], sum);
    Digits_zero(length - *k, c->row[larger] + *k);
    *k = length;
    return true;
}

/* Whether 2 x[k] < y[k]. */
static inline bool is_below_half(size_t k, const XP_digit *x, const XP_digit *y) {
    if (x[k - 1] >> (XP_DIGIT_BITS - 1)) {
        return false;
    }
    while (k-- > 0) {
        XP_digit twice = Digit_shift_in(x[k], k > 0 ? x[k - 1] : 0, 1);
        if (twice != y[k]) {
            return twice < y[k];
        }
    }
    return false;
}

bool Cofactor_find(Cofactor *result, AP_const_T x, AP_const_T y) {
    if (x->length - 1 >= GCD_COFACTOR_THRESHOLD || y->length - 1 >= GCD_COFACTOR_THRESHOLD) {
        return false;
    }

    XP_digit *a = result->pair[0];
    XP_digit *b = result->pair[1];
    size_t n = Size_max(x->length, y->length);
    for (size_t i = 0; i < n; i++) {
        a[i] = i < x->length ? x->digits[i] : 0;
        b[i] = i < y->length ? y->digits[i] : 0;
    }
    size_t k = 1;
    result->row[0][0] = 0;
    result->row[1][0] = 1;

    for (; n > 1; n = common_length(n, result->pair)) {
        Matrix m = Matrix_of_leading(n, a, b, NULL);
        if (Matrix_moves(&m)) {
            reduce_pair(n, result->pair, &m);
            k = extend_row(k, result->row, &m);
        } else if (!divide(result, n, &k)) {
            break;
        }
    }
    if (n == 1) {
        Matrix m = Matrix_of_digits(a, b);
        k = extend_row(k, result->row, &m);
    }

    /* If the pair ends as (g, 0), the row is (|y| / g, s). Otherwise it is (-s, |y| / g). */
    size_t last = a[n - 1] == 0;
    XP_digit *s = result->row[1 - last];
    result->g = (struct AP_T){result->pair[last], n, 0, false};
    result->s = (struct AP_T){s, 0, 0, false};
    AP_settle(&result->s, k, last != x->negative);
    return is_below_half(k, s, result->row[last]);
}
