#include "ap/calculus/cauchy.h"

enum { GUARD_BITS = 16, ROUGH = 64 };

/* If |f| <= M within r of a point, its k-th derivative there is at most k! M / r^k. The radius
 * shrinks until it is clear of the poles. */
Bound Cauchy_bound(CBall_function *f, long order, CBall_const_T x, size_t bits) {
    Scope scope = Scope_open();
    CBall_T z = CBall_temp();
    Bound bound = BOUND_INFINITE;
    for (int64_t zeros = 2; Bound_is_infinite(bound) && (size_t)zeros <= bits &&
                            Bound_below(CBall_radius(x), 2 - zeros / 2);
         zeros *= 2) {
        CBall_add_error(CBall_set(z, x, BALL_EXACT), Bound_of(1, -zeros), false);
        bound = CBall_most(f(z, z, ROUGH + (size_t)zeros));
        for (long k = 1; k <= order; k++) {
            bound = Bound_mul(bound, Bound_of((uint64_t)k, zeros));
        }
    }
    Scope_close(scope);
    return bound;
}

/* The k-th difference over steps of h, divided by h^k, is the k-th derivative at some point among
 * those steps. */
Ball_T Cauchy_derivative(Ball_T z, CBall_function *f, long order, Ball_const_T x, size_t bits) {
    Scope scope = Scope_open();
    long zeros = (long)bits + GUARD_BITS;
    Bound reach = Bound_of((uint64_t)order, -zeros);
    struct CBall_T around = CBall_view_real(x);
    around.re.radius = Bound_add(x->radius, reach);
    Bound error = Bound_mul(around.re.radius, Cauchy_bound(f, order + 1, &around, bits));

    size_t working = (size_t)((order + 1) * zeros) + Bound_whole_bits(Ball_size(x), bits);
    struct Ball_T midpoint = Ball_view_midpoint(x);
    Ball_T sum = Ball_temp();
    Ball_T value = Ball_temp();
    long weight = order % 2 ? -1 : 1;
    for (long k = 0; k <= order && !Bound_is_infinite(error); k++) {
        AP_word word;
        struct Ball_T factor = Ball_view_long(&word, weight);
        Ball_add(value, Ball_scale(value, Ball_set_long(value, k), -zeros), &midpoint, working);
        Ball_mul(value, CBall_on_real(value, f, value, working), &factor, working);
        Ball_add(sum, sum, value, working);
        weight = -weight * (order - k) / (k + 1);
    }
    Ball_add_error(Ball_set(z, Ball_scale(sum, sum, order * zeros), bits), error);
    Scope_close(scope);
    return z;
}
