/* If the parts of x and y have at most a and b bits, then those of xy and x/y have at most a + b,
 * and those of x + y one more. A sum of integers has one more than the longer. */
#include "ap/real/facts.h"

#include <math.h>

typedef struct Known {
    Residue residue;
    Bound length;
    bool integer;
} Known;

Residue Facts_residue(Real_T x) {
    if (!x->rational) {
        return RESIDUE_UNKNOWN;
    }
    return x->kind == TERM_RATIONAL ? Residue_of(x->exact) : Term_facts(x)->residue;
}

Bound Facts_length(Real_T x) {
    if (x->kind == TERM_RATIONAL) {
        return Bound_down(Facts_length_of(x->exact), 0);
    }
    return x->dropped ? BOUND_INFINITE : Term_facts(x)->length;
}

double Facts_power_length(Fraction_const_T x, AP_const_T n) {
    double each =
        x->numerator.length > 0 ? fmax(AP_log2(&x->numerator), AP_log2(&x->denominator)) : 0;
    return each > 0 ? each * fabs(AP_todouble(n)) : 0;
}

double Facts_factorial_length(int64_t n) {
    return n < 2 ? 0 : ((double)n + 1) * log2((double)n / M_E) + 2;
}

static Known known_of(Real_T x) {
    return (Known){Facts_residue(x), Facts_length(x), x->integer};
}

static Known known_of_fraction(Fraction_const_T x) {
    return (Known){Residue_of(x), Bound_down(Facts_length_of(x), 0), Fraction_is_integer(x)};
}

static Known add(Known x, Known y) {
    bool integer = x.integer && y.integer;
    Bound longer = Bound_less(x.length, y.length) ? y.length : x.length;
    return (Known){Residue_add(x.residue, y.residue),
                   Bound_add(integer ? longer : Bound_add(x.length, y.length), Bound_down(1, 0)),
                   integer};
}

static Known multiply(Known x, Known y) {
    return (Known){Residue_mul(x.residue, y.residue), Bound_add(x.length, y.length),
                   x.integer && y.integer};
}

static Known negate(Known x) {
    return (Known){Residue_neg(x.residue), x.length, x.integer};
}

static Known invert(Known x) {
    return (Known){Residue_invert(x.residue), x.length, false};
}

static void note_leaf(Real_T x, double bits) {
    x->leaf_bits = bits < UINT32_MAX ? (uint32_t)fmax(bits, x->leaf_bits) : UINT32_MAX;
}

static Known take_power(Real_T x, AP_const_T n) {
    if (Real_exact(x->left)) {
        note_leaf(x, Facts_power_length(x->left->exact, n));
    }

    Known base = known_of(x->left);
    return (Known){Residue_power(base.residue, n),
                   Bound_mul(base.length, Bound_of_digits(n->length, n->digits, 0)),
                   base.integer && !n->negative};
}

static Known add_addend(Known sum, const Addend *addend) {
    Addend_view view;
    Known known = known_of_fraction(Addend_fraction(&view, addend));
    return add(sum, addend->subtracted ? negate(known) : known);
}

static Known add_all(Real_T x) {
    Known sum = known_of(x->left);
    for (size_t i = 0; i < x->addends->count; i++) {
        sum = add_addend(sum, &x->addends->items[i]);
    }
    return sum;
}

/* The residue of n! would take n steps to find. */
static Known derive(Real_T x) {
    AP_word word;
    switch (x->kind) {
    case TERM_FACTORIAL:
        note_leaf(x, Facts_factorial_length(x->n));
        return (Known){RESIDUE_UNKNOWN,
                       Bound_mul(Bound_of((uint64_t)x->n, 0),
                                 Bound_of(XP_DIGIT_BITS - Digit_leading_zeros((uint64_t)x->n), 0)),
                       true};
    case TERM_AFFINE:
        return add(known_of_fraction(&x->fractions[0]),
                   multiply(known_of_fraction(&x->fractions[1]), known_of(x->left)));
    case TERM_POWER:
        return take_power(x, AP_view_int(&word, x->n));
    case TERM_VAST_POWER:
        return take_power(x, &x->fractions[0].numerator);
    case TERM_SUM:
        return add_all(x);
    case TERM_ADD:
        return add(known_of(x->left), known_of(x->right));
    case TERM_SUB:
        return add(known_of(x->left), negate(known_of(x->right)));
    case TERM_MUL:
        return multiply(known_of(x->left), known_of(x->right));
    default:
        return multiply(known_of(x->left), invert(known_of(x->right)));
    }
}

static void note(Real_T x, Known known) {
    *Term_facts(x) = (Facts){known.residue, {known.length}};
    x->integer = known.integer;
}

void Facts_note(Real_T x) {
    note(x, derive(x));
}

void Facts_note_addend(Real_T sum, const Addend *addend) {
    note(sum, add_addend(known_of(sum), addend));
}
