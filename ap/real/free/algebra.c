/* New terms from a tape: its value at a real, and its derivative. */
#include "ap/real/form.h"
#include "ap/real/free/tape.h"
#include "ap/real/question.h"
#include "ap/real/special.h"
#include "base/work.h"

Real_T Step_real(const Step *step, Real_T const x[MOST_OPERANDS]) {
    Real_T term = step->term;
    switch (term->kind) {
    case TERM_AFFINE:
        return Algebra_add(Algebra_mul(x[0], x[1]), x[2]);
    case TERM_POWER:
        return Algebra_power(x[0], Form_ratio(term->n, 1));
    case TERM_ROOT:
        return Algebra_power(x[0], Form_ratio(1, term->n));
    case TERM_CALL: {
        Real_T *slot = Term_slot();
        return *slot = step->rule->real(x[0]);
    }
    case TERM_APPLY:
        return Rule_order_real(term, x[0]);
    case TERM_ADD:
        return Algebra_add(x[0], x[1]);
    case TERM_SUB:
        return Algebra_sub(x[0], x[1]);
    case TERM_MUL:
        return Algebra_mul(x[0], x[1]);
    case TERM_DIV:
        return Algebra_div(x[0], x[1]);
    default:
        return Step_is_choice(step) ? Free_choice(term->row, x[0], x[1], x[2]) : Free_floor(x[0]);
    }
}

typedef struct Substitution {
    const Tape *tape;
    Real_T x;
    Real_T *values;
    bool *done;
} Substitution;

/* A choice whose guard has a value needs only one branch, and the other may have none. */
static bool is_decided(const Substitution *work, const Step *step) {
    return Step_is_choice(step) && work->done[step->operands[0]] &&
           work->values[step->operands[0]] && !work->values[step->operands[0]]->free;
}

/* All of its operands are done. */
static Real_T combine(const Substitution *work, const Step *step) {
    Real_T operands[MOST_OPERANDS] = {0};
    for (size_t i = 0; i < step->count; i++) {
        operands[i] = work->values[step->operands[i]];
        if (!operands[i] && (i == 0 || !Step_is_choice(step))) {
            return NULL;
        }
        operands[i] = operands[i] ? operands[i] : Free_undefined(operands[0]);
    }
    return step->count > 0 ? Step_real(step, operands) : step->varies ? work->x : step->term;
}

/* Works out a step, or else returns the index of one that must come first. */
static size_t substitute_step(const Substitution *work, size_t index) {
    const Step *step = &work->tape->steps[index];
    if (is_decided(work, step)) {
        bool holds = Free_guard_holds(step->term->row, work->values[step->operands[0]]);
        size_t branch = step->operands[holds ? 1 : 2];
        work->done[index] = work->done[branch];
        work->values[index] = work->done[branch] ? work->values[branch] : NULL;
        return work->done[branch] ? index : branch;
    }

    for (size_t i = 0; i < step->count; i++) {
        if (!work->done[step->operands[i]]) {
            return step->operands[i];
        }
    }
    work->values[index] = combine(work, step);
    work->done[index] = true;
    return index;
}

Real_T Tape_substitute(const Tape *tape, Real_T x) {
    Substitution work = {tape, x, SCOPE_ARRAY(Real_T, tape->count),
                         memset(SCOPE_ARRAY(bool, tape->count), 0, tape->count)};
    size_t *path = SCOPE_ARRAY(size_t, tape->count);
    path[0] = tape->count - 1;
    for (size_t height = 1; height > 0; Work_poll()) {
        size_t next = substitute_step(&work, path[height - 1]);
        if (next == path[height - 1]) {
            height--;
        } else {
            path[height++] = next;
        }
    }
    return work.values[tape->count - 1];
}

/* A slope of 0 wipes out a factor, even one that may have no value. */
static Real_T times(Real_T slope, Real_T factor) {
    return Form_is_zero(slope) || Form_is_zero(factor) ? Algebra_ratio(0, 1)
                                                       : Algebra_mul(slope, factor);
}

/* Of a step with one operand that varies, with respect to that. The slope of a root is written so
 * that it keeps its sign near 0. */
