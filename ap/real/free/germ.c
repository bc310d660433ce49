#include "ap/real/free/germ.h"

#include "ap/real/form.h"

enum {
    ORDER_UNIT = 64 * 9 * 125 * 7, /* most roots keep it whole */
    LOGARITHM_ROOT = 64,           /* ln t is taken to grow as t^(-1/64) */
    LOGARITHM_BOUND = 24,          /* on -t^(1/64) ln t, whose greatest value is 64 / e */
    MOST_ORDER = 1 << 10,
    MOST_DERIVATIVES = 8,
    MOST_STEPS = 2000
};

typedef struct Side {
    Tape *tape;
    Real_T point;
    int sign;
    Span closed;   /* with the point itself */
    Span distance; /* from 0 */
    size_t bits;
} Side;

bool Germ_try_value(Real_T *value, const Tape *tape, Real_T point) {
    unsigned long doubts = Context_current.doubts;
    volatile bool is_known = false;
    TRY {
        *value = Tape_substitute(tape, point);
        is_known = Context_current.doubts == doubts;
    }
    EXCEPT(Ball_Overflow) {
        /* It is too large to be known. */
    }
    END_TRY;
    Context_current.doubts = doubts;
    return is_known;
}

Real_T Germ_value(const Tape *tape, Real_T point) {
    Real_T value;
    return Germ_try_value(&value, tape, point) ? value : NULL;
}

static Tape *tape_of(const Side *side, Real_T term) {
    Tape *tape = Tape_new(term, side->tape->variable);
    tape->searched_bits = side->tape->searched_bits;
    return tape;
}

/* All t^(order / ORDER_UNIT). */
static Span power_of_distance(const Side *side, int64_t order) {
    if (order == 0) {
        return Span_of_long(1);
    }
    Span exponent = Span_div(Span_of_long(order), Span_of_long(ORDER_UNIT), side->bits);
    Span power =
        Span_exp(Span_mul(exponent, Span_ln(side->distance, side->bits), side->bits), side->bits);
    power.flaws = 0;
    return power;
}

static Germ plain(Span values, Real_T term) {
    return (Germ){values, Span_sign(values), 0, values, term};
}

/* Adds to what is known, if the factor tells more than the values do. */
static Germ with_order(const Side *side, Germ germ, int64_t order, Span factor) {
    germ.sign = germ.sign != 0 ? germ.sign : Span_sign(factor);
    if (factor.flaws & FLAW_EMPTY || order > (int64_t)MOST_ORDER * ORDER_UNIT ||
        order < (int64_t)-MOST_ORDER * ORDER_UNIT) {
        return germ;
    }

    Span values = Span_mul(factor, power_of_distance(side, order), side->bits);
    germ.values = Span_meet(germ.values, values);
    germ.sign = germ.sign != 0 ? germ.sign : Span_sign(germ.values);
    bool is_better = order != 0 && Span_is_finite(factor);
    germ.order = is_better ? order : 0;
    germ.factor = is_better ? factor : germ.values;
    return germ;
}

/* Taylor's theorem: if f and its derivatives below the k-th are 0 at the point, and have no break,
 * then f is (+-t)^k / k! times the k-th somewhere on the side. */
static Germ by_derivatives(const Side *side, Germ germ) {
    Span factor = Span_of_long(1);
    Real_T term = germ.term;
    for (int64_t k = 0; term && k <= MOST_DERIVATIVES; k++) {
        Tape *tape = tape_of(side, term);
        tape->is_slope = k > 0;
        Span values =
            Tape_over(tape, SCOPE_ARRAY(Span, tape->count), side->closed, NULL, side->bits);
        bool goes_on = k < MOST_DERIVATIVES && tape->count <= MOST_STEPS && term->free &&
                       !(values.flaws & FLAWS_BREAK) && Span_sign(values) == 0 &&
                       Free_is_zero(Germ_value(tape, side->point));
        if (!goes_on) {
            values.flaws &= FLAW_EMPTY;
            return k == 0 ? germ
                          : with_order(side, germ, k * ORDER_UNIT,
                                       Span_mul(factor, values, side->bits));
        }
        factor = Span_div(factor, Span_of_long(side->sign * (k + 1)), side->bits);
        term = Tape_slope(tape, false);
    }
    return germ;
}

