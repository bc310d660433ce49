/* Choosing how to split a number. The time of the sieve depends on the length of the number alone,
 * and that of the other methods on the factor that they find. So those go first, but only for a
 * share of the time that the sieve would take. */
#include <math.h>

#include "ap/prime/prime.h"
#include "base/parallel.h"
#include "base/progress.h"

enum {
    RHO_STEPS = 1 << 14, /* past these, a curve finds a factor sooner */
    FIRST_BOUND = 400,
    LEAST_BOUND = 210,
    RISE = 70,
    SLOW_RISE = 400,
    SIEVE_SHARE = 12,              /* the sieve's time, over that of the curves before it */
    BOUNDS_PER_MILLISECOND = 1500, /* of curves, at the lengths that the sieve takes */
    THREADS_FROM = 4000,           /* the sum of the bounds at which threads pay */
    MINUS_ONE_GROWTH = 8,
    MOST_MINUS_ONE_LOG = 33
};

/* The best bound for a size of factor is about 100 times the number of curves that it needs, and
 * more as the factors grow. A bound that finds everything at once is too high. */
static bool try_curves(AP_T z, AP_const_T x, Effort *effort) {
    size_t count = effort->spent < THREADS_FROM ? 1 : Parallel_width();
    bool found = Prime_curves(z, x, effort->curves, &count, effort->bound);
    for (; count > 0; count--) {
        effort->curves++;
        effort->spent += effort->bound;
        effort->bound += RISE + Size_min(effort->bound / SLOW_RISE, effort->curves);
    }
    effort->bound = AP_cmp(z, x) == 0 ? Size_max(effort->bound / 2, LEAST_BOUND) : effort->bound;
    return found;
}

/* p - 1 is like a curve that goes much further for its cost, but only once for each bound. */
static bool search(AP_T z, AP_const_T x, Effort *effort, uint64_t budget) {
    Scope scope = Scope_open();
    Progress progress;
    if (budget != UINT64_MAX) {
        Progress_begin(&progress);
    }

    bool found = false;
    while (!found && effort->spent < budget) {
        if (effort->spent > effort->minus_one * MINUS_ONE_GROWTH &&
            effort->spent >> MOST_MINUS_ONE_LOG == 0) {
            effort->minus_one = effort->spent;
            found = Prime_minus_one(z, x, effort->minus_one);
        } else {
            found = try_curves(z, x, effort);
        }
        if (budget != UINT64_MAX) {
            Progress_set(&progress, Size_min(effort->spent, budget), budget);
        }
    }
    Scope_close(scope);
    return found;
}

void Prime_divisor(AP_T z, AP_const_T x, Effort *effort) {
    size_t bits = AP_bit_length(x);
    if ((x->length == 1 || effort->bound == 0) &&
        Prime_rho(z, x, x->length == 1 ? UINT64_MAX : RHO_STEPS)) {
        return;
    }

    effort->bound = effort->bound == 0 ? FIRST_BOUND : effort->bound;
    if (bits >= PRIME_SIEVE_LEAST_BITS && bits <= PRIME_SIEVE_MOST_BITS) {
        double budget = Prime_sieve_milliseconds(bits) * BOUNDS_PER_MILLISECOND / SIEVE_SHARE;
        if (search(z, x, effort, (uint64_t)budget) || Prime_sieve(z, x)) {
            return;
        }
    }
    search(z, x, effort, UINT64_MAX);
}
