#include "ap/real/rebuild.h"

#include <stdlib.h>

#include "ap/real/addends.h"
#include "ap/real/form.h"
#include "ap/real/free/free.h"
#include "ap/real/function.h"
#include "ap/real/method.h"
#include "ap/real/question.h"
#include "ap/real/special.h"
#include "ap/theory/root.h"

/* These never change. A call has the tag of its function or method, and a row is added to that of
 * TERM_APPLY or TERM_PIECE. */
static const uint8_t tags[] = {
    [TERM_RATIONAL] = 16, [TERM_PI] = 17,       [TERM_SURD] = 18,      [TERM_AFFINE] = 19,
    [TERM_POWER] = 20,    [TERM_ROOT] = 21,     [TERM_ADD] = 36,       [TERM_SUB] = 37,
    [TERM_MUL] = 38,      [TERM_DIV] = 39,      [TERM_FACTORIAL] = 40, [TERM_VAST_POWER] = 41,
    [TERM_SUM] = 42,      [TERM_BALL] = 43,     [TERM_CONSTANT] = 45,  [TERM_APPLY] = 96,
    [TERM_PAIR] = 46,     [TERM_VARIABLE] = 47, [TERM_PIECE] = 48};

unsigned Term_tag(Real_T x) {
    if (x->kind == TERM_METHOD) {
        return x->method->tag;
    }
    return x->kind == TERM_CALL ? x->function->tag : (unsigned)tags[x->kind] + x->row;
}

bool Term_untag(Term_parts *parts, uint64_t tag) {
    for (size_t kind = 0; kind < sizeof tags; kind++) {
        unsigned rows = kind == TERM_APPLY ? SPECIAL_ROWS : kind == TERM_PIECE ? PIECE_ROWS : 1;
        if (tags[kind] > 0 && tag - tags[kind] < rows) {
            parts->row = (unsigned)tag - tags[kind];
            parts->kind = (Term_kind)kind;
            return true;
        }
    }

    parts->method = Method_tagged(tag);
    parts->function = Function_tagged(tag);
    parts->kind = parts->method ? TERM_METHOD : TERM_CALL;
    return parts->method || parts->function;
}

enum { ADDEND_WORDS = 3 };

typedef enum Ball_word {
    WORD_RADIUS,
    WORD_EXPONENT,
    WORD_NATURE,
    WORD_ABOVE,
    WORD_BELOW,
    BALL_WORDS
} Ball_word;

const int64_t *Term_words(Real_T x, size_t *count) {
    *count = x->kind == TERM_BALL ? BALL_WORDS : ADDEND_WORDS * x->addends->count;
    int64_t *words = SCOPE_ARRAY(int64_t, *count);
    if (x->kind == TERM_BALL) {
        const Facts *facts = Term_facts(x);
        words[WORD_RADIUS] = (int64_t)facts->radius.mantissa;
        words[WORD_EXPONENT] = facts->radius.exponent;
        words[WORD_NATURE] = x->rational + x->integer;
        words[WORD_ABOVE] = (int64_t)facts->residue.above;
        words[WORD_BELOW] = (int64_t)facts->residue.below;
        return words;
    }

    for (size_t i = 0; i < x->addends->count; i++) {
        const Addend *addend = &x->addends->items[i];
        words[ADDEND_WORDS * i] = Addend_tag(addend);
        words[ADDEND_WORDS * i + 1] = Addend_numerator(addend);
        words[ADDEND_WORDS * i + 2] =
            addend->subtracted ? -(int64_t)addend->denominator : (int64_t)addend->denominator;
    }
    return words;
}

/* Whether x - bound has this sign, or if that is 0, any but 0. The term may have been made with
 * more patience or more history than there is now, so a sign that cannot be told passes. */
static bool compares(Real_T x, int bound, int wanted) {
    int order = Question_sign_quietly(bound == 0 ? x : Algebra_sub(x, Algebra_ratio(bound, 1)));
    return order == SIGN_UNKNOWN || (wanted == 0 ? order != 0 : order == wanted);
}

static bool is_inside(Real_T x, End end, int side) {
    return end.kind == END_NONE || compares(x, end.at, side);
}

static bool is_valid_call(const Real_function *f, Real_T x) {
    return is_inside(x, f->low, 1) && is_inside(x, f->high, -1) && !(f->lacks && f->lacks(x));
}

