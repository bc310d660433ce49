/* Lehmer's gcd: Euclid's algorithm on the leading 128 bits gives a matrix that takes about 60 bits
 * off both numbers in one pass.
 *
 * The matrix M has determinant 1, so it keeps the gcd whether or not its quotients are Euclid's
 * own. All that needs proof is that neither result is negative. M has no negative entry, and (a, b)
 * = M (a', b'), so each entry is at most max(a, b) / min(a', b'). Let A and B be a and b with s
 * more bits below. Then A' and B' differ from a' 2^s and b' 2^s by less than an entry times 2^s,
 * and so are positive as long as a' and b' are no less than any entry. */
#include "ap/theory/gcd.h"

#include "ap/guard.h"
#include "base/work.h"
#include "xp/digit.h"

enum {
    HALF_BITS = XP_DIGIT_BITS / 2,
    ROUNDS = 2,
    LOPSIDED_BITS = 8 /* a ratio of sizes at which one division beats binary steps */
};

/* Digits that stay at or above this have entries below 2^31, and a margin of 2^32 over them. */
static const XP_digit least_remainder = (XP_digit)2 << HALF_BITS;

/* a' = a_from_a * a - a_from_b * b and b' = b_from_b * b - b_from_a * a: the inverse of M. */
typedef struct Matrix {
    XP_digit a_from_a, a_from_b;
    XP_digit b_from_a, b_from_b;
} Matrix;

/* Stein's binary algorithm. */
XP_digit Digit_gcd(XP_digit x, XP_digit y) {
    XP_digit a = x > y ? x : y;
    XP_digit b = x > y ? y : x;
    if (b != 0 && a >> LOPSIDED_BITS > b) {
        a %= b;
    }
    if (a == 0 || b == 0) {
        return a | b;
    }

    unsigned twos = Digit_trailing_zeros(a | b);
    a >>= Digit_trailing_zeros(a);
    b >>= Digit_trailing_zeros(b);
    while (a != b) {
        unsigned zeros = Digit_trailing_zeros(a - b);
        XP_digit larger = a > b ? a : b;
        b = a > b ? b : a;
        a = (larger - b) >> zeros;
    }
    return a << twos;
}

/* Extends m by the steps of Euclid's algorithm that keep a and b at or above least_remainder. */
static void reduce_digits(Matrix *m, XP_digit a, XP_digit b) {
    if (a < least_remainder || b < least_remainder) {
        return;
    }

    for (;;) {
        XP_digit q = a / b;
        a %= b;
        if (a < least_remainder) {
            return;
        }
        m->a_from_a += q * m->b_from_a;
        m->a_from_b += q * m->b_from_b;

        q = b / a;
        b %= a;
        if (b < least_remainder) {
            return;
        }
        m->b_from_a += q * m->a_from_a;
        m->b_from_b += q * m->a_from_b;
    }
}

/* Each round works on one digit, with at least 32 bits below it. By the margin in least_remainder,
 * a round that takes any step leaves a' and b' above 2^64, and so the entries below 2^64. */
static Matrix reduce_leading(XP_wide a, XP_wide b) {
    Matrix m = {1, 0, 0, 1};
    for (int round = 0; round < ROUNDS; round++) {
        XP_wide reduced_a = m.a_from_a * a - m.a_from_b * b;
        XP_wide reduced_b = m.b_from_b * b - m.b_from_a * a;

        XP_digit top = Digit_high(reduced_a | reduced_b) | (XP_digit)1 << (HALF_BITS - 1);
        unsigned shift = XP_DIGIT_BITS - Digit_leading_zeros(top);
        reduce_digits(&m, Digit_low(reduced_a >> shift), Digit_low(reduced_b >> shift));
    }
    return m;
}

