/* The gcd, and what is found with it. */
#include "ap/gcd/binary.h"
#include "ap/gcd/cofactor.h"
#include "ap/gcd/digit.h"
#include "ap/gcd/euclid.h"
#include "ap/guard.h"
#include "base/progress.h"
#include "base/work.h"
#include "xp/thresholds.h"

enum { POLLED_DIGITS = 16 };

static const struct AP_T zero;

/* Runs until one number has at most `length` digits. */
static void reduce(Euclid *euclid, size_t length) {
    Scope scope = Scope_open();
    Progress progress;
    Progress_begin(&progress);
    size_t total = Euclid_length(euclid);

    while (Euclid_shorter(euclid) > length) {
        size_t n = Euclid_length(euclid);
        if (n >= POLLED_DIGITS) {
            Progress_set(&progress, total - n, total);
            Work_poll();
        }

        bool moved = n >= GCD_HALF_THRESHOLD && Euclid_reduce_top(euclid, 2 * n / 3);
        if (n == 1) {
            Euclid_finish(euclid);
        } else if (!moved && !Euclid_lehmer(euclid)) {
            Euclid_divide(euclid, &zero);
        }
    }
    Scope_close(scope);
}

/* Runs until one number is 0, or both are short enough for binary steps. */
static void shorten(Euclid *euclid) {
    reduce(euclid, GCD_BINARY_THRESHOLD - 1);
    if (Euclid_length(euclid) > GCD_BINARY_THRESHOLD && Euclid_shorter(euclid) > 0) {
        Euclid_divide(euclid, &zero);
    }
}

static void start(Euclid *euclid, size_t rows, Jacobi *jacobi, AP_const_T x, AP_const_T y) {
    Euclid_start(euclid, rows, jacobi);
    AP_abs_to(euclid->pair[0], x);
    AP_abs_to(euclid->pair[1], y);
}

/* One of them has at most one digit. */
static AP_T gcd_with_digit(AP_T z, AP_const_T x, AP_const_T y) {
    AP_const_T longer = x->length >= y->length ? x : y;
    XP_digit digit = AP_low_digit(x->length >= y->length ? y : x);
    if (digit == 0) {
        return AP_abs_to(z, longer);
    }

    bool must_divide = longer->length > 1 && (digit & (digit - 1)) != 0;
    XP_digit residue =
        must_divide ? XP_remainder(longer->length, longer->digits, digit) : AP_low_digit(longer);
    return AP_fromuint_to(z, Digit_gcd(residue, digit));
}

/* Euclid's steps would gain nothing from a long run of low zeros, as in a power of two. */
static AP_T gcd_of_odd_parts(AP_T z, AP_const_T x, AP_const_T y) {
    size_t x_twos = AP_trailing_zeros(x);
    size_t y_twos = AP_trailing_zeros(y);
    Scope scope = Scope_open();
    AP_T odd = AP_rshift_to(AP_temp(), x, x_twos);
    AP_gcd_to(odd, odd, AP_rshift_to(AP_temp(), y, y_twos));
    AP_lshift_to(z, odd, Size_min(x_twos, y_twos));
    Scope_close(scope);
    return z;
}

AP_T AP_gcd_to(AP_T z, AP_const_T x, AP_const_T y) {
    REQUIRE(z && x && y);
    if (x->length <= 1 || y->length <= 1) {
        return gcd_with_digit(z, x, y);
    }
    if (Size_max(x->length, y->length) <= GCD_BINARY_THRESHOLD) {
        return Binary_gcd(z, x, y);
    }
    if (x->digits[0] == 0 || y->digits[0] == 0) {
        return gcd_of_odd_parts(z, x, y);
    }

    Scope scope = Scope_open();
    Euclid euclid;
    start(&euclid, 0, NULL, x, y);
    shorten(&euclid);
    (Euclid_shorter(&euclid) > 1 ? Binary_gcd : gcd_with_digit)(z, euclid.pair[0], euclid.pair[1]);
    Scope_close(scope);
    return z;
}

AP_T AP_gcd(AP_const_T x, AP_const_T y) {
    Guard guard;
    return Guard_keep(&guard, AP_gcd_to(Guard_fresh(&guard), x, y));
}

/* g = s |x| mod |y|, where 0 <= s < period = |y| / g. All are temporaries. */
typedef struct Bezout {
    AP_T g;
    AP_T s;
    AP_T period;
} Bezout;

/* y is not 0. If the pair ends as (g, 0), then |y| = m10 g and g = m11 |x| - m01 |y|. If it ends as
 * (0, g), then |y| = m11 g and g = m00 |y| - m10 |x|. */
static Bezout solve(AP_const_T x, AP_const_T y) {
    Euclid euclid;
    start(&euclid, 1, NULL, x, y);
    reduce(&euclid, 0);

    size_t last = euclid.pair[0]->length == 0;
    Bezout bezout = {euclid.pair[last], euclid.matrix[0][1 - last], euclid.matrix[0][last]};
    AP_mod_to(bezout.s, last == 0 ? bezout.s : AP_neg_to(bezout.s, bezout.s), bezout.period);
    return bezout;
}

/* Sets t = (g - s x) / y. It is none of those, and y is not 0. */
static AP_T other_cofactor(AP_T t, AP_const_T g, AP_const_T s, AP_const_T x, AP_const_T y) {
    return AP_quo_to(t, AP_sub_to(t, g, AP_mul_to(t, s, x)), y);
}

