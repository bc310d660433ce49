/* pi, from the Chudnovskys' series, by binary splitting:
 *
 *     426880 sqrt(10005) / pi = sum of (A + Bk) r(1) r(2) ... r(k),
 *     r(k) = -(6k - 5)(2k - 1)(6k - 1) / (k^3 640320^3 / 24)
 *
 * For a run of terms, P / Q is the product of their r, and T / Q their sum, both relative to the
 * term before. Two runs join as P = P1 P2, Q = Q1 Q2, T = T1 Q2 + P1 T2. Q is kept without the 15
 * twos of each of its factors. */
#include "ap/ball/constant.h"
#include "base/progress.h"
#include "base/work.h"

enum {
    A = 13591409,
    B = 545140134,
    FACTOR = 426880,
    RADICAND = 10005,
    TWOS = 15,
    BITS_PER_TERM = 47 /* |r(k)| is below 2^-47 */
};

static const int64_t ODD_PART = 333833583375; /* of 640320^3 / 24 */

typedef struct Run {
    AP_T p; /* null if it is not wanted */
    AP_T q;
    AP_T t;
} Run;

/* The steps after the last term count as much as half of the terms. */
typedef struct Series_watch {
    Progress progress;
    size_t total;
} Series_watch;

static void take_term(Run run, int64_t k) {
    AP_muli_to(run.t, AP_muli_to(run.t, AP_fromint_to(run.t, 5 - 6 * k), 2 * k - 1), 6 * k - 1);
    if (run.p) {
        AP_copy_to(run.p, run.t);
    }

    AP_muli_to(run.t, run.t, A + B * k);
    AP_muli_to(run.q, AP_muli_to(run.q, AP_muli_to(run.q, AP_fromint_to(run.q, ODD_PART), k), k),
               k);
}

/* The terms from first up to, but not including, end. */
static void sum_run(Run run, int64_t first, int64_t end, const Series_watch *watch) {
    if (end - first == 1) {
        take_term(run, first);
        return;
    }

    Scope scope = Scope_open();
    int64_t middle = first + (end - first) / 2;
    Run left = {AP_temp(), AP_temp(), AP_temp()};
    Run right = {run.p ? AP_temp() : NULL, AP_temp(), AP_temp()};
    sum_run(left, first, middle, watch);
    sum_run(right, middle, end, watch);
    Progress_set(&watch->progress, (size_t)end, watch->total);
    Work_poll();

    AP_mul_to(run.t, left.t, right.q);
    AP_lshift_to(run.t, run.t, (size_t)(TWOS * (end - middle)));
    AP_add_to(run.t, run.t, AP_mul_to(left.t, left.p, right.t));
    AP_clear(left.t);
    AP_clear(right.t);
    AP_mul_to(run.q, left.q, right.q);
    if (run.p) {
        AP_mul_to(run.p, left.p, right.p);
    }
    Scope_close(scope);
}

/* The terms alternate and shrink, so the rest is less than the first one left out. That is below
 * 2^(64 - 47 (count + 1)), and the sum is above 1. */
static void compute_pi(Ball_T z, size_t bits) {
    enum { MOST_TERMS_LOG = 33 }; /* A + Bk fits a word */
    int64_t count = (int64_t)(bits + XP_DIGIT_BITS) / BITS_PER_TERM + 1;
    if (count >> MOST_TERMS_LOG != 0) {
        RAISE(Mem_Failed);
    }

    Run all = {NULL, AP_temp(), AP_temp()};
    Scope scope = Scope_open();
    Series_watch watch = {.total = (size_t)(count + count / 2 + 1)};
    Progress_begin(&watch.progress);
    sum_run(all, 1, count + 1, &watch);
    Ball_T q = Ball_set_integer(Ball_temp(), all.q, bits);
    Ball_T sum = Ball_set_integer(Ball_temp(), all.t, bits);
    AP_clear(all.q);
    AP_clear(all.t);

    Ball_scale(q, q, TWOS * count);
    Ball_add(sum, sum, Ball_mul(z, q, Ball_set_long(z, A), bits), bits);
    Ball_add_error(sum, Bound_scale(Ball_most(q), -(int64_t)bits));
    Ball_div(q, q, sum, bits);

    Ball_sqrt(sum, Ball_set_long(sum, (long)FACTOR * FACTOR * RADICAND), bits);
    Ball_mul(z, q, sum, bits);
    Scope_close(scope);
}

struct Ball_T Constant_pi(size_t bits) {
    return Constant_view(CONSTANT_PI, compute_pi, bits);
}

Ball_T Ball_pi(Ball_T z, size_t bits) {
    struct Ball_T pi = Constant_pi(bits);
    return Ball_set(z, &pi, bits);
}
