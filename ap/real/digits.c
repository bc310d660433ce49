/* Floors and rounded digits. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "ap/real/deferred.h"
#include "ap/real/facts.h"
#include "ap/real/form.h"
#include "ap/real/question.h"

enum {
    GUARD_BITS = 48,
    ESTIMATE_BITS = 40, /* the accuracy from which an exponent is estimated */
    DECIMAL = 10
};

/* The floor of x * base^places, or if nearest, of |x| * base^places + 1/2. */
typedef struct Rounding {
    AP_T z;
    int base;
    int64_t places;
    bool nearest;
    bool negative;
    Real_T x;
} Rounding;

/* Returns a temporary. The power is taken in two halves if it alone might leave the range. */
static Ball_T shift_point(Ball_const_T x, int base, int64_t places, size_t bits) {
    int64_t first = llabs(places) > BOUND_MOST_EXPONENT / XP_DIGIT_BITS ? places / 2 : places;
    Ball_T power = Ball_set_long(Ball_temp(), base);
    Ball_powi(power, power, llabs(first), bits);

    Ball_T z = (places < 0 ? Ball_div : Ball_mul)(Ball_temp(), x, power, bits);
    return first == places ? z : shift_point(z, base, places - first, bits);
}

/* The number whose floor is wanted, for a fraction x with the sign that has been found. */
static Fraction_const_T scale_fraction(const Rounding *rounding, Fraction_const_T x) {
    AP_word word;
    Fraction_T y = Fraction_pow_to(Fraction_temp(), Form_ratio(rounding->base, 1),
                                   AP_view_int(&word, rounding->places));
    Fraction_mul_to(y, y, x);
    if (rounding->negative) {
        Fraction_neg_to(y, y);
    }
    return rounding->nearest ? Fraction_add_to(y, y, Form_ratio(1, 2)) : y;
}

/* A ball cannot show that 1 - exp(-10^12) is below 1, but its form does. If the offset is on the
 * boundary that a narrow ball crosses, the sign of the rest decides. */
static bool settle_by_form(Rounding *rounding) {
    enum { MOST_PLACES = 1 << 12 };
    Form form = Form_whole(rounding->x);
    if (rounding->x->kind != TERM_AFFINE || llabs(rounding->places) > MOST_PLACES) {
        return false;
    }

    struct Ball_T core = Term_rough(form.core);
    struct Fraction_T boundary = Fraction_view(rounding->z);
    if (Ball_sign(&core) == 0 ||
        Fraction_cmp(scale_fraction(rounding, form.offset), &boundary) != 0) {
        return false;
    }

    bool below = (Ball_sign(&core) * Form_sign(form.factor) < 0) != rounding->negative;
    AP_subi_to(rounding->z, rounding->z, below);
    return true;
}

/* Whether the residue puts the number whose floor is wanted at the integer that its ball crosses.
 */
static bool is_on_boundary(const Rounding *rounding) {
    AP_word word;
    Residue unit =
        Residue_power((Residue){(XP_digit)rounding->base, 1}, AP_view_int(&word, rounding->places));
    Residue y = Residue_mul(Facts_residue(rounding->x), unit);
    y = rounding->negative ? Residue_neg(y) : y;

    struct Fraction_T boundary = Fraction_view(rounding->z);
    return Residue_agree(rounding->nearest ? Residue_add(y, (Residue){1, 2}) : y,
                         Residue_of(&boundary));
}

static Verdict ask_floor(Ball_const_T ball, size_t bits, void *closure) {
    Rounding *rounding = closure;
    Scope scope = Scope_open();
    Ball_T y = shift_point(ball, rounding->base, rounding->places, bits);
    Verdict verdict = {0};
    if (Ball_sign(y) != 0 && Ball_size(y).exponent > 0) {
        verdict.wanted = (size_t)Ball_size(y).exponent + GUARD_BITS;
    }

    if (rounding->nearest) {
        Ball_T half = Ball_set_long(Ball_temp(), 1);
        rounding->negative = y->mantissa.negative;
        Ball_add(y, Ball_abs(y, y), Ball_scale(half, half, -1), bits);
    }
    AP_fromint_to(rounding->z, 0);
    verdict.settled =
        Ball_floor(rounding->z, y) || (Bound_below(y->radius, -2) && settle_by_form(rounding));
    verdict.doubt = y->radius;
    verdict.on_boundary = !verdict.settled && rounding->x->rational && Bound_below(y->radius, -2) &&
                          is_on_boundary(rounding);
    Scope_close(scope);
    return verdict;
}

/* A put-off value that is too long to force may still be shown by algebra to lie on one side of the
 * boundary that it was taken to be on. */
static bool settle_by_algebra(Rounding *rounding) {
    AP_word word;
    Real_T unit =
        Deferred_power(Algebra_ratio(rounding->base, 1), AP_view_int(&word, rounding->places));
    struct Fraction_T whole = Fraction_view(rounding->z);
    Fraction_const_T size = Form_sum(&whole, Form_ratio(rounding->nearest ? -1 : 0, 2));
    Real_T past =
        Deferred_binary(rounding->negative ? TERM_ADD : TERM_SUB,
                        Deferred_binary(TERM_MUL, rounding->x, unit), Term_rational(size));

    Proof proof = Simplify(past);
    AP_subi_to(rounding->z, rounding->z, proof.sign == (rounding->negative ? 1 : -1));
    return proof.exact || proof.sign != 0;
}