static bool try_short_xgcd(AP_T g, AP_T s, AP_T t, AP_const_T x, AP_const_T y) {
    Cofactor found;
    if (!Cofactor_find(&found, x, y)) {
        return false;
    }

    if (t) {
        Scope scope = Scope_open();
        AP_swap(t, other_cofactor(AP_temp(), &found.g, &found.s, x, y));
        Scope_close(scope);
    }
    if (s) {
        AP_copy_to(s, &found.s);
    }
    AP_copy_to(g, &found.g);
    return true;
}

void AP_xgcd_to(AP_T g, AP_T s, AP_T t, AP_const_T x, AP_const_T y) {
    REQUIRE(g && x && y && g != s && g != t && (s != t || !s));
    if (try_short_xgcd(g, s, t, x, y)) {
        return;
    }

    Scope scope = Scope_open();
    AP_T rest = AP_temp();
    Bezout bezout;
    if (y->length == 0) {
        bezout = (Bezout){AP_abs_to(AP_temp(), x), AP_fromint_to(AP_temp(), AP_sign(x)), NULL};
    } else {
        bezout = solve(x, y);
        if (AP_cmp(AP_lshift_to(rest, bezout.s, 1), bezout.period) > 0) {
            AP_sub_to(bezout.s, bezout.s, bezout.period);
        }
        AP_muli_to(bezout.s, bezout.s, AP_sign(x));
    }

    if (t && y->length > 0) {
        other_cofactor(rest, bezout.g, bezout.s, x, y);
    }
    AP_swap(g, bezout.g);
    AP_swap(s ? s : bezout.s, bezout.s);
    AP_swap(t ? t : rest, rest);
    Scope_close(scope);
}

void AP_xgcd(AP_T *g, AP_T *s, AP_T *t, AP_const_T x, AP_const_T y) {
    REQUIRE(g && s && t && g != s && g != t && s != t);

    Guard guards[3];
    AP_T parts[] = {Guard_fresh(&guards[0]), NULL, NULL};
    parts[1] = Guard_fresh(&guards[1]);
    parts[2] = Guard_fresh(&guards[2]);
    AP_xgcd_to(parts[0], parts[1], parts[2], x, y);

    *t = Guard_keep(&guards[2], parts[2]);
    *s = Guard_keep(&guards[1], parts[1]);
    *g = Guard_keep(&guards[0], parts[0]);
}

AP_T AP_invmod_to(AP_T z, AP_const_T x, AP_const_T m) {
    REQUIRE(z && x && AP_sign(m) > 0);

    Cofactor found;
    if (Cofactor_find(&found, x, m)) {
        if (!AP_is_unit(&found.g)) {
            return NULL;
        }
        return found.s.negative ? AP_add_to(z, &found.s, m) : AP_copy_to(z, &found.s);
    }

    Scope scope = Scope_open();
    Bezout bezout = solve(AP_mod_to(AP_temp(), x, m), m);
    z = AP_is_unit(bezout.g) ? AP_copy_to(z, bezout.s) : NULL;
    Scope_close(scope);
    return z;
}

AP_T AP_invmod(AP_const_T x, AP_const_T m) {
    Guard guard;
    return Guard_keep(&guard, AP_invmod_to(Guard_fresh(&guard), x, m));
}

AP_T AP_lcm_to(AP_T z, AP_const_T x, AP_const_T y) {
    REQUIRE(z && x && y);
    if (x->length == 0 || y->length == 0) {
        return AP_settle(z, 0, false);
    }

    Scope scope = Scope_open();
    AP_T part = AP_gcd_to(AP_temp(), x, y);
    AP_quo_to(part, x->length < y->length ? x : y, part);
    AP_mul_to(z, part, x->length < y->length ? y : x)->negative = false;
    Scope_close(scope);
    return z;
}

AP_T AP_lcm(AP_const_T x, AP_const_T y) {
    Guard guard;
    return Guard_keep(&guard, AP_lcm_to(Guard_fresh(&guard), x, y));
}

/* The denominator is odd, so it is not the number that may become 0. */
int AP_jacobi(AP_const_T x, AP_const_T m) {
    REQUIRE(x && AP_sign(m) > 0 && m->digits[0] % 2 == 1);
    if (Size_max(x->length, m->length) <= GCD_BINARY_THRESHOLD) {
        return Binary_jacobi(x, m);
    }

    /* As a function of m, the symbol has the period 4 |x|. */
    if (x->length == 1 && x->digits[0] <= UINT64_MAX / 4) {
        AP_word word;
        XP_digit rest = XP_remainder(m->length, m->digits, 4 * x->digits[0]);
        return Binary_jacobi(x, AP_view_uint(&word, rest));
    }

    Scope scope = Scope_open();
    AP_T residue = AP_mod_to(AP_temp(), x, m);
    Jacobi jacobi = {{AP_low_digit(residue) % 4, AP_low_digit(m) % 4}, 1, 0};
    Euclid euclid;
    start(&euclid, 0, &jacobi, residue, m);
    shorten(&euclid);

    int symbol =
        Binary_jacobi(euclid.pair[1 - jacobi.denominator], euclid.pair[jacobi.denominator]);
    Scope_close(scope);
    return jacobi.negative % 2 ? -symbol : symbol;
}
