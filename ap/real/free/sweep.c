/* Running through a tape with balls, spans or boxes. A value that is too large for them is one that
 * is not known. */
#include "ap/real/free/tape.h"
#include "ap/real/special.h"
#include "base/work.h"

enum { POLL_STRIDE = 64, HOLDS = 1, OTHERWISE = 2, EITHER = 0 };

static void pace(size_t index) {
    if (index % POLL_STRIDE == POLL_STRIDE - 1) {
        Work_poll();
    }
}

/* The operand that a choice takes throughout this span of its guard. */
static size_t choose(const Step *step, Span guard) {
    bool is_zero = Span_has_no_negative(guard) && Span_has_no_positive(guard);
    if (step->term->row == PIECE_ZERO) {
        return is_zero ? HOLDS : Span_sign(guard) != 0 ? OTHERWISE : EITHER;
    }
    bool holds =
        step->term->row == PIECE_CORNER ? Span_has_no_positive(guard) : Span_sign(guard) < 0;
    return holds ? HOLDS : Span_has_no_negative(guard) ? OTHERWISE : EITHER;
}

/* Balls */

static void choose_ball(Ball_T z, const Step *step, Ball_const_T x[MOST_OPERANDS], size_t bits) {
    Scope scope = Scope_open();
    size_t chosen = choose(step, Span_of(x[0], bits));
    if (chosen != EITHER) {
        Ball_set(z, x[chosen], bits);
    } else if (step->term->row == PIECE_CORNER && Ball_is_finite(x[0])) {
        Ball_widen(z, x[HOLDS], Ball_sub(Ball_temp(), x[HOLDS], x[OTHERWISE], bits));
    } else {
        Ball_whole(z);
    }
    Scope_close(scope);
}

static void floor_ball(Ball_T z, Ball_const_T x, size_t bits) {
    Scope scope = Scope_open();
    Span whole = Span_floor(Span_of(x, bits));
    if (whole.flaws == 0) {
        Ball_set(z, whole.lo, bits);
    } else {
        Ball_whole(z);
    }
    Scope_close(scope);
}

static void step_ball(Ball_T z, const Step *step, Ball_const_T x[MOST_OPERANDS], size_t bits) {
    Real_T term = step->term;
    switch (term->kind) {
    case TERM_AFFINE:
        Ball_add(z, Ball_mul(z, x[0], x[1], bits), x[2], bits);
        break;
    case TERM_POWER:
        term->n == 2 ? Ball_mul(z, x[0], x[0], bits) : Ball_powi(z, x[0], term->n, bits);
        break;
    case TERM_ROOT:
        term->n == 2 ? Ball_sqrt(z, x[0], bits) : Ball_root(z, x[0], term->n, bits);
        break;
    case TERM_CALL:
        term->function->ball(z, x[0], bits);
        break;
    case TERM_APPLY:
        Special_ball(z, term, NULL, x[0], bits);
        break;
    case TERM_PIECE:
        Step_is_choice(step) ? choose_ball(z, step, x, bits) : floor_ball(z, x[0], bits);
        break;
    default:
        Term_operation(term->kind)(z, x[0], x[1], bits);
    }
}

/* A ball that is the whole line may stand for no value, which not even a product by 0 may hide. */
static void sweep_balls(Tape *tape, Ball_const_T x, size_t bits) {
    for (size_t i = 0; i < tape->count; pace(i++)) {
        Step *step = &tape->steps[i];
        Ball_const_T operands[MOST_OPERANDS] = {x, x, x};
        bool is_known = true;
        for (size_t j = 0; j < step->count; j++) {
            operands[j] = &tape->steps[step->operands[j]].ball;
            is_known &= Ball_is_finite(operands[j]) || (j > 0 && Step_is_choice(step));
        }

        if (!step->varies) {
            Tape_constant(tape, step, bits);
        } else if (!is_known) {
            Ball_whole(&step->ball);
        } else if (step->count == 0) {
            Ball_set(&step->ball, x, BALL_EXACT);
        } else {
            step_ball(&step->ball, step, operands, bits);
        }
    }
}

void Tape_at(Tape *tape, Ball_T z, Ball_const_T x, size_t bits) {
    TRY {
        sweep_balls(tape, x, bits);
        Ball_set(z, &tape->steps[tape->count - 1].ball, bits);
    }
    EXCEPT(Ball_Overflow) {
        Ball_whole(z);
    }
    END_TRY;
}

/* Spans */

Span Step_span(const Step *step, const Span x[MOST_OPERANDS], size_t bits) {
    switch (step->term->kind) {
    case TERM_AFFINE:
        return Span_add(Span_mul(x[0], x[1], bits), x[2], bits);
    case TERM_POWER:
        return Span_power(x[0], step->term->n, bits);
    case TERM_ROOT:
        return Span_root(x[0], step->term->n, bits);
    case TERM_CALL:
        return step->rule->span(x[0], bits);
    case TERM_APPLY:
        return Rule_order_span(step->term, x[0], bits);
    case TERM_ADD:
        return Span_add(x[0], x[1], bits);
    case TERM_SUB:
        return Span_sub(x[0], x[1], bits);
    case TERM_MUL:
        return Span_mul(x[0], x[1], bits);
    case TERM_DIV:
        return Span_div(x[0], x[1], bits);
    default:
        return Span_floor(x[0]);
    }
}

static size_t next_case(Cases *cases) {
    if (!cases || cases->met == MOST_CASES) {
        return EITHER;
    }
    return cases->chosen >> cases->met++ & 1 ? OTHERWISE : HOLDS;
}

