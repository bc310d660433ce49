/* The error function. Its series cancel, which would magnify a radius. So each is summed at the
 * midpoint, and the radius then counts times a bound on the derivative, 2 e^(-x^2) / sqrt(pi). */
#include <math.h>

#include "ap/ball/constant.h"
#include "ap/special/hypergeometric.h"
#include "ap/special/special.h"
#include "base/cache.h"

enum { GUARD_BITS = 16, ROUGH_BITS = 64, SMALL_LOG = 4, VAST_LOG = 31 };

/* erf x = 2x / sqrt(pi) times the sum of (-x^2)^k / (k! (2k + 1)) */
static const Hypergeometric alternating = {{{2, -1}, {0, 1}}, {{1, 0}, {2, 1}}};

/* erf x = 2x e^(-x^2) / sqrt(pi) times the sum of (2 x^2)^k / (3 5 ... (2k + 1)) */
static const Hypergeometric positive = {{{0, 1}, {0, 1}}, {{0, 1}, {2, 1}}};

/* erfc x = e^(-x^2) / (x sqrt(pi)) times the sum of 1 3 ... (2k - 1) (-1 / 2x^2)^k, at first */
static const Hypergeometric asymptotic = {{{2, -1}, {0, 1}}, {{0, 1}, {0, 1}}};

static CBall_T negated_square(CBall_const_T x, size_t bits) {
    CBall_T z = CBall_mul(CBall_temp(), x, x, bits + 2 * Bound_whole_bits(CBall_most(x), 4 * bits));
    return CBall_neg(z, z);
}

static void compute_over_root_pi(Ball_T z, size_t bits) {
    Ball_powi(z, Ball_sqrt(z, Ball_pi(z, bits), bits), -1, bits);
}

static CBall_T over_root_pi(CBall_T z, size_t bits) {
    struct Ball_T factor = Constant_view(CONSTANT_OVER_ROOT_PI, compute_over_root_pi, bits);
    return CBall_mul_real(z, z, &factor, bits);
}

enum { SHORT_BITS = 256, SHORT_TERMS = 512, MOST_SHORT_OPERAND = 10 };

/* The first coefficients of the positive series, as one in x^2. */
typedef struct Coefficients {
    size_t count;
    struct Ball_T items[SHORT_TERMS];
} Coefficients;

static void release(void *cache) {
    for (size_t k = 0; k < SHORT_TERMS; k++) {
        AP_clear(&((Coefficients *)cache)->items[k].mantissa);
    }
}

static void extend(Coefficients *known) {
    size_t k = known->count;
    AP_word word;
    struct Ball_T divisor = Ball_view_long(&word, (long)(2 * k + 1));
    Ball_T item = k == 0 ? Ball_set_long(known->items, 1)
                         : Ball_scale(&known->items[k], &known->items[k - 1], 1);
    Ball_div(item, item, &divisor, SHORT_BITS + GUARD_BITS);
    known->count++;
}

/* The positive series for a real x at a low precision, where a plain product by a cached
 * coefficient is the cheapest step. Once k is past 2 x^2 the terms halve, so the rest is at most
 * twice the first left out. Those limits on x and the precision keep k within the cache. */
