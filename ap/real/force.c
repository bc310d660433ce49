#include "ap/real/force.h"

#include <limits.h>
#include <math.h>

#include "ap/real/addends.h"
#include "ap/real/facts.h"
#include "ap/real/form.h"
#include "ap/real/walk.h"
#include "base/system.h"
#include "base/work.h"

enum {
    FIRST_CHECK_BITS = 1 << 14,
    CHECK_STEP = 4,  /* the growth from one look at the trend to the next */
    TREE_SHARE = 16, /* a tree may pass a limit that is this low, since it has few long values */
    LOW_LIMIT = 1 << 16
};

typedef Fraction_T Operation(Fraction_T z, Fraction_const_T x, Fraction_const_T y);

/* The bound on the length can be far too high, as when denominators have much in common. So its
 * growth is compared with that of the true lengths, and the trend is followed to the end. */
typedef struct Trend {
    double most_bits;
    double last_bound; /* each of these is a logarithm */
    double seen_length;
    double seen_bound;
} Trend;

static double logarithm(Bound x) {
    return log2((double)x.mantissa + 1) + (double)(x.exponent - BOUND_BITS);
}

static bool may_go_on(Trend *trend, Bound bound, size_t bits) {
    double length = log2((double)bits + 1);
    if (bits < FIRST_CHECK_BITS || length < trend->seen_length + log2(CHECK_STEP)) {
        return true;
    }

    double rise = logarithm(bound) - trend->seen_bound;
    double slope =
        trend->seen_length > 0 && rise > 0 ? fmin((length - trend->seen_length) / rise, 1) : 0;
    trend->seen_length = length;
    trend->seen_bound = logarithm(bound);
    return length + slope * (trend->last_bound - trend->seen_bound) <= log2(trend->most_bits);
}

/* Chains */

/* A sum or a product by a balanced tree. As in a binary counter, parts[i] holds 2^i operands. */
typedef struct Tree {
    Operation *combine;
    Fraction_T parts[XP_DIGIT_BITS];
    Fraction_T carry;
    uint64_t count;
} Tree;

static void add_to_tree(Tree *tree, Fraction_const_T x, bool inverted) {
    if (!inverted) {
        Fraction_copy_to(tree->carry, x);
    } else if (tree->combine == Fraction_add_to) {
        Fraction_neg_to(tree->carry, x);
    } else {
        Fraction_div_to(tree->carry, &Form_one, x);
    }

    size_t level = 0;
    for (; tree->count >> level & 1; level++) {
        tree->combine(tree->carry, tree->parts[level], tree->carry);
    }
    tree->parts[level] = tree->parts[level] ? tree->parts[level] : Fraction_temp();
    Fraction_swap(tree->parts[level], tree->carry);
    tree->count++;
}

static double longest_in(const Tree *tree) {
    return tree->count == 0
               ? 0
               : (double)Facts_length_of(
                     tree->parts[XP_DIGIT_BITS - 1 - Digit_leading_zeros(tree->count)]);
}

static Fraction_T close_tree(Tree *tree) {
    Fraction_T total = NULL;
    for (size_t level = 0; level < XP_DIGIT_BITS; level++) {
        if (tree->count >> level & 1) {
            total = total ? tree->combine(total, tree->parts[level], total) : tree->parts[level];
        }
    }
    return total;
}

static Operation *family_of(Real_T x) {
    return x->kind >= TERM_MUL ? Fraction_mul_to : x->kind >= TERM_SUM ? Fraction_add_to : NULL;
}

/* The operand by which a chain goes on from x: its one operand that is not exact, or else its
 * first. */
static Real_T chained(Real_T x) {
    bool commutes = x->kind == TERM_ADD || x->kind == TERM_MUL;
    return commutes && Real_exact(x->left) ? x->right : x->left;
}

static Real_T unchained(Real_T x) {
    return x->kind == TERM_SUM ? NULL : chained(x) == x->left ? x->right : x->left;
}

/* Whether the next operand can be worked out as a part of x, and need have no value of its own. */
static bool goes_on(Real_T x) {
    Real_T next = chained(x);
    return next->references == 1 && family_of(next) == family_of(x) &&
           (!unchained(next) || Real_exact(unchained(next)));
}

static Real_T end_of_chain(Real_T x) {
    while (goes_on(x)) {
        x = chained(x);
    }
    return chained(x);
}

