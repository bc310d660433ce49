/* Summing by rectangular splitting. With the powers of y up to the m-th at hand, Horner's rule
 * needs one long product for each m terms, and otherwise only products and quotients by short
 * integers. Ball arithmetic bounds the errors. */
#include "ap/special/hypergeometric.h"

#include <math.h>

#include "base/work.h"

enum { GUARD_BITS = 16, MOST_POWERS = 256, VAST_LOG = 20 };

static int64_t value_at(Linear linear, size_t k) {
    return linear.slope * (int64_t)k + linear.offset;
}

/* A view of the product of a pair of factors, in two digits of room. */
static struct Ball_T product_at(XP_digit *room, const Linear *pair, size_t k) {
    int64_t a = value_at(pair[0], k);
    int64_t b = value_at(pair[1], k);
    XP_wide product =
        Digit_mul(a < 0 ? -(XP_digit)a : (XP_digit)a, b < 0 ? -(XP_digit)b : (XP_digit)b);
    room[0] = Digit_low(product);
    room[1] = Digit_high(product);
    size_t length = XP_length(2, room);
    return (struct Ball_T){{room, length, 0, (a < 0) != (b < 0) && length > 0}, 0, BOUND_ZERO};
}

/* |r(k)| size */
static Bound step_at(const Hypergeometric *series, size_t k, Bound size) {
    XP_digit room[2][2];
    struct Ball_T above = product_at(room[0], series->above, k);
    struct Ball_T below = product_at(room[1], series->below, k);
    return Bound_div(Bound_mul(Ball_size(&above), size), Ball_size_down(&below));
}

static Cutoff find_cutoff(const Hypergeometric *series, Bound size, size_t most, bool halving,
                          size_t bits) {
    Cutoff cutoff = {1, Bound_of(1, 0), Bound_of(1, 0)};
    for (; cutoff.count <= most; cutoff.count++) {
        Bound step = step_at(series, cutoff.count, size);
        cutoff.next = Bound_mul(cutoff.next, step);
        if (Bound_below(cutoff.next, -(int64_t)bits) && (!halving || Bound_below(step, -1))) {
            return cutoff;
        }
        cutoff.peak = Bound_less(cutoff.peak, cutoff.next) ? cutoff.next : cutoff.peak;
        if (cutoff.count % (1U << VAST_LOG) == 0) {
            AP_require_bits((double)cutoff.peak.exponent * MOST_POWERS);
            Work_poll();
        }
    }
    return (Cutoff){0};
}

Cutoff Hypergeometric_converge(const Hypergeometric *series, Bound size, size_t bits) {
    return find_cutoff(series, size, SIZE_MAX, true, bits);
}

Cutoff Hypergeometric_reach(const Hypergeometric *series, Bound size, size_t most, size_t bits) {
    return find_cutoff(series, size, most, false, bits);
}

/* The precision for each block of m terms: that which the largest term from there on needs. */
static size_t *taper(const Hypergeometric *series, size_t count, size_t m, Bound size,
                     size_t bits) {
    size_t blocks = Size_ceil_div(count, m);
    size_t *needed = SCOPE_ARRAY(size_t, blocks);
    Bound term = Bound_of(1, 0);
    for (size_t k = 0; k < count; k++) {
        term = k > 0 ? Bound_mul(term, step_at(series, k, size)) : term;
        size_t own = (size_t)fmax(XP_DIGIT_BITS, (double)bits + (double)term.exponent);
        needed[k / m] = k % m == 0 ? own : Size_max(own, needed[k / m]);
    }
    for (size_t i = blocks - 1; i-- > 0;) {
        needed[i] = Size_max(needed[i], needed[i + 1]);
    }
    return needed;
}

/* The sum from the k-th term on is kept as z / divisor, relative to that term's coefficient and to
 * the power of y at the start of its block. The divisor is cleared only when it has grown long. */
CBall_T Hypergeometric_sum(CBall_T z, const Hypergeometric *series, Cutoff cutoff, CBall_const_T y,
                           size_t bits) {
    Scope scope = Scope_open();
    size_t m = (size_t)fmin(MOST_POWERS, fmax(1, sqrt((double)cutoff.count / 2)));
    bits += GUARD_BITS + (CBall_is_real(y) ? 0 : cutoff.count / m / 2 + m);
    const size_t *needed = taper(series, cutoff.count, m, CBall_most(y), bits);
    CBall_T powers[MOST_POWERS + 1] = {CBall_set_long(CBall_temp(), 1),
                                       CBall_set(CBall_temp(), y, needed[0])};
    for (size_t j = 2; j <= m; j++) {
        powers[j] = CBall_mul(CBall_temp(), powers[j / 2], powers[j - j / 2], needed[0]);
    }

    Ball_T divisor = Ball_set_long(Ball_temp(), 1);
    CBall_T term = CBall_temp();
    CBall_set(z, powers[(cutoff.count - 1) % m], needed[(cutoff.count - 1) / m]);
    for (size_t k = cutoff.count - 1; k > 0; k--) {
        XP_digit room[2][2];
        struct Ball_T above = product_at(room[0], series->above, k);
        struct Ball_T below = product_at(room[1], series->below, k);
        size_t own = needed[(k - 1) / m];
        if (k % m == 0) {
            CBall_mul(z, z, powers[m], needed[k / m]);
            Work_poll();
        }
        if (divisor->mantissa.length + below.mantissa.length > 2) {
            CBall_div_real(z, z, divisor, own);
            Ball_set_long(divisor, 1);
        }
        if (!AP_is_unit(&above.mantissa) || above.mantissa.negative) {
            CBall_mul_real(z, z, &above, own);
        }
        Ball_mul(divisor, divisor, &below, BALL_EXACT);
        CBall_add(z, z, CBall_mul_real(term, powers[(k - 1) % m], divisor, own), own);
    }
    CBall_div_real(z, z, divisor, needed[0]);
    Scope_close(scope);
    return z;
}
