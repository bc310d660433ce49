/* The tags under which terms are stored, and making a term from parts that were stored, and so may
 * be anything. */
#include "ap/real/form.h"
#include "ap/real/function.h"
#include "ap/theory/root.h"

/* These never change. A call has the tag of its function. */
static const uint8_t tags[] = {
    [TERM_RATIONAL] = 16, [TERM_PI] = 17,  [TERM_SURD] = 18, [TERM_AFFINE] = 19, [TERM_POWER] = 20,
    [TERM_ROOT] = 21,     [TERM_ADD] = 36, [TERM_SUB] = 37,  [TERM_MUL] = 38,    [TERM_DIV] = 39};

unsigned Term_tag(Real_T x) {
    return x->kind == TERM_CALL ? x->function->tag : tags[x->kind];
}

bool Term_untag(Term_parts *parts, uint64_t tag) {
    for (size_t kind = 0; kind < sizeof tags; kind++) {
        if (tags[kind] == tag && kind != TERM_CALL) {
            parts->kind = (Term_kind)kind;
            return true;
        }
    }

    parts->kind = TERM_CALL;
    parts->function = Function_tagged(tag);
    return parts->function != NULL;
}

/* Whether x - bound has this sign, or if that is 0, any but 0. The term may have been made with
 * more patience than there is now, so a doubt passes, and is not counted. */
static bool compares(Real_T x, int bound, int wanted) {
    unsigned long doubts = Context_current.doubts;
    int order = Algebra_side(x, bound);
    bool doubted = doubts != Context_current.doubts;
    Context_current.doubts = doubts;
    return doubted || (wanted == 0 ? order != 0 : order == wanted);
}

/* The algebra counts on ln(1) being no call. */
static bool is_valid_call(const Real_function *f, Real_T x) {
    return (f->low.kind == END_NONE || compares(x, f->low.at, 1)) &&
           (f->high.kind == END_NONE || compares(x, f->high.at, -1)) &&
           !(f == &Function_ln && Real_exact(x) && Form_is_one(Real_exact(x)));
}

static bool is_valid(const Term_parts *parts) {
    Real_T x = parts->operands[0];
    AP_word word;

    switch (parts->kind) {
    case TERM_SURD:
        return parts->n > 1 && !Root_take(AP_temp(), AP_view_int(&word, parts->n), 2);
    case TERM_AFFINE:
        return Form_sign(parts->fractions[1]) != 0 && !Real_exact(x);
    case TERM_POWER:
        return parts->n > 0 || (parts->n < 0 && compares(x, 0, 0));
    case TERM_ROOT:
        return parts->n > 1 && compares(x, 0, 1);
    case TERM_CALL:
        return is_valid_call(parts->function, x);
    case TERM_DIV:
        return compares(parts->operands[1], 0, 0);
    default:
        return true;
    }
}

Real_T Term_rebuild(const Term_parts *parts) {
    if (!is_valid(parts)) {
        return NULL;
    }
    if (parts->kind == TERM_RATIONAL) {
        return Term_rational(parts->fractions[0]);
    }
    if (parts->kind == TERM_AFFINE) {
        return Term_affine(parts->fractions[0], parts->fractions[1], parts->operands[0]);
    }
    if (parts->kind == TERM_CALL) {
        return Term_call(parts->function, parts->operands[0]);
    }
    return Term_operand_count(parts->kind) == 2
               ? Term_binary(parts->kind, parts->operands[0], parts->operands[1])
               : Term_unary(parts->kind, parts->operands[0], parts->n);
}
