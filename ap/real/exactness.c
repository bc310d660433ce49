/* Whether a put-off value is an integer or a short decimal. That it is not shows in its residue or
 * in a ball. That it is takes algebra, or the exact value. */

#include "ap/real/deferred.h"
#include "ap/real/facts.h"
#include "ap/real/force.h"
#include "ap/real/form.h"
#include "ap/real/question.h"
#include "ap/real/replay.h"
#include "ap/real/valuation.h"

enum {
    PRINTED_COPIES = 5,    /* of a number, that its text and the making of it take */
    MODEST_BITS = 1 << 12, /* before the point, that a ball can easily get past */
    QUICK_LOG = 25,
    QUICK_BITS = 1 << QUICK_LOG, /* that can be forced on the mere chance of an exact case */
    GUARD_BITS = 48
};

/* An integer of more than 2^61 bits has no ball either, and so not even its first digits. */
enum { BEYOND_BALLS_LOG = 61 };

const Except_T Deferred_TooLong = {"The exact value is too long"};

const Except_T Deferred_Lost = {"The exact value was dropped with its history"};

Fraction_const_T Deferred_exact(Real_T x, int copies) {
    if (x->free) {
        return NULL;
    }
    if (!x->rational) {
        Fraction_const_T exact = Replay_exactly(x, Force_room(copies));
        return exact ? exact : Simplify(x).exact;
    }

    Fraction_const_T exact =
        Real_exact(x) || Bound_below(Facts_length(x), QUICK_LOG) ? NULL : Simplify(x).exact;
    exact = !exact && Force_within(x, Force_room(copies)) ? x->exact : exact;
    if (!exact && x->integer && !x->dropped && !Bound_below(Facts_length(x), BEYOND_BALLS_LOG)) {
        RAISE(Mem_Failed);
    }
    if (!exact) {
        RAISE(*(x->dropped ? &Deferred_Lost : &Deferred_TooLong));
    }
    return exact;
}

static Real_T scale_up(Real_T x, int base, int64_t places) {
    AP_word word;
    Real_T unit = Deferred_power(Algebra_ratio(base, 1), AP_view_int(&word, places));
    return x->rational ? Deferred_binary(TERM_MUL, x, unit) : Term_binary(TERM_MUL, x, unit);
}

static Residue scaled_residue(Real_T x, int base, int64_t places) {
    AP_word word;
    return Residue_mul(Facts_residue(x),
                       Residue_power((Residue){(XP_digit)base, 1}, AP_view_int(&word, places)));
}

typedef struct Nearness {
    AP_T n;
    int64_t vast_from;
    bool near;
    bool vast;
} Nearness;

static Verdict ask_nearness(Ball_const_T ball, size_t bits, void *closure) {
    (void)bits;
    Nearness *nearness = closure;
    nearness->vast = !Bound_below(Ball_least(ball), nearness->vast_from);
    if (nearness->vast || (Ball_sign(ball) != 0 && Bound_below(Ball_most(ball), 0))) {
        return (Verdict){.settled = true};
    }

    bool narrow = Bound_below(ball->radius, -GUARD_BITS);
    bool between =
        Ball_floor(nearness->n, ball) && !(Bound_is_zero(ball->radius) && ball->scale >= 0);
    nearness->near = narrow && !between;
    size_t whole_bits = Ball_sign(ball) != 0 ? (size_t)Ball_most(ball).exponent : 0;
    return (Verdict){narrow || between, ball->radius,
                     .wanted = whole_bits + 2 * (size_t)GUARD_BITS};
}

/* Finds whether x * base^places is very near an integer, unless it has more than this many bits. */
static Nearness find_nearness(Real_T x, int base, int64_t places, int64_t vast_from) {
    Nearness nearness = {AP_temp(), vast_from, false, false};
    Answer answer =
        Question_ask(scale_up(x, base, places), (Inquiry){ask_nearness, &nearness, .quiet = true});
    if (answer.proof.exact) {
        nearness.near = Fraction_is_integer(answer.proof.exact);
        AP_copy_to(nearness.n, &answer.proof.exact->numerator);
    }
    return nearness;
}

static bool is_scaled(Real_T x, Real_T n, int base, int64_t places) {
    return Question_sign_quietly(Deferred_binary(TERM_SUB, scale_up(x, base, places), n)) == 0;
}

bool Deferred_equals_scaled(Real_T x, AP_const_T n, int base, int64_t places) {
    struct Fraction_T whole = Fraction_view(n);
    if (!x->deferred || x->dropped || (!x->rational && !Replay_applies(x)) ||
        Residue_differ(scaled_residue(x, base, places), Residue_of(&whole))) {
        return false;
    }

    Scope scope = Scope_open();
    bool equal;
    if (x->rational) {
        equal = is_scaled(x, Term_rational(&whole), base, places);
    } else {
        bool near = find_nearness(x, base, places, BOUND_MOST_EXPONENT).near;
        Fraction_const_T exact = near ? Replay_exactly(x, QUICK_BITS) : NULL;
        equal = exact && is_scaled(Term_rational(exact), Term_rational(&whole), base, places);
    }
    Scope_close(scope);
    return equal;
}

static bool ends(Fraction_const_T x, int base, int64_t places) {
    AP_word word;
    AP_T power = AP_powu_to(AP_temp(), AP_view_int(&word, base), (unsigned long)places);
    return AP_sign(AP_mod_to(power, power, &x->denominator)) == 0;
}

/* A ball would need all the digits before the point. */
static Fraction_const_T ending_of_vast(Real_T x, int base, int64_t places) {
    if (!x->rational) {
        return Replay_exactly(x, QUICK_BITS);
    }
    bool may_end = !Valuation_rules_out(x, base, places);
    return may_end && Force_within(x, Force_room(PRINTED_COPIES)) ? x->exact : NULL;
}

/* x is very near n / base^places. */
static Fraction_const_T ending_near(Real_T x, AP_const_T n, int base, int64_t places) {
    if (!x->rational) {
        return Replay_exactly(x, QUICK_BITS);
    }

    AP_word word;
    AP_T unit = AP_powu_to(AP_temp(), AP_view_int(&word, base), (unsigned long)places);
    return Deferred_equals_scaled(x, n, base, places) ? Fraction_ratio_to(Fraction_temp(), n, unit)
                                                      : NULL;
}

Fraction_const_T Deferred_ending(Real_T x, int base, int64_t places) {
    if (x->integer) {
        return Deferred_exact(x, PRINTED_COPIES);
    }
    if (!x->deferred || x->dropped || (!x->rational && !Replay_applies(x))) {
        return NULL;
    }

    Fraction_const_T exact = Real_exact(x);
    if (!exact) {
        Nearness nearness = find_nearness(x, base, places, MODEST_BITS);
        exact = nearness.vast   ? ending_of_vast(x, base, places)
                : nearness.near ? ending_near(x, nearness.n, base, places)
                                : NULL;
    }
    return exact && ends(exact, base, places) ? exact : NULL;
}

size_t Deferred_digits(Real_T x, int base) {
    int sign = Real_sign(x);
    if (sign == 0) {
        return 1;
    }

    Scope scope = Scope_open();
    int64_t exponent = Question_least_exponent(x, base);
    Real_T next = scale_up(Algebra_ratio(sign, 1), base, exponent + 1);
    exponent += Real_cmp(x, next) != -sign;
    Scope_close(scope);
    return (size_t)exponent + 1;
}
