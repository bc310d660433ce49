/* Making a term from parts that were stored, and so may be anything. */
#include "ap/real/form.h"
#include "ap/theory/root.h"

/* Whether x - bound has this sign, or if that is 0, any but 0. The term may have been made with
 * more patience than there is now, so a doubt passes, and is not counted. */
static bool compares(Real_T x, long bound, int wanted) {
    unsigned long doubts = Context_current.doubts;
    int order = bound == 0 ? Real_sign(x) : Real_cmp(x, Algebra_ratio(bound, 1));
    bool doubted = doubts != Context_current.doubts;
    Context_current.doubts = doubts;
    return doubted || (wanted == 0 ? order != 0 : order == wanted);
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
    case TERM_LN:
        return compares(x, 0, 1) && !(Real_exact(x) && Form_is_one(Real_exact(x)));
    case TERM_ASIN:
    case TERM_ACOS:
    case TERM_ATANH:
        return compares(x, 1, -1) && compares(x, -1, 1);
    case TERM_ACOSH:
        return compares(x, 1, 1);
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
    return Term_operand_count(parts->kind) == 2
               ? Term_binary(parts->kind, parts->operands[0], parts->operands[1])
               : Term_unary(parts->kind, parts->operands[0], parts->n);
}