/* All the operands of the chain are exact. Returns null if the result is too long. */
static Fraction_T fold_chain(Real_T x, double most_bits) {
    if (x->kind != TERM_SUM && !goes_on(x)) {
        static Operation *const operations[] = {[TERM_ADD] = Fraction_add_to,
                                                [TERM_SUB] = Fraction_sub_to,
                                                [TERM_MUL] = Fraction_mul_to,
                                                [TERM_DIV] = Fraction_div_to};
        bool fits = (double)Size_max(Facts_length_of(x->left->exact),
                                     Facts_length_of(x->right->exact)) <= most_bits;
        return fits ? operations[x->kind](Fraction_temp(), x->left->exact, x->right->exact) : NULL;
    }

    Tree tree = {family_of(x), .carry = Fraction_temp()};
    for (bool more = true; more; x = chained(x)) {
        for (size_t i = x->kind == TERM_SUM ? x->addends->count : 0; i-- > 0;) {
            Addend_view view;
            add_to_tree(&tree, Addend_fraction(&view, &x->addends->items[i]),
                        x->addends->items[i].subtracted);
        }
        if (unchained(x)) {
            add_to_tree(&tree, unchained(x)->exact, x->kind == TERM_SUB || x->kind == TERM_DIV);
        }
        if (longest_in(&tree) > (most_bits < LOW_LIMIT ? most_bits * TREE_SHARE : most_bits)) {
            return NULL;
        }
        more = goes_on(x);
        Work_poll();
    }
    add_to_tree(&tree, x->exact, false);
    return close_tree(&tree);
}

/* Terms */

static Fraction_T take_power(Fraction_const_T x, AP_const_T n, double most_bits) {
    return Facts_power_length(x, n) <= most_bits ? Fraction_pow_to(Fraction_temp(), x, n) : NULL;
}

static Fraction_T compute(Real_T x, double most_bits) {
    AP_word word;
    Fraction_T z = Fraction_temp();
    switch (x->kind) {
    case TERM_FACTORIAL:
        return Facts_factorial_length(x->n) <= most_bits &&
                       AP_factorial_to(&z->numerator, (unsigned long)x->n)
                   ? z
                   : NULL;
    case TERM_AFFINE:
        return Fraction_add_to(z, Fraction_mul_to(z, &x->fractions[1], x->left->exact),
                               &x->fractions[0]);
    case TERM_POWER:
        return take_power(x->left->exact, AP_view_int(&word, x->n), most_bits);
    case TERM_VAST_POWER:
        return take_power(x->left->exact, &x->fractions[0].numerator, most_bits);
    default:
        return fold_chain(x, most_bits);
    }
}

/* An operand that must be exact before x can be, or null. The deeper goes first, so that few long
 * values wait for their partners. */
static Real_T next_operand(Real_T x) {
    Real_T right = Term_right(x);
    if (!x->left || (Real_exact(x->left) && (!right || Real_exact(right)))) {
        return NULL;
    }
    if (!family_of(x)) {
        return x->left;
    }
    if (unchained(x) && !Real_exact(unchained(x))) {
        return Real_exact(x->left) || right->depth > x->left->depth ? right : x->left;
    }

    Real_T end = end_of_chain(x);
    return Real_exact(end) ? NULL : end;
}

/* A divisor that was stored may be 0 after all, if it could not be told from that. */
static bool divides_by_zero(Real_T x) {
    bool inverts = x->kind == TERM_VAST_POWER || (x->kind == TERM_POWER && x->n < 0);
    return inverts ? Form_is_zero(x->left) : x->kind == TERM_DIV && Form_is_zero(x->right);
}

static bool force_term(Real_T x, Trend *trend) {
    Scope scope = Scope_open();
    Bound bound = Facts_length(x);
    Fraction_T value = divides_by_zero(x) ? NULL : compute(x, trend->most_bits);
    if (value) {
        Term_become(x, value);
    }
    Scope_close(scope);
    return value && may_go_on(trend, bound, Facts_length_of(x->exact));
}

bool Force_within(Real_T x, double most_bits) {
    if (Real_exact(x) || x->dropped || (double)x->leaf_bits / 2 > most_bits) {
        return Real_exact(x) != NULL;
    }

    Scope scope = Scope_open();
    Trend trend = {most_bits, logarithm(Facts_length(x)), 0, 0};
    Terms *path = Terms_temp();
    bool going = true;
    for (Terms_push(path, x); going && path->count > 0;) {
        Real_T operand = next_operand(Terms_top(path));
        if (operand) {
            Terms_push(path, operand);
        } else {
            going = force_term(path->items[--path->count], &trend);
            Work_poll();
        }
    }
    Scope_close(scope);
    return Real_exact(x) != NULL;
}

double Force_room(int copies) {
    double limit = Context_current.limit > 0 ? (double)Context_current.limit : (double)PTRDIFF_MAX;
    double bytes = fmin(limit, (double)System_memory());
    return fmax(bytes - (double)Context_current.taken, 1) * CHAR_BIT / copies;
}
