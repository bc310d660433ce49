/* Single steps. In Lehmer's, Euclid's algorithm on the leading 128 bits gives a matrix that takes
 * about 60 bits off both numbers in one pass.
 *
 * The matrix M has determinant 1, so it keeps the gcd whether or not its quotients are Euclid's
 * own. All that needs proof is that neither result is negative. M has no negative entry, and (a, b)
 * = M (a', b'), so each entry is at most max(a, b) / min(a', b'). Let A and B be a and b with s
 * more bits below. Then A' and B' differ from a' 2^s and b' 2^s by less than an entry times 2^s,
 * and so are positive as long as a' and b' are no less than any entry. */
#include "ap/gcd/euclid.h"

enum { HALF_BITS = XP_DIGIT_BITS / 2, ROUNDS = 2 };

/* Digits that stay at or above this have entries below 2^31, and a margin of 2^32 over them. */
static const XP_digit least_remainder = (XP_digit)2 << HALF_BITS;

/* a' = a_from_a * a - a_from_b * b and b' = b_from_b * b - b_from_a * a: the inverse of M. */
typedef struct Matrix {
    XP_digit a_from_a, a_from_b;
    XP_digit b_from_a, b_from_b;
} Matrix;

static inline void take_from_a(Matrix *m, XP_digit q, Jacobi *jacobi) {
    m->a_from_a += q * m->b_from_a;
    m->a_from_b += q * m->b_from_b;
    if (jacobi) {
        Jacobi_step(jacobi, 0, q);
    }
}

static inline void take_from_b(Matrix *m, XP_digit q, Jacobi *jacobi) {
    m->b_from_a += q * m->a_from_a;
    m->b_from_b += q * m->a_from_b;
    if (jacobi) {
        Jacobi_step(jacobi, 1, q);
    }
}

/* Extends m by the steps of Euclid's algorithm that keep a and b at or above least_remainder. */
static inline void reduce_digits(Matrix *m, XP_digit a, XP_digit b, Jacobi *jacobi) {
    if (a < least_remainder || b < least_remainder) {
        return;
    }

    for (;;) {
        XP_digit q = a / b;
        a %= b;
        if (a < least_remainder) {
            return;
        }
        take_from_a(m, q, jacobi);

        q = b / a;
        b %= a;
        if (b < least_remainder) {
            return;
        }
        take_from_b(m, q, jacobi);
    }
}

/* Each round works on one digit, with at least 32 bits below it. By the margin in least_remainder,
 * a round that takes any step leaves a' and b' above 2^64, and so the entries below 2^64. */
static Matrix reduce_leading(XP_wide a, XP_wide b, Jacobi *jacobi) {
    Matrix m = {1, 0, 0, 1};
    for (int round = 0; round < ROUNDS; round++) {
        XP_wide reduced_a = m.a_from_a * a - m.a_from_b * b;
        XP_wide reduced_b = m.b_from_b * b - m.b_from_a * a;

        XP_digit top = Digit_high(reduced_a | reduced_b) | (XP_digit)1 << (HALF_BITS - 1);
        unsigned shift = XP_DIGIT_BITS - Digit_leading_zeros(top);
        reduce_digits(&m, Digit_low(reduced_a >> shift), Digit_low(reduced_b >> shift), jacobi);
    }
    return m;
}

/* The top 128 bits of x[n] shifted left. n is at least 2. */
static XP_wide leading_bits(size_t n, const XP_digit *x, unsigned shift) {
    XP_digit third = n > 2 ? x[n - 3] : 0;
    return Digit_join(Digit_shift_in(x[n - 1], x[n - 2], shift),
                      Digit_shift_in(x[n - 2], third, shift));
}

void Euclid_start(Euclid *euclid, size_t rows, Jacobi *jacobi) {
    *euclid = (Euclid){
        .pair = {AP_temp(), AP_temp()}, .rows = rows, .jacobi = jacobi, .spare = AP_temp()};
    for (size_t row = 0; row < rows; row++) {
        euclid->matrix[row][row] = AP_temp();
        euclid->matrix[row][1 - row] = AP_fromint_to(AP_temp(), 1);
    }
}

