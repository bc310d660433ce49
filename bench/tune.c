/* Times neighbouring algorithms on both sides of the thresholds in xp/thresholds.h.
 *
 * Each figure is the later algorithm's time as a fraction of the earlier one's, for one step on top
 * of the present dispatcher. A threshold belongs where the figures fall below 1 for good. Run it
 * with CALC_CPU=portable too. The conversions' leaves are tuned by trying values against
 * bench_arithmetic. */
#include <stdio.h>
#include <stdlib.h>

#include "base/scope.h"
#include "bench/support/race.h"
#include "xp/div/div.h"
#include "xp/mul/mul.h"

enum { GROWTH = 8 /* each size exceeds the last by one part in this */ };

static const double SECONDS = 0.01;

typedef struct Contest {
    const char *name;
    size_t threshold;
    size_t most; /* the largest size that both can take */
    Race_runner *earlier;
    Race_runner *later;
    bool is_square;
} Contest;

typedef struct Operands {
    size_t n;
    XP_digit *x; /* 2n digits */
    XP_digit *y;
    XP_digit *z; /* 3n digits */
    Divisor divisor;
} Operands;

static void schoolbook(void *closure) {
    Operands *o = closure;
    Mul_schoolbook(o->z, o->n, o->x, o->n, o->y);
}

static void karatsuba(void *closure) {
    Operands *o = closure;
    Mul_karatsuba(o->z, o->n, o->x, o->n, o->y);
}

static void toom3(void *closure) {
    Operands *o = closure;
    Mul_toom3(o->z, o->n, o->x, o->n, o->y);
}

static void transform(void *closure) {
    Operands *o = closure;
    Mul_ntt(o->z, o->n, o->x, o->n, o->y);
}

/* Returns a copy of the dividend, which is less than y B^n. */
static XP_digit *dividend(Operands *o) {
    Digits_copy(2 * o->n, o->z + o->n, o->x);
    o->z[3 * o->n - 1] = 0;
    return o->z + o->n;
}

static void long_division(void *closure) {
    Operands *o = closure;
    Div_schoolbook(o->n, o->z, dividend(o), o->n, o->y, o->divisor.reciprocal);
}

static void recursive(void *closure) {
    Operands *o = closure;
    Div_recursive(o->n, o->z, dividend(o), o->n, o->y, o->divisor.reciprocal);
}

static void barrett(void *closure) {
    Operands *o = closure;
    Div_barrett(o->n, o->z, dividend(o), o->n, o->y, o->divisor.reciprocal);
}

static void newton(void *closure) {
    Operands *o = closure;
    Scope scope = Scope_open();
    Divisor divisor = o->divisor;
    Div_newton_prepare(&divisor, Size_ceil_div(o->n, 2));
    Div_newton(o->n, o->z, dividend(o), &divisor);
    Scope_close(scope);
}

static void newton_reused(void *closure) {
    Operands *o = closure;
    Div_newton(o->n, o->z, dividend(o), &o->divisor);
}

static XP_digit *random_digits(size_t n) {
    XP_digit *x = SCOPE_ARRAY(XP_digit, n);
    for (size_t i = 0; i < n; i++) {
        x[i] = (XP_digit)mrand48() << XP_DIGIT_BITS / 2 ^ (XP_digit)mrand48();
    }
    return x;
}

static double measure(const Contest *contest, size_t n) {
    Scope scope = Scope_open();
    Operands o = {.n = n, .x = random_digits(2 * n), .z = random_digits(3 * n)};
    o.y = contest->is_square ? o.x : random_digits(n);
    o.y[n - 1] |= ~(XP_DIGIT_MAX >> 1);
    Divisor_prepare(&o.divisor, n, o.y, 1, 1);
    Div_newton_prepare(&o.divisor, n);

    Race_times times = Race_time(contest->later, contest->earlier, &o, SECONDS);
    Scope_close(scope);
    return times.first / times.second;
}

int main(void) {
    Race_runner *before_ntt = Mul_has_limbs() ? karatsuba : toom3;
    const Contest contests[] = {
        {"MUL_KARATSUBA", Mul_karatsuba_threshold(false), Mul_schoolbook_max(), schoolbook,
         karatsuba, false},
        {"SQUARE_KARATSUBA", Mul_karatsuba_threshold(true), Mul_schoolbook_max(), schoolbook,
         karatsuba, true},
        {"MUL_TOOM3", MUL_TOOM3_THRESHOLD, SIZE_MAX, karatsuba, toom3, false},
        {"SQUARE_TOOM3", SQUARE_TOOM3_THRESHOLD, SIZE_MAX, karatsuba, toom3, true},
        {"MUL_NTT", Mul_lone_ntt_threshold(false), SIZE_MAX, before_ntt, transform, false},
        {"MUL_NTT, squares", Mul_lone_ntt_threshold(true), SIZE_MAX, before_ntt, transform, true},
        {"DIV_RECURSIVE", Div_recursive_threshold(), SIZE_MAX, long_division, recursive, false},
        {"DIV_BARRETT", DIV_BARRETT_THRESHOLD, SIZE_MAX, recursive, barrett, false},
        {"DIV_NEWTON", Div_newton_threshold(false), SIZE_MAX, recursive, newton, false},
        {"DIV_NEWTON_REUSED", Div_newton_threshold(true), SIZE_MAX, recursive, newton_reused,
         false},
    };

    for (size_t i = 0; i < sizeof contests / sizeof contests[0]; i++) {
        const Contest *contest = &contests[i];
        size_t last = Size_min(2 * contest->threshold, contest->most);

        printf("%s, now %zu\n", contest->name, contest->threshold);
        for (size_t n = contest->threshold / 2; n <= last; n += 1 + n / GROWTH) {
            printf(" %zu:%.2f", n, measure(contest, n));
        }
        putchar('\n');
    }
    return 0;
}
