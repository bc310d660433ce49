/* Ball_solve and Ball_integrate, and the spans under them. */
#include "ap/calculus/legendre.h"
#include "ap/calculus/span.h"
#include "ap/special/special.h"
#include "calculus.h"
#include "tests/support/check.h"

enum { SPARE_BITS = 24 };

static Ball_T whole(long n) {
    return Ball_set_long(Ball_temp(), n);
}

static bool agree(Ball_const_T x, Ball_const_T y, size_t bits) {
    return Ball_sign(Ball_sub(Ball_temp(), x, y, 2 * bits)) == 0 &&
           Ball_accuracy(x) >= (long)bits - SPARE_BITS;
}

static void sine(Ball_T value, Ball_T slope, Ball_const_T x, size_t bits, void *calls) {
    ++*(int *)calls;
    Ball_sin(value, x, bits);
    if (slope) {
        Ball_cos(slope, x, bits);
    }
}

static void square_of_sine(Ball_T value, Ball_T slope, Ball_const_T x, size_t bits, void *cl) {
    (void)cl;
    Ball_mul(value, Ball_sin(value, x, bits), value, bits);
    if (slope) {
        Ball_sin(slope, Ball_scale(slope, x, 1), bits);
    }
}

TEST(solve) {
    Scope scope = Scope_open();
    Ball_T z = Ball_temp();
    for (size_t bits = 64; bits <= 20000; bits *= 7) {
        int calls = 0;
        CHECK(Ball_solve(z, sine, &calls, whole(1), whole(100), bits) == CALCULUS_DONE);
        CHECK(agree(z, Ball_pi(Ball_temp(), 2 * bits), bits) && calls < 200);
    }

    int calls = 0;
    CHECK(Ball_solve(z, sine, &calls, whole(0), whole(9), 64) == CALCULUS_DONE && Ball_is_zero(z));
    CHECK(Ball_solve(z, sine, &calls, whole(1), whole(3), 64) == CALCULUS_NO_ROOT);
    CHECK(Ball_solve(z, square_of_sine, NULL, whole(1), whole(4), 64) == CALCULUS_UNPROVED);
    CHECK(agree(z, Ball_pi(Ball_temp(), 64), 64));
    CHECK_RAISES(Assert_Failed, Ball_solve(z, sine, &calls, whole(3), whole(1), 64));
    Scope_close(scope);
}

static void reciprocal(CBall_T value, CBall_const_T x, int analytic, size_t bits, void *cl) {
    (void)analytic;
    CBall_div(value, cl, x, bits);
}

TEST(integrate) {
    Scope scope = Scope_open();
    Ball_T z = Ball_temp();
    CBall_T one = CBall_new();
    CBall_set_parts(one, whole(1), whole(0), 64);
    for (size_t bits = 20; bits <= 1000; bits *= 7) {
        CHECK(Ball_integrate(z, reciprocal, one, whole(1000), whole(1), bits) == CALCULUS_DONE);
        CHECK(agree(Ball_neg(z, z), Ball_ln(Ball_temp(), whole(1000), 2 * bits), bits));
    }

    CHECK(Ball_integrate(z, reciprocal, one, whole(-1), whole(2), 64) == CALCULUS_UNBOUNDED);
    CHECK(Bound_below(Ball_most(z), -64));
    CBall_free(&one);
    Scope_close(scope);
}

/* A rule with n nodes is exact for x^(2n - 2), whose integral is 2 / (2n - 1). */
TEST(rules_are_exact_for_polynomials) {
    enum { BITS = 200 };
    for (size_t pairs = 1; pairs <= 70; pairs = Legendre_round(pairs + 1)) {
        Scope scope = Scope_open();
        Ball_T sum = Ball_temp();
        Ball_T node = Ball_temp();
        Ball_T weight = Ball_temp();
        long degree = 4 * (long)pairs - 2;
        for (size_t i = 0; i < pairs; i++) {
            Legendre_pair(node, weight, pairs, i, BITS, 0);
            Ball_add(sum, sum, Ball_mul(node, Ball_powi(node, node, degree, BITS), weight, BITS),
                     BITS);
        }
        CHECKF(agree(sum, Ball_div(node, whole(1), whole(degree + 1), BITS), BITS), "%zu", pairs);
        Scope_close(scope);
    }
}

static Ball_const_T random_point(void) {
    long numerator = (long)Check_below(129) - 64;
    return Ball_scale(Ball_temp(), whole(numerator), (long)Check_below(7) - 7);
}

static bool holds(Span span, Ball_const_T value) {
    Span other = Span_of(value, 256);
    return !(Span_meet(span, other).flaws & FLAW_EMPTY);
}

/* Where a ball has a value, the span holds it; and where it has none, the span has a flaw. */
TEST(spans_hold_their_points) {
    static const struct {
        Span_function *span;
        Ball_T (*ball)(Ball_T, Ball_const_T, size_t);
    } functions[] = {
#define BOTH(name) {Span_##name, Ball_##name}
        BOTH(exp),    BOTH(ln),      BOTH(sin),  BOTH(cos),    BOTH(asin),     BOTH(acos),
        BOTH(atan),   BOTH(sinh),    BOTH(cosh), BOTH(tanh),   BOTH(asinh),    BOTH(acosh),
        BOTH(atanh),  BOTH(erf),     BOTH(erfc), BOTH(erfinv), BOTH(lambertw), BOTH(gamma),
        BOTH(lgamma), BOTH(digamma), BOTH(zeta)};

    for (size_t i = 0; i < 300 * COUNT_OF(functions); i++) {
        Scope scope = Scope_open();
        Ball_const_T inner = random_point();
        Span x = Span_hull(Span_of(inner, 64), Span_of(random_point(), 64));
        x = Check_below(2) ? x : Span_hull(x, Span_of(random_point(), 64));

        size_t f = i % COUNT_OF(functions);
        Span y = functions[f].span(x, 64);
        Ball_const_T value = functions[f].ball(Ball_temp(), inner, 128);
        bool is_edge = Bound_less(Ball_size_down(inner), Bound_of(1, 0)) &&
                       Bound_less(Bound_down(1, 0), Ball_size(inner));
        CHECKF(Ball_is_finite(value) ? holds(y, value) : y.flaws & FLAW_GAP || is_edge, "%zu", i);
        Scope_close(scope);
    }
}

TEST(span_arithmetic_holds_its_points) {
    for (int i = 0; i < 3000; i++) {
        Scope scope = Scope_open();
        Ball_const_T points[] = {random_point(), random_point()};
        Span spans[2];
        for (size_t j = 0; j < 2; j++) {
            spans[j] = Span_hull(Span_of(points[j], 64), Span_of(random_point(), 64));
            spans[j].lo = Check_below(6) ? spans[j].lo : NULL;
            spans[j].hi = Check_below(6) ? spans[j].hi : NULL;
        }

        Ball_T z = Ball_temp();
        long n = 1 + (long)Check_below(5);
        CHECK(holds(Span_sub(spans[0], spans[1], 64), Ball_sub(z, points[0], points[1], 128)));
        CHECK(holds(Span_mul(spans[0], spans[1], 64), Ball_mul(z, points[0], points[1], 128)));
        CHECK(holds(Span_power(spans[0], n, 64), Ball_powi(z, points[0], n, 128)));
        CHECK(!Ball_is_finite(Ball_div(z, points[0], points[1], 128)) ||
              holds(Span_div(spans[0], spans[1], 64), z));
        CHECK(!Ball_is_finite(Ball_root(z, points[0], n, 128)) ||
              holds(Span_root(spans[0], n, 64), z));
        Scope_close(scope);
    }
}