/* The factor of x over a lower power of t. */
static Span lowered(const Side *side, Germ x, int64_t order) {
    return Span_mul(x.factor, power_of_distance(side, x.order - order), side->bits);
}

/* ln(s t^a) is t^-e (a t^e ln t + t^e ln s), for e = 1/64. */
static Germ logarithm(const Side *side, Germ germ, Germ x) {
    if (x.order == 0 || Span_sign(x.factor) <= 0 || !Bound_below(Span_most(side->distance), 0)) {
        return germ;
    }
    size_t bits = side->bits;
    int64_t small = ORDER_UNIT / LOGARITHM_ROOT;
    Span growth = {Span_of_long(-LOGARITHM_BOUND).lo, &End_zero, 0};
    Span order = Span_div(Span_of_long(x.order), Span_of_long(ORDER_UNIT), bits);
    Span rest = Span_mul(Span_ln(x.factor, bits), power_of_distance(side, small), bits);
    return with_order(side, germ, -small, Span_add(Span_mul(order, growth, bits), rest, bits));
}

static Germ of_call(const Side *side, const Step *step, Germ germ, Germ x) {
    if (Term_calls(step->term, &Function_ln)) {
        return logarithm(side, germ, x);
    }
    germ.sign = Term_calls(step->term, &Function_exp) ? 1 : germ.sign;
    return germ;
}

/* What follows from the orders and the signs of its operands. */
static Germ by_operands(const Side *side, const Step *step, Germ germ,
                        const Germ x[MOST_OPERANDS]) {
    Term_kind kind = step->term->kind;
    int64_t n = kind == TERM_POWER || kind == TERM_ROOT ? step->term->n : 1;
    bool scales = kind == TERM_AFFINE && Form_sign(&step->term->fractions[0]) == 0;
    Span factors[] = {x[0].factor, x[1].factor, x[2].factor};
    int64_t order = x[0].order;
    int sign = 0;

    if (kind == TERM_MUL || kind == TERM_DIV || scales) {
        order += kind == TERM_DIV ? -x[1].order : x[1].order;
        sign = x[0].sign * x[1].sign;
    } else if (kind == TERM_POWER || kind == TERM_ROOT) {
        sign = n % 2 ? x[0].sign : x[0].sign * x[0].sign;
        bool fits = kind == TERM_POWER ? n <= MOST_ORDER : order % n == 0;
        order = !fits ? 0 : kind == TERM_POWER ? order * n : order / n;
        factors[0] = fits ? factors[0] : x[0].values;
    } else if (kind == TERM_ADD || kind == TERM_SUB) {
        order = order < x[1].order ? order : x[1].order;
        factors[0] = lowered(side, x[0], order);
        factors[1] = lowered(side, x[1], order);
        sign = x[0].sign == (kind == TERM_ADD ? x[1].sign : -x[1].sign) ? x[0].sign : 0;
    } else {
        return of_call(side, step, germ, x[0]);
    }

    germ.sign = germ.sign != 0 ? germ.sign : sign;
    return with_order(side, germ, order, Step_span(step, factors, side->bits));
}

static Germ unknown(void) {
    return plain(SPAN_WHOLE, NULL);
}

/* Beside an integer, the floor depends on the side to which x leaves it. */
static Germ of_floor(const Side *side, Germ x) {
    Span whole = Span_floor(x.values);
    Span gap = Span_sub((Span){whole.hi, whole.hi, 0}, (Span){whole.lo, whole.lo, 0}, side->bits);
    if (!x.term || !Bound_below(Span_most(gap), 1) ||
        !Bound_below(Span_most(whole), (int64_t)side->bits)) {
        return plain(whole, NULL);
    }

    Real_T higher = Term_rational(Form_exact_ball(whole.hi));
    Germ excess = plain(Span_sub(x.values, (Span){whole.hi, whole.hi, 0}, side->bits),
                        Algebra_sub(x.term, higher));
    int sign = Span_has_no_negative(excess.values) ? 1 : by_derivatives(side, excess).sign;
    Ball_const_T value = sign > 0 ? whole.hi : whole.lo;
    return sign == 0 ? plain(whole, NULL)
                     : plain((Span){value, value, 0}, Term_rational(Form_exact_ball(value)));
}