/* The top 128 bits of x[n] shifted left. n is at least 2. */
static XP_wide leading_bits(size_t n, const XP_digit *x, unsigned shift) {
    XP_digit third = n > 2 ? x[n - 3] : 0;
    return Digit_join(Digit_shift_in(x[n - 1], x[n - 2], shift),
                      Digit_shift_in(x[n - 2], third, shift));
}

/* Reduces a and b, where a >= b, unless their leading bits allow no step. All three numbers have
 * room for the digits of a. */
static bool take_lehmer_step(AP_T a, AP_T b, AP_T spare) {
    size_t n = a->length;
    if (b->length + 1 < n) {
        return false;
    }
    Digits_zero(n - b->length, b->digits + b->length);

    unsigned shift = Digit_leading_zeros(a->digits[n - 1]);
    Matrix m = reduce_leading(leading_bits(n, a->digits, shift), leading_bits(n, b->digits, shift));
    if (m.a_from_b == 0 && m.b_from_a == 0) {
        return false;
    }

    /* The results fit in n digits, so each carry is cancelled by the borrow after it. */
    XP_product(n, spare->digits, a->digits, m.a_from_a);
    XP_submul(n, spare->digits, b->digits, m.a_from_b);
    XP_product(n, b->digits, b->digits, m.b_from_b);
    XP_submul(n, b->digits, a->digits, m.b_from_a);

    AP_swap(a, AP_settle(spare, n, false));
    AP_settle(b, n, false);
    return true;
}

/* Sets z = |x| mod |y|, where z has room for y, x is at least as long as y, and z may be x. */
static void take_remainder(AP_T z, AP_const_T x, AP_const_T y) {
    XP_div(x->length, NULL, x->digits, y->length, y->digits, z->digits);
    AP_settle(z, y->length, false);
}

/* y has at most one digit. */
static AP_T gcd_with_digit(AP_T z, AP_const_T x, AP_const_T y) {
    if (y->length == 0) {
        return AP_abs_to(z, x);
    }

    XP_digit digit = y->digits[0];
    bool must_divide = x->length > 1 && (digit & (digit - 1)) != 0;
    XP_digit residue = must_divide ? XP_remainder(x->length, x->digits, digit) : AP_low_digit(x);
    return AP_fromuint_to(z, Digit_gcd(residue, digit));
}

static struct AP_T scratch_number(size_t capacity) {
    return (struct AP_T){SCOPE_ARRAY(XP_digit, capacity), 0, 0, false};
}

/* x is at least as long as y. Only the shorter sets the size of the work after one division. */
static AP_T gcd_long(AP_T z, AP_const_T x, AP_const_T y) {
    Scope scope = Scope_open();
    size_t n = y->length;
    struct AP_T a = scratch_number(n);
    struct AP_T b = scratch_number(n);
    struct AP_T spare = scratch_number(n);

    Digits_copy(n, a.digits, y->digits);
    a.length = n;
    if (x->length > n) {
        take_remainder(&b, x, y);
    } else {
        Digits_copy(n, b.digits, x->digits);
        b.length = n;
    }

    for (;;) {
        if (AP_cmpabs(&a, &b) < 0) {
            AP_swap(&a, &b);
        }
        if (b.length <= 1) {
            break;
        }
        Work_poll();
        if (!take_lehmer_step(&a, &b, &spare)) {
            take_remainder(&a, &a, &b);
        }
    }

    gcd_with_digit(z, &a, &b);
    Scope_close(scope);
    return z;
}

AP_T AP_gcd_to(AP_T z, AP_const_T x, AP_const_T y) {
    REQUIRE(z && x && y);

    AP_const_T longer = x->length >= y->length ? x : y;
    AP_const_T shorter = x->length >= y->length ? y : x;
    return shorter->length > 1 ? gcd_long(z, longer, shorter) : gcd_with_digit(z, longer, shorter);
}

AP_T AP_gcd(AP_const_T x, AP_const_T y) {
    Guard guard;
    return Guard_keep(&guard, AP_gcd_to(Guard_fresh(&guard), x, y));
}