static Span choose_span(const Tape *tape, const Step *step, const Span x[MOST_OPERANDS],
                        Cases *cases) {
    size_t chosen = choose(step, x[0]);
    chosen = chosen == EITHER ? next_case(cases) : chosen;
    if (chosen != EITHER) {
        return Span_flawed(x[chosen], x[0].flaws);
    }

    unsigned absent = tape->is_slope ? 0 : FLAW_EMPTY;
    Span first = x[HOLDS].flaws & absent ? x[OTHERWISE] : x[HOLDS];
    Span second = x[OTHERWISE].flaws & absent ? first : x[OTHERWISE];
    unsigned flaws = (x[HOLDS].flaws | x[OTHERWISE].flaws) & ~(unsigned)FLAW_EMPTY;
    flaws |= step->term->row == PIECE_CORNER ? FLAW_CORNER : FLAW_JUMP;
    Span z = Span_hull(first, second);
    z.flaws = (z.flaws & absent) | flaws | x[0].flaws;
    return z;
}

/* Cuts a divisor at 0, or the operand of a function with poles or jumps at an integer. */
static void split_operand(const Step *step, Span x[MOST_OPERANDS], Cases *cases, size_t bits) {
    Real_T term = step->term;
    bool is_floor = term->kind == TERM_PIECE;
    bool has_poles = term->kind == TERM_CALL && term->function->lacks;
    Span *operand = term->kind == TERM_DIV ? &x[1] : &x[0];
    if (term->kind != TERM_DIV && !((is_floor || has_poles) && Span_is_finite(*operand))) {
        return;
    }

    Ball_const_T cut = term->kind == TERM_DIV ? &End_zero : End_floor(operand->hi);
    bool is_inside = (!operand->lo || End_cmp(operand->lo, cut) < 0) &&
                     (is_floor || !operand->hi || End_cmp(cut, operand->hi) < 0);
    size_t chosen = is_inside ? next_case(cases) : EITHER;
    if (chosen == OTHERWISE) {
        operand->lo = cut;
    } else if (chosen == HOLDS) {
        operand->hi = is_floor ? Span_sub((Span){cut, cut, 0}, Span_of_long(1), bits).hi : cut;
        operand->lo = is_floor ? End_floor(operand->lo) : operand->lo;
    }
}

static Span sweep_spans(Tape *tape, Span *spans, Span x, Cases *cases, size_t bits) {
    for (size_t i = 0; i < tape->count; pace(i++)) {
        Step *step = &tape->steps[i];
        Span operands[MOST_OPERANDS] = {x, x, x};
        for (size_t j = 0; j < step->count; j++) {
            operands[j] = spans[step->operands[j]];
        }

        if (step->count == 0) {
            spans[i] = step->varies ? x : Span_of(Tape_constant(tape, step, bits), bits);
        } else if (Step_is_choice(step)) {
            spans[i] = choose_span(tape, step, operands, cases);
        } else {
            if (cases) {
                split_operand(step, operands, cases, bits);
            }
            spans[i] = Step_span(step, operands, bits);
        }
    }
    return spans[tape->count - 1];
}

Span Tape_over(Tape *tape, Span *spans, Span x, Cases *cases, size_t bits) {
    TRY {
        sweep_spans(tape, spans, x, cases, bits);
    }
    EXCEPT(Ball_Overflow) {
        spans[tape->count - 1] = Span_flawed(SPAN_WHOLE, FLAW_GAP);
    }
    END_TRY;
    return spans[tape->count - 1];
}

/* Boxes */

static Box step_box(const Step *step, const Box x[MOST_OPERANDS], size_t bits) {
    switch (step->term->kind) {
    case TERM_AFFINE:
        return Box_affine(x[0], x[1].re, x[2].re, bits);
    case TERM_POWER:
        return Box_power(x[0], step->term->n, bits);
    case TERM_ROOT:
        return Box_root(x[0], step->term->n, bits);
    case TERM_CALL:
        return step->rule->box(x[0], bits);
    case TERM_APPLY:
        return Rule_order_box(step->term, x[0], bits);
    case TERM_ADD:
        return Box_add(x[0], x[1], bits);
    case TERM_SUB:
        return Box_sub(x[0], x[1], bits);
    case TERM_MUL:
        return Box_mul(x[0], x[1], bits);
    default:
        return Box_div(x[0], x[1], bits);
    }
}

static bool is_level(Span x) {
    return x.flaws == 0 && Span_is_finite(x) && End_cmp(x.lo, x.hi) == 0;
}

/* A step that has one value on the whole span, as a floor has, keeps it in the plane. */
static Bound sweep_boxes(const Tape *tape, const Span *spans, Box x, size_t bits) {
    Box *boxes = SCOPE_ARRAY(Box, tape->count);
    for (size_t i = 0; i < tape->count; pace(i++)) {
        const Step *step = &tape->steps[i];
        Box operands[MOST_OPERANDS] = {x, x, x};
        for (size_t j = 0; j < step->count; j++) {
            operands[j] = boxes[step->operands[j]];
        }

        if (!step->varies || is_level(spans[i])) {
            boxes[i] = Box_of_real(spans[i]);
        } else if (step->count == 0 || spans[i].flaws != 0) {
            boxes[i] = step->count == 0 ? x : BOX_FLAWED;
        } else if (Step_is_choice(step)) {
            boxes[i] = operands[choose(step, spans[step->operands[0]])];
        } else {
            boxes[i] = step_box(step, operands, bits);
        }
    }
    return Box_most(boxes[tape->count - 1]);
}

Bound Tape_around(Tape *tape, const Span *spans, Box x, size_t bits) {
    Scope scope = Scope_open();
    volatile Bound most = BOUND_INFINITE;
    TRY {
        most = sweep_boxes(tape, spans, x, bits);
    }
    EXCEPT(Ball_Overflow) {
        /* Then there is no bound. */
    }
    END_TRY;
    Scope_close(scope);
    return most;
}