static CBall_T erf_by_short_series(Ball_const_T x, size_t bits) {
    static const Cache_kind kind = {sizeof(Coefficients), release};
    Coefficients *known = Cache_get(&kind);
    Ball_T square = Ball_mul(Ball_temp(), x, x, bits);
    Bound size = Ball_most(square);
    size_t least_count = (size_t)(2 * Bound_estimate(size)) + 1;
    int64_t goal = (int64_t)(Bound_estimate(size) * M_LOG2E) - (int64_t)bits;

    size_t count = 0;
    Bound power = Bound_of(1, 0);
    for (;; count++, power = Bound_mul(power, size)) {
        if (count == known->count) {
            extend(known);
        }
        if (count >= least_count &&
            power.exponent + Ball_size(&known->items[count]).exponent < goal) {
            break;
        }
    }

    CBall_T z = CBall_temp();
    for (size_t k = count; k-- > 0;) {
        struct Ball_T coefficient = Ball_view(&known->items[k], bits);
        Ball_add(&z->re, Ball_mul(&z->re, &z->re, square, bits), &coefficient, bits);
    }
    Ball_add_error(&z->re, Bound_scale(Bound_mul(power, Ball_most(&known->items[count])), 1));
    Ball_mul(square, Ball_exp(square, Ball_neg(square, square), bits), x, bits);
    Ball_mul(&z->re, &z->re, Ball_scale(square, square, 1), bits);
    return over_root_pi(z, bits);
}

/* erf x, to within about 2^-bits of the greater of 1 and its size; or for a small x, of x. */
static CBall_T erf_by_series(CBall_const_T x, size_t bits) {
    enum { LEAST_FOR_POSITIVE = 16 };
    if (bits <= SHORT_BITS && CBall_is_real(x) && x->re.mantissa.length > 0 &&
        Ball_estimate(&x->re) < MOST_SHORT_OPERAND) {
        return erf_by_short_series(&x->re, bits);
    }

    CBall_T rough = negated_square(x, ROUGH_BITS);
    double decay = -Ball_estimate(&rough->re);
    bool damped = decay > LEAST_FOR_POSITIVE;
    size_t lost = (size_t)(Bound_estimate(CBall_most(rough)) * M_LOG2E);
    size_t working = bits + (CBall_is_real(x) && damped ? 0 : lost);

    /* The sum is about e^|decay| in size, unless it is the alternating one and that decays. */
    size_t places = bits - Size_min(bits - 1, damped ? (size_t)(decay * M_LOG2E) : 0);
    CBall_T y = negated_square(x, working);
    CBall_T factor = CBall_scale(CBall_temp(), x, 1);
    if (damped) {
        CBall_mul(factor, factor, CBall_exp(CBall_temp(), y, bits), bits);
        CBall_mul_long(y, y, -2, working);
    }

    const Hypergeometric *series = damped ? &positive : &alternating;
    Cutoff cutoff = Hypergeometric_converge(series, CBall_most(y), places);
    CBall_T z = Hypergeometric_sum(CBall_temp(), series, cutoff, y, places);
    CBall_add_error(z, Bound_scale(cutoff.next, 1), CBall_is_real(y));
    return over_root_pi(CBall_mul(z, z, factor, bits), bits);
}

/* erfc x, for a real part that is not negative; or null if x is too small for this precision. The
 * sum is the integral of e^-t / (sqrt(pi t) (1 + t / x^2)) over t > 0. Where x^2 has no negative
 * real part, the divisor is at least 1, so the error is at most the first term left out, the n-th.
 * Otherwise turn the path by pi/3 away from the pole. Then the divisor is at least sin(pi/3), and
 * e^-t decays half as fast, so the error is at most 2^(n + 1) times that term. */
static CBall_T erfc_by_asymptotics(CBall_const_T x, size_t bits) {
    CBall_T square = negated_square(x, bits);
    bool steep = Ball_sign(&square->re) >= 0;
    Bound size = Bound_div(Bound_of(1, steep ? 0 : -1), CBall_least(square));
    Cutoff cutoff = Hypergeometric_reach(&asymptotic, size, bits, bits);
    if (cutoff.count == 0) {
        return NULL;
    }

    CBall_T y = CBall_invert(CBall_temp(), square, bits);
    CBall_T z = Hypergeometric_sum(CBall_temp(), &asymptotic, cutoff, CBall_scale(y, y, -1), bits);
    CBall_add_error(z, Bound_scale(cutoff.next, 1), CBall_is_real(x));
    CBall_mul(z, z, CBall_exp(square, square, bits), bits);
    return over_root_pi(CBall_div(z, z, x, bits), bits);
}