static AP_T settle(Rounding rounding, Real_T x) {
    REQUIRE(rounding.z && rounding.base >= XP_BASE_MIN && rounding.base <= XP_BASE_MAX);

    Scope scope = Scope_open();
    rounding.x = x;
    unsigned long doubts = Context_current.doubts;
    Fraction_const_T exact =
        Real_exact(x) ? Real_exact(x)
                      : Question_ask(x, (Inquiry){ask_floor, .closure = &rounding}).proof.exact;
    if (exact) {
        rounding.negative = rounding.nearest && Form_sign(exact) < 0;
        Fraction_floor_to(rounding.z, scale_fraction(&rounding, exact));
    } else if (x->rational && Context_current.doubts != doubts && settle_by_algebra(&rounding)) {
        Context_current.doubts = doubts;
    }
    Scope_close(scope);

    return rounding.negative ? AP_neg_to(rounding.z, rounding.z) : rounding.z;
}

AP_T Real_floor_to(AP_T z, Real_T x) {
    return settle((Rounding){.z = z, .base = 2}, x);
}

/* No real is anywhere near base^-places beyond this many places to the left. */
AP_T Real_round_to(AP_T z, Real_T x, int base, long places) {
    if (places < -BOUND_MOST_EXPONENT - 2) {
        return AP_fromint_to(z, 0);
    }
    AP_require_bits(places > 2 * BOUND_MOST_EXPONENT ? (double)places : 0);
    return settle((Rounding){.z = z, .base = base, .places = places, .nearest = true}, x);
}

typedef struct Size {
    Real_T x;
    Ball_T estimate;
} Size;

static Verdict ask_size(Ball_const_T ball, size_t bits, void *closure) {
    (void)bits;
    const Size *size = closure;
    bool holds_zero = Ball_sign(ball) == 0;
    Ball_set(size->estimate, ball, ROUGH_BITS);
    return (Verdict){Ball_accuracy(ball) >= ESTIMATE_BITS,
                     holds_zero || size->x->dropped ? ball->radius : BOUND_INFINITE,
                     .on_boundary =
                         holds_zero && Residue_agree(Facts_residue(size->x), RESIDUE_ZERO)};
}

/* A ball for *x that is good for its exponent, or exactly 0. *x may be replaced by its exact value.
 */
static Ball_T estimate_size(Real_T *x, size_t more_bits) {
    Size size = {*x, Ball_temp()};
    Answer answer = Question_ask(*x, (Inquiry){ask_size, &size, .more_bits = more_bits});
    if (answer.proof.exact) {
        *x = Real_exact(*x) ? *x : Term_rational(answer.proof.exact);
        return Ball_set_fraction(size.estimate, answer.proof.exact, ROUGH_BITS);
    }
    return answer.settled ? size.estimate : Ball_set_long(size.estimate, 0);
}

static double logarithm(Ball_const_T x, int base) {
    Bound size = Ball_size(x);
    return (log2((double)size.mantissa) + (double)(size.exponent - BOUND_BITS)) / log2(base);
}

/* floor(log |x|) to the base, or one less. A double cannot hold the fraction of a vast logarithm,
 * so that comes from what is left after its whole part is divided out. */
static int64_t least_exponent(Ball_const_T x, int base) {
    static const double MARGIN = 1e-6;
    int64_t rough = (int64_t)logarithm(x, base);
    return rough +
           (int64_t)floor(logarithm(shift_point(x, base, -rough, ROUGH_BITS), base) - MARGIN);
}

int64_t Question_least_exponent(Real_T x, int base) {
    Ball_T estimate = estimate_size(&x, 1);
    return Ball_is_zero(estimate) ? 0 : least_exponent(estimate, base);
}

/* An exponent that is too low gives too many digits. So does the right one when 9.99 rounds
 * to 10.0, and then the next gives 1.00, as it should. A doubt about digits that are thrown away is
 * no doubt. */
static int64_t round_to_count(AP_T z, Real_T x, int base, size_t count, int64_t exponent) {
    unsigned long doubts = Context_current.doubts;
    while (AP_ndigits(Real_round_to(z, x, base, (int64_t)count - 1 - exponent), base) > count) {
        Context_current.doubts = doubts;
        exponent++;
    }
    return exponent;
}

long Real_digits_to(AP_T z, Real_T x, int base, size_t count) {
    REQUIRE(count > 0 && base >= XP_BASE_MIN && base <= XP_BASE_MAX);
    AP_require_bits((double)count * log2(base));

    Scope scope = Scope_open();
    Ball_T estimate = estimate_size(&x, (size_t)((double)count * log2(base)));
    int64_t exponent = 0;
    if (!Ball_is_zero(estimate)) {
        exponent = round_to_count(z, x, base, count, least_exponent(estimate, base));
    } else {
        AP_fromint_to(z, 0);
    }
    Scope_close(scope);
    return exponent;
}

char *Real_tostr(Real_T x, size_t count) {
    Scope scope = Scope_open();
    AP_T digits = AP_temp();
    int64_t exponent = Real_digits_to(digits, x, DECIMAL, count);

    size_t size = count + sizeof "-.e-9223372036854775808";
    char *plain = memset(SCOPE_ARRAY(char, size), '0', size);
    size_t length = AP_sign(digits) != 0 ? AP_totext(plain, size, DECIMAL, digits) : count;
    size_t head = length - count + 1;

    char *text = ALLOC((long)size);
    memcpy(text, plain, head);
    text[head] = '.';
    memcpy(text + head + 1, plain + head, count - 1);
    length += count > 1;
    snprintf(text + length, size - length, "e%+" PRId64, exponent);
    Scope_close(scope);
    return text;
}
