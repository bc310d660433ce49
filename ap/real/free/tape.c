/* Making a tape, and the balls of its constants. */
#include "ap/real/free/tape.h"

#include "ap/real/walk.h"
#include "base/work.h"

enum {
    MOST_SHARPENING = 64, /* times the precision, for a constant that cancels */
    SPARE_BITS = 8
};

static void clear_tape(void *object) {
    Tape *tape = object;
    for (size_t i = 0; i < tape->count; i++) {
        AP_clear(&tape->steps[i].ball.mantissa);
    }
    Heap_free(tape->steps, tape->capacity * sizeof(Step));
}

static void clear_table(void *table) {
    if (*(Table_T *)table) {
        Table_free(table);
    }
}

static size_t add_step(Tape *tape, Step step) {
    enum { LEAST_CAPACITY = 16 };
    if (tape->count == tape->capacity) {
        size_t capacity = 2 * tape->capacity + LEAST_CAPACITY;
        tape->steps =
            Heap_resize(tape->steps, tape->capacity * sizeof(Step), capacity * sizeof(Step));
        tape->capacity = capacity;
    }
    tape->steps[tape->count] = step;
    return tape->count++;
}

/* A stored term may be anything. */
static bool is_followed(Real_T x) {
    switch (x->kind) {
    case TERM_CALL:
        return Rule_for(x->function) != NULL;
    case TERM_APPLY:
        return Rule_takes_order(x);
    case TERM_POWER:
        return x->n > 0;
    case TERM_VAST_POWER:
    case TERM_SUM:
    case TERM_PAIR:
        return false;
    default:
        return true;
    }
}

/* Its operands that are terms, and how many there are. */
static size_t list_operands(Real_T x, Real_T operands[MOST_OPERANDS]) {
    if (!x->free || !is_followed(x)) {
        return 0;
    }
    bool is_choice = x->kind == TERM_PIECE && x->row != PIECE_FLOOR;
    operands[0] = x->kind == TERM_APPLY ? x->right : x->left;
    operands[1] = is_choice ? x->right->left : Term_right(x);
    operands[2] = is_choice ? x->right->right : NULL;
    return is_choice ? MOST_OPERANDS : x->kind >= TERM_APPLY ? 1 : Term_operand_count(x->kind);
}

/* The table holds 1 + the index of each term's step. */
static void add_term(Tape *tape, Table_T places, Real_T x, size_t count, const Real_T *operands) {
    tape->variable = !tape->variable && x->kind == TERM_VARIABLE ? x : tape->variable;
    Step step = {x, .varies = x == tape->variable};
    for (size_t i = 0; i < count; i++) {
        step.operands[i] = (uintptr_t)Table_get(places, operands[i]) - 1;
        step.varies |= tape->steps[step.operands[i]].varies;
    }
    step.count = step.varies ? count : 0;
    step.rule = step.varies && x->kind == TERM_CALL ? Rule_for(x->function) : NULL;

    if (x->free && !is_followed(x)) {
        tape->refusal = REFUSAL_FUNCTION;
    } else if (x->free && !step.varies && tape->refusal == REFUSAL_NONE) {
        tape->refusal = REFUSAL_VARIABLE;
    }
    for (size_t i = 2; step.varies && x->kind == TERM_AFFINE && i-- > 0;) {
        step.operands[step.count++] =
            add_step(tape, (Step){.term = Term_rational(&x->fractions[i])});
    }
    Table_put(places, x, (void *)(add_step(tape, step) + 1));
}

Tape *Tape_new(Real_T formula, Real_T variable) {
    Tape *tape = Scope_object(sizeof *tape, clear_tape);
    tape->variable = variable;
    tape->searched_bits = SIZE_MAX;
    Table_T *places = Scope_object(sizeof(Table_T), clear_table);
    *places = Table_new(0, NULL, NULL);

    Terms *path = Terms_temp();
    for (Terms_push(path, formula); path->count > 0; Work_poll()) {
        Real_T operands[MOST_OPERANDS];
        size_t count = list_operands(Terms_top(path), operands);
        size_t ready = 0;
        while (ready < count && Table_get(*places, operands[ready])) {
            ready++;
        }
        if (ready < count) {
            Terms_push(path, operands[ready]);
        } else {
            add_term(tape, *places, path->items[--path->count], count, operands);
        }
    }
    return tape;
}

static bool is_sharp(Ball_const_T x, size_t bits) {
    return Ball_accuracy(x) >= (long)bits / 2 || Bound_below(x->radius, -2 * (int64_t)bits);
}

Ball_const_T Tape_constant(const Tape *tape, Step *step, size_t bits) {
    size_t most = step->term->searched ? tape->searched_bits : SIZE_MAX;
    bits = Size_min(Size_max(bits, ROUGH_BITS), most);
    if (step->bits >= bits) {
        return &step->ball;
    }

    bits = Size_min(Size_max(bits, step->bits + step->bits / 4), most);
    most = Size_min(most, MOST_SHARPENING * bits);
    struct Ball_T ball = Term_evaluate(step->term, bits);
    for (size_t more = 2 * bits; more <= most && !is_sharp(&ball, bits); more *= 2) {
        ball = Term_evaluate(step->term, more);
    }
    Ball_set(&step->ball, &ball, bits);
    step->bits = bits;
    return &step->ball;
}

size_t Tape_useful_bits(Tape *tape, size_t bits) {
    size_t useful = bits;
    for (Step *step = tape->steps; step < tape->steps + tape->count; step++) {
        if (!step->varies && step->term->searched) {
            long accuracy = Ball_accuracy(Tape_constant(tape, step, bits)) - SPARE_BITS;
            useful = Size_min(useful, accuracy > (long)bits / 2 ? (size_t)accuracy : bits / 2);
        }
    }
    return useful;
}
