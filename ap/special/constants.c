/* Constants that are sums of a(k) r(1) r(2) ... r(k), for k >= 0 and fractions r = p / q, by binary
 * splitting. For a run of terms, P / Q is the product of their r, and T / Q their sum, both
 * relative to the term before. Two runs join as P = P1 P2, Q = Q1 Q2, T = T1 Q2 + P1 T2. These are
 * balls, so that the longest are cut to the precision. */
#include "ap/special/constants.h"

#include <math.h>

#include "ap/ball/constant.h"
#include "ap/special/special.h"
#include "base/work.h"

enum { MOST_FACTORS = 6 };

/* Each array is a product, and ends at its first 0. */
typedef struct Term {
    long a;
    long p[MOST_FACTORS];
    long q[MOST_FACTORS];
    long q_slope; /* its derivative by some parameter, on which p and a do not depend */
} Term;

typedef struct Sum {
    Term (*term)(long k, long parameter);
    long parameter; /* the slopes are wanted if it is not 0 */
    size_t bits;
} Sum;

typedef struct Run {
    Ball_T p, q, t, q_slope, t_slope;
} Run;

static Run new_run(void) {
    return (Run){Ball_temp(), Ball_temp(), Ball_temp(), Ball_temp(), Ball_temp()};
}

static void set_product(Ball_T z, long first, const long *factors) {
    AP_T product = AP_fromint_to(AP_temp(), first);
    for (size_t i = 0; i < MOST_FACTORS && factors[i] != 0; i++) {
        AP_muli_to(product, product, factors[i]);
    }
    Ball_set_integer(z, product, BALL_EXACT);
}

/* z = z y + u v. It spoils v. */
static void combine(Ball_T z, Ball_const_T y, Ball_const_T u, Ball_T v, size_t bits) {
    Ball_add(z, Ball_mul(z, z, y, bits), Ball_mul(v, u, v, bits), bits);
}

static void join(Run left, Run right, const Sum *sum) {
    size_t bits = sum->bits;
    if (sum->parameter != 0) {
        Ball_T part = Ball_mul(Ball_temp(), left.t, right.q_slope, bits);
        combine(left.t_slope, right.q, left.p, right.t_slope, bits);
        Ball_add(left.t_slope, left.t_slope, part, bits);
        combine(left.q_slope, right.q, left.q, right.q_slope, bits);
    }
    combine(left.t, right.q, left.p, right.t, bits);
    Ball_mul(left.p, left.p, right.p, bits);
    Ball_mul(left.q, left.q, right.q, bits);
}

/* The terms from first up to, but not including, end. The run is all zeros at first. */
static void sum_run(Run run, const Sum *sum, long first, long end) {
    Scope scope = Scope_open();
    if (end - first == 1) {
        Term term = sum->term(first, sum->parameter);
        term = first > 0 ? term : (Term){.a = term.a};
        set_product(run.p, 1, term.p);
        set_product(run.q, 1, term.q);
        set_product(run.t, term.a, term.p);
        Ball_set_long(run.q_slope, term.q_slope);
    } else {
        Run right = new_run();
        sum_run(run, sum, first, first + (end - first) / 2);
        sum_run(right, sum, first + (end - first) / 2, end);
        join(run, right, sum);
        Work_poll();
    }
    Scope_close(scope);
}

/* For a series whose |r| are below 2^-rate, and whose a(k) are below 2^11 k^2. With the spare
 * terms, the rest add up to less than 2^-bits. */
static void sum_geometric(Ball_T z, Term term(long, long), size_t rate, long divisor, size_t bits) {
    enum { SPARE_BITS = 2 * XP_DIGIT_BITS };
    Run run = new_run();
    sum_run(run, &(Sum){term, 0, bits + XP_DIGIT_BITS}, 0, (long)((bits + SPARE_BITS) / rate));
    Ball_mul(run.q, run.q, Ball_set_long(z, divisor), bits);
    Ball_add_error(Ball_div(z, run.t, run.q, bits), Bound_of(1, -(int64_t)bits));
}

/* The series of Amdeberhan and Zeilberger for 64 zeta(3). */
static Term apery_term(long k, long parameter) {
    (void)parameter;
    long odd = 4 * k + 2;
    return (Term){(205 * k + 250) * k + 77, {-k, k, k, k, k}, .q = {odd, odd, odd, odd, odd}};
}

static void compute_zeta_of_three(Ball_T z, size_t bits) {
    sum_geometric(z, apery_term, 10, 64, bits);
}

/* The series of Pilehrood and Pilehrood, for 450 times Catalan's constant. */
static Term catalan_term(long k, long parameter) {
    (void)parameter;
    return (Term){(580 * k + 976) * k + 411,
                  {32 * k, k, k, 2 * k - 1},
                  .q = {9, 6 * k + 5, 6 * k + 5, 6 * k + 1, 6 * k + 1}};
}

static void compute_catalan(Ball_T z, size_t bits) {
    sum_geometric(z, catalan_term, 7, 450, bits);
}

/* r(k) = n^2 / (k + e)^2, where the slopes are by e, at 0. */
static Term bessel_term(long k, long n) {
    return (Term){1, {n, n}, {k, k}, 2 * k};
}

/* The method of Brent and McMillan. Let S be the sum of (n^k / k!)^2, and A the same with each term
 * weighted by the k-th harmonic number. Then the constant is within pi e^-4n of A / S - ln n. And A
 * is -S' / 2, so A / S is (Q'/Q - T'/T) / 2.
 *
 * From k = 3.6 n on, the terms are below e^-2n, and they halve. S is above e^(2n - 2) / n, and the
 * weights that count are below 2^6. So to stop there costs under 2^12 n e^-4n, with e^-4 < 2^-5.77.
 */
static void compute_euler_gamma(Ball_T z, size_t bits) {
    long n = (long)((double)(bits + 12 + XP_DIGIT_BITS) / 5.77) + 1;
    size_t working = bits + XP_DIGIT_BITS;
    Run run = new_run();
    sum_run(run, &(Sum){bessel_term, n, working}, 0, (long)(3.6 * (double)n) + 2);

    Ball_div(run.q, run.q_slope, run.q, working);
    Ball_sub(z, run.q, Ball_div(run.t, run.t_slope, run.t, working), working);
    Ball_sub(z, Ball_scale(z, z, -1), Ball_ln(run.p, Ball_set_long(run.p, n), working), bits);
    Ball_add_error(z, Bound_of(1, -(int64_t)bits));
}

static Ball_T cached(Ball_T z, Constant constant, void compute(Ball_T, size_t), size_t bits) {
    struct Ball_T view = Constant_view(constant, compute, bits);
    return Ball_set(z, &view, bits);
}

Ball_T Ball_zeta_of_three(Ball_T z, size_t bits) {
    return cached(z, CONSTANT_ZETA_OF_THREE, compute_zeta_of_three, bits);
}

Ball_T Ball_catalan(Ball_T z, size_t bits) {
    return cached(z, CONSTANT_CATALAN, compute_catalan, bits);
}

Ball_T Ball_euler_gamma(Ball_T z, size_t bits) {
    return cached(z, CONSTANT_EULER_GAMMA, compute_euler_gamma, bits);
}