/* For a midpoint whose real part is not negative. erfc is about 2^-zeros, and the least term of its
 * asymptotic series about e^-|x|^2. Its last bits are lost beside 1, but not those of its imaginary
 * part. */
static CBall_T at_point(CBall_const_T x, bool complement, size_t bits) {
    double re = Ball_estimate(&x->re);
    double im = Ball_estimate(&x->im);
    size_t zeros = (size_t)fmin(fmax(0, (re - im) * (re + im) * M_LOG2E), 2 * (double)bits);
    bool all_counts = complement || !CBall_is_real(x);
    size_t tail_bits = all_counts ? bits : bits - Size_min(zeros, bits - GUARD_BITS);
    CBall_T z = (re * re + im * im) * M_LOG2E > (double)tail_bits
                    ? erfc_by_asymptotics(x, tail_bits)
                    : NULL;
    if (z) {
        return complement ? z : CBall_long_sub(z, 1, z, bits);
    }

    size_t working = complement ? bits + zeros + GUARD_BITS : bits;
    z = erf_by_series(x, working);
    return complement ? CBall_long_sub(z, 1, z, working) : z;
}

/* How far the function may be from its value at the midpoint. 2 / sqrt(pi) is below 2. */
static Bound spread(CBall_const_T x) {
    if (Bound_is_zero(CBall_radius(x))) {
        return BOUND_ZERO;
    }
    if (CBall_is_real(x) && Bound_below(Ball_most(&x->re), SMALL_LOG)) {
        /* e^(-x^2) is below 2^(-1.44 x^2), and the doubles are off by far less than that leaves. */
        double least = Bound_estimate(Ball_least(&x->re));
        return Bound_scale(x->re.radius, 1 - (int64_t)(1.44 * least * least));
    }

    Ball_T decay = &negated_square(x, ROUGH_BITS)->re;
    return Bound_mul(Bound_scale(CBall_radius(x), 1),
                     Ball_most(Ball_exp(decay, decay, ROUGH_BITS)));
}

/* A real x past 2^31 leaves an erfc too small for any ball. */
static CBall_T evaluate(CBall_T z, CBall_const_T x, bool complement, size_t bits) {
    REQUIRE(z && x);

    bool vast = CBall_is_real(x) && !Bound_below(Ball_least(&x->re), VAST_LOG);
    if (!vast && !Bound_below(CBall_radius(x), 0)) {
        return CBall_whole(z);
    }

    Scope scope = Scope_open();
    bool negative = x->re.mantissa.negative;
    bool real = CBall_is_real(x);
    bool tail = complement && !negative;
    struct CBall_T midpoint = CBall_view_midpoint(x);
    CBall_T result = CBall_set_long(CBall_temp(), !tail);
    Bound error = vast ? Bound_of(1, -BOUND_MOST_EXPONENT) : spread(x);
    if (!vast) {
        result =
            at_point(negative ? CBall_neg(result, &midpoint) : &midpoint, tail, bits + GUARD_BITS);
    }

    if (negative && complement) {
        CBall_add_long(result, result, 1, bits);
    } else if (negative) {
        CBall_neg(result, result);
    }
    CBall_add_error(CBall_set(z, result, bits), error, real);
    Scope_close(scope);
    return z;
}

CBall_T CBall_erf(CBall_T z, CBall_const_T x, size_t bits) {
    return evaluate(z, x, false, bits);
}

static CBall_T complement_of_erf(CBall_T z, CBall_const_T x, size_t bits) {
    return evaluate(z, x, true, bits);
}

Ball_T Ball_erf(Ball_T z, Ball_const_T x, size_t bits) {
    return CBall_on_real(z, CBall_erf, x, bits);
}

Ball_T Ball_erfc(Ball_T z, Ball_const_T x, size_t bits) {
    return CBall_on_real(z, complement_of_erf, x, bits);
}