static Real_T rebuild_sum(const Term_parts *parts) {
    Addends **addends = Addends_temp();
    for (size_t i = 0; i + ADDEND_WORDS <= parts->word_count; i += ADDEND_WORDS) {
        const int64_t *words = parts->words + i;
        if (words[2] == 0 || words[2] == INT64_MIN) {
            return NULL;
        }

        Scope scope = Scope_open();
        Addend addend;
        const Real_function *function = Function_tagged((uint64_t)words[0]);
        Fraction_const_T operand = Form_ratio(words[1], llabs(words[2]));
        bool valid = AP_cmpi(&operand->denominator, llabs(words[2])) == 0 &&
                     (function ? is_valid_call(function, Term_rational(operand)) : words[0] == 0) &&
                     Addend_from_fraction(&addend, (unsigned)words[0], operand, words[2] < 0);
        Scope_close(scope);
        if (!valid) {
            return NULL;
        }
        Addends_append(addends, addend);
    }
    return *addends && parts->word_count % ADDEND_WORDS == 0 ? Term_sum(parts->operands[0], addends)
                                                             : NULL;
}

static bool is_valid_radius(Bound radius) {
    return Bound_is_zero(radius)
               ? radius.exponent == 0
               : radius.mantissa >> (BOUND_BITS - 1) == 1 &&
                     radius.exponent >= -BOUND_MOST_EXPONENT &&
                     (!Bound_is_infinite(radius) || radius.exponent == BOUND_INFINITE.exponent);
}

static Real_T rebuild_ball(const Term_parts *parts) {
    const int64_t *words = parts->words;
    int64_t most_scale = BOUND_MOST_EXPONENT / XP_DIGIT_BITS;
    if (parts->word_count != BALL_WORDS || parts->n < -most_scale || parts->n > most_scale ||
        !Fraction_is_integer(parts->fractions[0]) || words[WORD_NATURE] < 0 ||
        words[WORD_NATURE] > 2) {
        return NULL;
    }

    struct Ball_T ball = {parts->fractions[0]->numerator,
                          parts->n,
                          {(uint64_t)words[WORD_RADIUS], words[WORD_EXPONENT]}};
    Residue residue = {(XP_digit)words[WORD_ABOVE], (XP_digit)words[WORD_BELOW]};
    bool valid = is_valid_radius(ball.radius) && residue.above < RESIDUE_RING.m &&
                 residue.below < RESIDUE_RING.m;
    return valid ? Term_ball(&ball, words[WORD_NATURE] > 0, words[WORD_NATURE] > 1, residue) : NULL;
}

static bool is_valid(const Term_parts *parts) {
    Real_T x = parts->operands[0];
    AP_word word;
    switch (parts->kind) {
    case TERM_SURD:
        return parts->n > 1 && !Root_take(AP_temp(), AP_view_int(&word, parts->n), 2);
    case TERM_FACTORIAL:
        return parts->n > 1;
    case TERM_CONSTANT:
        return parts->n >= 0 && parts->n < SPECIAL_CONSTANTS;
    case TERM_APPLY:
        return Special_takes((Special_row)parts->row, x, parts->operands[1]);
    case TERM_AFFINE:
        return Form_sign(parts->fractions[1]) != 0;
    case TERM_POWER:
        return parts->n > 0 || (parts->n < 0 && parts->n != INT64_MIN && compares(x, 0, 0));
    case TERM_VAST_POWER:
        return x->rational && Fraction_is_integer(parts->fractions[0]) && compares(x, 0, 0);
    case TERM_ROOT:
        return parts->n > 1 && compares(x, 0, 1);
    case TERM_CALL:
        return is_valid_call(parts->function, x);
    case TERM_METHOD:
        return parts->method->is_valid(x);
    case TERM_PIECE:
        return parts->row == PIECE_FLOOR || parts->operands[1]->kind == TERM_PAIR;
    case TERM_DIV:
        return x->free || compares(parts->operands[1], 0, 0);
    default:
        return true;
    }
}

Real_T Term_rebuild(const Term_parts *parts) {
    if (!is_valid(parts)) {
        return NULL;
    }

    switch (parts->kind) {
    case TERM_RATIONAL:
        return Term_rational(parts->fractions[0]);
    case TERM_BALL:
        return rebuild_ball(parts);
    case TERM_AFFINE:
        return Term_affine(parts->fractions[0], parts->fractions[1], parts->operands[0]);
    case TERM_VAST_POWER:
        return Term_vast_power(parts->operands[0], parts->fractions[0]);
    case TERM_CALL:
        return Term_call(parts->function, parts->operands[0]);
    case TERM_APPLY:
        return Term_apply(parts->row, parts->operands[0], parts->operands[1]);
    case TERM_PIECE:
        return Term_piece(parts->row, parts->operands[0], parts->operands[1]);
    case TERM_PAIR:
        return Term_pair(parts->operands[0], parts->operands[1]);
    case TERM_METHOD:
        return Term_method(parts->method, parts->operands[0],
                           &(struct Ball_T){.radius = BOUND_INFINITE});
    case TERM_SUM:
        return rebuild_sum(parts);
    default:
        return Term_operand_count(parts->kind) == 2
                   ? Term_binary(parts->kind, parts->operands[0], parts->operands[1])
                   : Term_unary(parts->kind, parts->operands[0], parts->n);
    }
}