static Germ of_choice(const Step *step, const Germ x[MOST_OPERANDS]) {
    Span guard = x[0].values;
    bool is_zero = Span_has_no_negative(guard) && Span_has_no_positive(guard);
    if (x[0].sign == 0 && !is_zero) {
        return unknown();
    }
    return x[(step->term->row == PIECE_ZERO ? is_zero : x[0].sign < 0) ? 1 : 2];
}

static Germ of_step(const Side *side, const Step *step, const Germ x[MOST_OPERANDS]) {
    Span values[MOST_OPERANDS] = {x[0].values, x[1].values, x[2].values};
    bool is_even_root = step->term->kind == TERM_ROOT && step->term->n % 2 == 0;
    if (values[0].flaws & FLAW_EMPTY || (is_even_root && x[0].sign < 0)) {
        return plain(SPAN_EMPTY, NULL);
    }
    if (step->term->kind == TERM_PIECE) {
        return Step_is_choice(step) ? of_choice(step, x) : of_floor(side, x[0]);
    }

    Real_T terms[MOST_OPERANDS] = {x[0].term, x[1].term, x[2].term};
    Germ germ = plain(Step_span(step, values, side->bits),
                      terms[0] && terms[1] && terms[2] ? Step_real(step, terms) : NULL);
    if (germ.values.flaws & FLAW_EMPTY || (germ.sign != 0 && Span_is_finite(germ.values))) {
        return germ;
    }
    germ = by_operands(side, step, germ, x);
    return Span_sign(germ.factor) == 0 ? by_derivatives(side, germ) : germ;
}

/* The ball of the point may reach past it, so a span is also cut to the sign that it is known to
 * have. */
static Germ trimmed(Germ germ) {
    if (germ.sign != 0 && !(germ.values.flaws & FLAW_EMPTY)) {
        Span half = {germ.sign > 0 ? &End_zero : NULL, germ.sign < 0 ? &End_zero : NULL, 0};
        germ.values = Span_meet(germ.values, half);
    }
    return germ;
}

static Germ sweep(const Side *side) {
    Tape *tape = side->tape;
    Germ *germs = SCOPE_ARRAY(Germ, tape->count);
    Germ zero = plain(Span_of_long(0), Algebra_ratio(0, 1));
    for (size_t i = 0; i < tape->count; i++) {
        Step *step = &tape->steps[i];
        Germ operands[MOST_OPERANDS] = {zero, zero, zero};
        for (size_t j = 0; j < step->count; j++) {
            operands[j] = germs[step->operands[j]];
        }

        if (step->count > 0) {
            germs[i] = trimmed(of_step(side, step, operands));
        } else if (step->varies) {
            germs[i] = by_derivatives(side, plain(side->closed, step->term));
        } else {
            germs[i] =
                plain(Span_of(Tape_constant(tape, step, side->bits), side->bits), step->term);
        }
    }
    return germs[tape->count - 1];
}

/* Nothing is known after an overflow, or a step that rests on a doubt. */
static void try_sweep(Germ *germ, const Side *side) {
    unsigned long doubts = Context_current.doubts;
    TRY {
        *germ = sweep(side);
    }
    EXCEPT(Ball_Overflow) {
        *germ = unknown();
    }
    END_TRY;
    *germ = Context_current.doubts == doubts ? *germ : unknown();
    Context_current.doubts = doubts;
}

Germ Germ_beside(Tape *tape, Real_T point, int sign, Ball_const_T end, size_t bits) {
    struct Ball_T ball = Term_evaluate(point, point->searched ? ROUGH_BITS : bits);
    Span centre = Span_of(&ball, bits);
    Span far = {end, end, 0};
    Span distance = {&End_zero, Span_abs(Span_sub(far, centre, bits)).hi, 0};

    Germ germ = unknown();
    if (tape->count <= MOST_STEPS) {
        try_sweep(&germ, &(Side){tape, point, sign, Span_hull(centre, far), distance, bits});
    }
    return germ;
}