static Real_T outer_slope(const Step *step, Real_T x) {
    Real_T term = step->term;
    switch (term->kind) {
    case TERM_AFFINE:
        return Term_rational(&term->fractions[1]);
    case TERM_POWER:
        return Algebra_scale(Algebra_power(x, Form_ratio(term->n - 1, 1)), Form_ratio(term->n, 1));
    case TERM_ROOT:
        return Algebra_scale(Algebra_power(term, Form_ratio(1 - term->n, 1)),
                             Form_ratio(1, term->n));
    case TERM_CALL:
        return step->rule->slope(x, term);
    default:
        return Rule_order_slope(term);
    }
}

/* The slope, but with no value where the quotient has none. The rules fail there, although there
 * may be a derivative. */
static Real_T as_joint(Real_T slope, Real_T above, Real_T below) {
    return Free_within(slope, Term_binary(TERM_DIV, above, below));
}

bool Tape_has_joint(const Tape *tape) {
    for (const Step *step = tape->steps; step < tape->steps + tape->count; step++) {
        if (step->varies && step->term->kind == TERM_MUL && Form_is_zero(step->term->left) &&
            step->term->right->kind == TERM_DIV) {
            return true;
        }
    }
    return false;
}

/* Whether it has a value at some point where its slope is infinite. */
static bool has_steep_point(Real_T term) {
    return term->kind == TERM_ROOT ||
           (term->kind == TERM_CALL &&
            (term->function->low.kind == END_CLOSED || term->function == &Function_lambertw));
}

/* Where a piece may jump or bend, its guard is 0, or for a floor the fraction that it drops. */
static Real_T slope_of_piece(const Step *step, Real_T guard, Real_T const d[MOST_OPERANDS],
                             bool strict) {
    Real_T slope = d[1];
    if (!Step_is_choice(step)) {
        guard = Algebra_sub(guard, step->term);
    } else if (!Form_is_zero(d[1]) || !Form_is_zero(d[2])) {
        slope = Free_choice(step->term->row == PIECE_ZERO ? PIECE_ZERO : PIECE_BELOW, guard, d[1],
                            d[2]);
    }
    if (!strict || Form_is_zero(d[0])) {
        return slope;
    }
    return as_joint(slope, d[0], guard);
}

static Real_T slope_of_step(const Tape *tape, const Step *step, const Real_T *slopes, bool strict) {
    Real_T zero = Algebra_ratio(0, 1);
    Real_T x[MOST_OPERANDS] = {zero, zero, zero};
    Real_T d[MOST_OPERANDS] = {zero, zero, zero};
    for (size_t i = 0; i < step->count; i++) {
        x[i] = tape->steps[step->operands[i]].term;
        d[i] = slopes[step->operands[i]];
    }

    switch (step->term->kind) {
    case TERM_ADD:
        return Algebra_add(d[0], d[1]);
    case TERM_SUB:
        return Algebra_sub(d[0], d[1]);
    case TERM_MUL:
        return Algebra_add(times(d[0], x[1]), times(d[1], x[0]));
    case TERM_DIV: {
        Real_T above = Algebra_sub(d[0], times(d[1], step->term));
        return Form_is_zero(above) || Form_is_zero(x[1]) ? zero : Algebra_div(above, x[1]);
    }
    case TERM_PIECE:
        return slope_of_piece(step, x[0], d, strict);
    default: {
        Real_T outer = outer_slope(step, x[0]);
        Real_T slope = outer ? times(d[0], outer) : NULL;
        bool may_lack = strict && has_steep_point(step->term) && !Form_is_zero(d[0]);
        return slope && may_lack ? as_joint(slope, outer, Algebra_ratio(1, 1)) : slope;
    }
    }
}

Real_T Tape_slope(const Tape *tape, bool strict) {
    Real_T *slopes = SCOPE_ARRAY(Real_T, tape->count);
    for (size_t i = 0; i < tape->count; i++) {
        const Step *step = &tape->steps[i];
        slopes[i] = step->count == 0 ? Algebra_ratio(step->varies, 1)
                                     : slope_of_step(tape, step, slopes, strict);
        if (!slopes[i]) {
            return NULL;
        }
        Work_poll();
    }
    return slopes[tape->count - 1];
}

bool Free_is_zero(Real_T x) {
    if (!x || Real_exact(x) || Term_has_sign(x)) {
        return x && Form_is_zero(x);
    }
    if (x->rational) {
        return Question_sign_quietly(x) == 0;
    }
    Fraction_const_T exact = Simplify(x).exact;
    return exact && Form_sign(exact) == 0;
}