/* Returns n digits of x, with room for `more` above. */
static XP_digit *pad(AP_T x, size_t n, size_t more) {
    XP_digit *digits = x->capacity >= n + more ? x->digits : AP_reserve(x, 2 * n + more);
    for (size_t i = x->length; i < n; i++) {
        digits[i] = 0;
    }
    return digits;
}

/* Sets z[n + 2] = x[n] a + y[n] b. z may be x. */
static void combine(size_t n, XP_digit *z, const XP_digit *x, XP_digit a, const XP_digit *y,
                    XP_digit b) {
    XP_wide carry = XP_product(n, z, x, a);
    carry += XP_addmul(n, z, y, b);
    z[n] = Digit_low(carry);
    z[n + 1] = Digit_high(carry);
}

/* Multiplies a row by M, which is [b_from_b, a_from_b; b_from_a, a_from_a]. */
static void extend_row(AP_T *row, const Matrix *m, AP_T spare) {
    size_t n = Size_max(row[0]->length, row[1]->length);
    XP_digit *u = pad(row[0], n, 2);
    XP_digit *v = pad(row[1], n, 2);

    combine(n, pad(AP_settle(spare, 0, false), n, 2), u, m->b_from_b, v, m->b_from_a);
    combine(n, v, v, m->a_from_a, u, m->a_from_b);
    AP_swap(row[0], AP_settle(spare, n + 2, false));
    AP_settle(row[1], n + 2, false);
}

bool Euclid_lehmer(Euclid *euclid) {
    size_t n = Euclid_length(euclid);
    if (Euclid_shorter(euclid) + 1 < n) {
        return false;
    }
    XP_digit *a = pad(euclid->pair[0], n, 0);
    XP_digit *b = pad(euclid->pair[1], n, 0);

    unsigned shift = Digit_leading_zeros(a[n - 1] | b[n - 1]);
    Matrix m = reduce_leading(leading_bits(n, a, shift), leading_bits(n, b, shift), euclid->jacobi);
    if (m.a_from_b == 0 && m.b_from_a == 0) {
        return false;
    }

    /* The results fit in n digits, so each carry is cancelled by the borrow after it. */
    XP_digit *next_a = AP_prepare(euclid->spare, n);
    XP_product(n, next_a, a, m.a_from_a);
    XP_submul(n, next_a, b, m.a_from_b);
    XP_product(n, b, b, m.b_from_b);
    XP_submul(n, b, a, m.b_from_a);
    AP_swap(euclid->pair[0], AP_settle(euclid->spare, n, false));
    AP_settle(euclid->pair[1], n, false);

    for (size_t row = 0; row < euclid->rows; row++) {
        extend_row(euclid->matrix[row], &m, euclid->spare);
    }
    return true;
}

/* The entries are at most the larger digit over the gcd. */
void Euclid_finish(Euclid *euclid) {
    XP_digit a = AP_low_digit(euclid->pair[0]);
    XP_digit b = AP_low_digit(euclid->pair[1]);
    Matrix m = {1, 0, 0, 1};
    while (a != 0 && b != 0) {
        take_from_a(&m, a / b, euclid->jacobi);
        a %= b;
        if (a != 0) {
            take_from_b(&m, b / a, euclid->jacobi);
            b %= a;
        }
    }

    AP_fromuint_to(euclid->pair[0], a);
    AP_fromuint_to(euclid->pair[1], b);
    for (size_t row = 0; row < euclid->rows; row++) {
        extend_row(euclid->matrix[row], &m, euclid->spare);
    }
}

bool Euclid_divide(Euclid *euclid, AP_const_T floor) {
    unsigned larger = AP_cmp(euclid->pair[0], euclid->pair[1]) < 0;
    AP_T x = euclid->pair[larger];
    AP_T q = euclid->spare;
    AP_divmod_to(q, x, AP_sub_to(x, x, floor), euclid->pair[1 - larger]);
    AP_add_to(x, x, floor);

    if (euclid->jacobi) {
        Jacobi_step(euclid->jacobi, larger, AP_low_digit(q));
    }
    Scope scope = Scope_open();
    for (size_t row = 0; row < euclid->rows; row++) {
        AP_T *entries = euclid->matrix[row];
        AP_add_to(entries[1 - larger], entries[1 - larger],
                  AP_mul_to(AP_temp(), q, entries[larger]));
    }
    Scope_close(scope);
    return q->length > 0;
}
