/* The nodes of a rule with m pairs are the roots of the Legendre polynomial P of degree n = 2m.
 * Here Q is P / P(0), which is the hypergeometric series F(-m, m + 1/2; 1/2; x^2). Each root starts
 * in doubles, and Newton's method does the rest. */
#include "ap/calculus/legendre.h"

#include "ap/special/hypergeometric.h"
#include "base/cache.h"
#include "base/work.h"

enum {
    KEPT_BITS = 3, /* of a count of pairs */
    RULES = 64,
    DOUBLE_BITS = 48, /* that are right in a first guess */
    DOUBLE_STEPS = 4,
    CURVATURE_POWER = 5 /* on [-1, 1], |P''| < n^4 and |P(0)| > 1/n, so |Q''| < n^5 */
};

typedef struct Rule {
    size_t pairs;
    size_t bits;
    struct Ball_T *balls; /* each node, and then its weight */
} Rule;

static void clear_rule(void *object) {
    Rule *rule = object;
    for (size_t i = 0; i < 2 * rule->pairs; i++) {
        AP_clear(&rule->balls[i].mantissa);
    }
    Heap_free(rule->balls, 2 * rule->pairs * sizeof *rule->balls);
}

static void clear_rules(void *rules) {
    for (size_t i = 0; i < RULES; i++) {
        clear_rule((Rule *)rules + i);
    }
}

static const Cache_kind cache = {RULES * sizeof(Rule), clear_rules};

static unsigned length_of(size_t n) {
    return XP_DIGIT_BITS - Digit_leading_zeros(n);
}

static unsigned dropped_bits(size_t pairs) {
    return length_of(pairs) > KEPT_BITS ? length_of(pairs) - KEPT_BITS : 0;
}

size_t Legendre_round(size_t pairs) {
    return Size_ceil_div(pairs, (size_t)1 << dropped_bits(pairs)) << dropped_bits(pairs);
}

static size_t place_of(size_t pairs) {
    return (dropped_bits(pairs) << (KEPT_BITS - 1)) + (pairs >> dropped_bits(pairs));
}

/* The roots are counted from the greatest. */
static void guess_root(Ball_T x, size_t pairs, size_t index) {
    enum { SHIFT = 60 };
    double n = 2 * (double)pairs;
    double root = cos(M_PI * (4 * (double)index + 3) / (4 * n + 2));
    for (int step = 0; step < DOUBLE_STEPS; step++) {
        double before = 1;
        double value = root;
        for (size_t i = 2; i <= 2 * pairs; i++) {
            double next = root * value + (1 - 1 / (double)i) * (root * value - before);
            before = value;
            value = next;
        }
        root -= value * (root * root - 1) / (n * (root * value - before));
    }
    Ball_scale(x, Ball_set_long(x, (long)ldexp(root, SHIFT)), -SHIFT);
}

/* Sets value to Q(x) and slope to Q'(x), for an exact x. The slope is -n (n + 1) x times the series
 * with 1 added to each parameter. */
static void evaluate(Ball_T value, Ball_T slope, size_t pairs, Ball_const_T x, size_t bits) {
    int64_t m = (int64_t)pairs;
    Scope scope = Scope_open();
    CBall_T square = CBall_temp();
    CBall_T sum = CBall_temp();
    Ball_mul(&square->re, x, x, BALL_EXACT);

    for (int64_t more = 0; more <= 1; more++) {
        Hypergeometric series = {{{1, more - m - 1}, {2, 2 * (m + more) - 1}},
                                 {{1, 0}, {2, 2 * more - 1}}};
        Hypergeometric_sum(sum, &series, (Cutoff){.count = (size_t)(m + 1 - more)}, square, bits);
        Ball_set(more ? slope : value, &sum->re, bits);
    }
    Ball_mul(slope, Ball_mul(slope, slope, x, bits),
             Ball_set_long(&square->re, -2 * m * (2 * m + 1)), bits);
    Scope_close(scope);
}

/* Each step doubles the bits that are right, less those of n^2. */
static void approach_root(Ball_T x, size_t pairs, size_t bits) {
    if (bits <= DOUBLE_BITS) {
        return;
    }
    approach_root(x, pairs, bits / 2 + length_of(pairs) + 2);

    Ball_T value = Ball_temp();
    Ball_T slope = Ball_temp();
    evaluate(value, slope, pairs, x, bits);
    Ball_sub(x, x, Ball_div(value, value, slope, bits), bits);
    x->radius = BOUND_ZERO;
}

/* Within r = 2 |Q / Q'| of x, the slope changes by less than r n^5. If that is under half of it,
 * there is a root within r. Its weight is 2 / ((1 - x^2) P'(x)^2). */
static void prove_pair(Ball_T node, Ball_T weight, size_t pairs, Ball_const_T at_zero,
                       size_t bits) {
    Ball_T value = Ball_temp();
    Ball_T slope = Ball_temp();
    evaluate(value, slope, pairs, node, bits);
    Bound radius = Bound_div(Bound_scale(Ball_most(value), 1), Ball_least(slope));
    Bound change = Bound_scale(radius, CURVATURE_POWER * (int64_t)length_of(2 * pairs));
    REQUIRE(Bound_less(Bound_scale(change, 1), Ball_least(slope)));

    struct Ball_T one = Ball_view_integer(&AP_one);
    Ball_add_error(node, radius);
    Ball_mul(slope, Ball_add_error(slope, change), at_zero, bits);
    Ball_sub(value, &one, Ball_mul(value, node, node, bits), bits);
    Ball_mul(value, value, Ball_mul(slope, slope, slope, bits), bits);
    Ball_scale(weight, Ball_div(weight, &one, value, bits), 1);
}

/* |P(0)| is (n choose m) / 2^n. That the nodes fall shows that they are all of the roots. */
static void make_rule(Rule *cached, size_t pairs, size_t bits) {
    Scope scope = Scope_open();
    Rule *rule = Scope_object(sizeof *rule, clear_rule);
    size_t size = 2 * pairs * sizeof *rule->balls;
    *rule = (Rule){pairs, bits, memset(Heap_alloc(size), 0, size)};

    size_t working = bits + 2 * (size_t)CURVATURE_POWER * length_of(2 * pairs);
    AP_word word;
    AP_T choices = AP_binomial_to(AP_temp(), AP_view_uint(&word, 2 * pairs), pairs);
    Ball_T at_zero = Ball_set_integer(Ball_temp(), choices, working);
    Ball_scale(at_zero, at_zero, -2 * (long)pairs);

    for (size_t i = 0; i < pairs; i++) {
        Scope step = Scope_open();
        Ball_T node = &rule->balls[2 * i];
        guess_root(node, pairs, i);
        approach_root(node, pairs, working);
        prove_pair(node, node + 1, pairs, at_zero, working);
        REQUIRE(Ball_sign(node) > 0 &&
                (i == 0 || Ball_sign(Ball_sub(Ball_temp(), node - 2, node, working)) > 0));
        Scope_close(step);
        Work_poll();
    }

    Rule old = *cached;
    *cached = *rule;
    *rule = old;
    Scope_close(scope);
}

void Legendre_pair(Ball_T node, Ball_T weight, size_t pairs, size_t index, size_t bits,
                   size_t ample) {
    Rule *rule = (Rule *)Cache_get(&cache) + place_of(pairs);
    if (rule->bits < bits) {
        make_rule(rule, pairs, Size_max(Size_max(bits, ample), rule->bits + rule->bits / 2));
    }
    Ball_set(node, &rule->balls[2 * index], bits);
    Ball_set(weight, &rule->balls[2 * index + 1], bits);
}
