#include "ap/real/free/guess.h"

#include "ap/real/form.h"

enum { WIDEST_LOG = 4096 }; /* of the ends, and of their reciprocals */

static bool is_modest(Ball_const_T x) {
    Bound size = Ball_size(x);
    return Bound_below(size, WIDEST_LOG) && !Bound_below(size, -WIDEST_LOG);
}

/* For 0 < lo <= hi: the continued fraction that they share, and then the least integer that is
 * left between them. Null once the denominator has more bits than `most`. */
static Fraction_const_T simplest(Fraction_const_T lo, Fraction_const_T hi, int64_t most) {
    Fraction_T ends[] = {Fraction_copy_to(Fraction_temp(), lo),
                         Fraction_copy_to(Fraction_temp(), hi)};
    AP_T above[] = {AP_temp(), AP_fromint_to(AP_temp(), 1)};
    AP_T below[] = {AP_fromint_to(AP_temp(), 1), AP_temp()};
    AP_T whole = AP_temp();
    AP_T product = AP_temp();

    for (size_t turn = 0;; turn ^= 1) {
        Fraction_T low = ends[turn];
        Fraction_T high = ends[turn ^ 1];
        AP_divmod_to(whole, &low->numerator, &low->numerator, &low->denominator);
        AP_sub_to(&high->numerator, &high->numerator,
                  AP_mul_to(product, whole, &high->denominator));
        bool is_inside = AP_sign(&low->numerator) == 0;
        bool is_last = is_inside || AP_cmp(&high->numerator, &high->denominator) >= 0;
        AP_addi_to(whole, whole, is_last && !is_inside);

        AP_add_to(above[turn], above[turn], AP_mul_to(product, whole, above[turn ^ 1]));
        AP_add_to(below[turn], below[turn], AP_mul_to(product, whole, below[turn ^ 1]));
        if ((int64_t)AP_bit_length(below[turn]) > most) {
            return NULL;
        }
        if (is_last) {
            return Fraction_ratio_to(Fraction_temp(), above[turn], below[turn]);
        }
        AP_swap(&low->numerator, &low->denominator);
        AP_swap(&high->numerator, &high->denominator);
    }
}

/* A span of width w can be expected to hold a fraction whose denominator is about w^(-1/2). */
static Fraction_const_T fraction_in(Span x, int64_t surprise) {
    if (!Span_is_finite(x) || !is_modest(x.lo) || !is_modest(x.hi)) {
        return NULL;
    }
    Bound width = Span_width(x);
    int64_t most = Bound_is_zero(width) ? INT64_MAX : (-width.exponent - surprise) / 2;
    return simplest(Form_exact_ball(x.lo), Form_exact_ball(x.hi),
                    most > 1 || surprise > 0 ? most : 1);
}

Real_T Guess_in(Guess_kind kind, Span x, int64_t surprise, size_t bits) {
    if (Span_sign(x) == 0) {
        return kind == GUESS_FRACTION ? Algebra_ratio(0, 1) : NULL;
    }

    Span size = Span_abs(x);
    if (kind == GUESS_ANGLE) {
        size = Span_div(size, Span_of(Ball_pi(Ball_temp(), bits), bits), bits);
    }
    Fraction_const_T ratio =
        fraction_in(kind == GUESS_SURD ? Span_power(size, 2, bits) : size, surprise);
    if (!ratio) {
        return NULL;
    }

    Real_T guess = kind == GUESS_FRACTION ? Term_rational(ratio)
                   : kind == GUESS_ANGLE  ? Algebra_scale(Term_unary(TERM_PI, NULL, 0), ratio)
                                          : Algebra_surd(ratio);
    return Algebra_scale(guess, Form_ratio(Span_sign(x), 1));
}
