#include "ap/real/remainder.h"

#include "ap/real/addends.h"
#include "ap/real/facts.h"
#include "ap/real/force.h"
#include "ap/real/walk.h"
#include "base/work.h"

enum {
    SHORT_HISTORY = 64, /* the depth that is gone through again for each remainder */
    MOST_ASKED = 4,
    NEARLY_LOG = 4,
    QUICK_BITS = 1 << 24,
    FACTORS_PER_POLL = 1 << 16
};

/* As many factors as fit a digit are taken at once. The product often comes to 0 early. */
static void reduce_factorial(AP_T z, uint64_t n, AP_const_T m) {
    AP_word word;
    AP_fromint_to(z, AP_cmp(m, AP_view_uint(&word, n)) > 0);
    for (uint64_t k = 2, next_poll = 0; k <= n && z->length > 0;) {
        XP_digit packed = k++;
        for (; k <= n && Digit_high(Digit_mul(packed, k)) == 0; k++) {
            packed *= k;
        }

        if (m->length == 1) {
            z->digits[0] = Digit_low(Digit_mul(z->digits[0], packed) % m->digits[0]);
            AP_normalize(z);
        } else {
            AP_mod_to(z, AP_mul_to(z, z, AP_view_uint(&word, packed)), m);
        }
        if (k > next_poll) {
            next_poll = k + FACTORS_PER_POLL / m->length;
            Work_poll();
        }
    }
}

/* Sets z to a number that is congruent to x, given such numbers for its operands. */
static void reduce(AP_T z, Real_T x, AP_const_T left, AP_const_T right, AP_const_T m) {
    AP_word word;
    switch (x->kind) {
    case TERM_RATIONAL:
        AP_mod_to(z, &x->exact->numerator, m);
        break;
    case TERM_FACTORIAL:
        reduce_factorial(z, (uint64_t)x->n, m);
        break;
    case TERM_AFFINE:
        AP_add_to(z, AP_mul_to(z, left, &x->fractions[1].numerator), &x->fractions[0].numerator);
        break;
    case TERM_POWER:
    case TERM_VAST_POWER:
        AP_powmod_to(z, left,
                     x->kind == TERM_POWER ? AP_view_int(&word, x->n) : &x->fractions[0].numerator,
                     m);
        break;
    case TERM_SUM:
        AP_copy_to(z, left);
        for (const Addend *next = x->addends->items; next < x->addends->items + x->addends->count;
             next++) {
            (next->subtracted ? AP_subi_to : AP_addi_to)(z, z, Addend_numerator(next));
        }
        break;
    default:
        (x->kind == TERM_ADD   ? AP_add_to
         : x->kind == TERM_SUB ? AP_sub_to
                               : AP_mul_to)(z, left, right);
    }
}

static AP_T reduce_graph(Real_T x, AP_const_T m) {
    const Walk *walk = Walk_graph(x);
    AP_T *remainders = SCOPE_ARRAY(AP_T, walk->order->count);
    AP_T z = NULL;
    for (size_t i = 0; i < walk->order->count; i++) {
        Real_T term = walk->order->items[i];
        z = remainders[i] = AP_temp();
        reduce(z, term, term->left ? remainders[Walk_place(walk, term->left)] : NULL,
               Term_right(term) ? remainders[Walk_place(walk, term->right)] : NULL, m);
        AP_mod_to(z, z, m);
        Work_poll();
    }
    return z;
}

/* A loop that takes a remainder at each step is better served by the exact value, which is kept. So
 * is a modulus that is nearly as long as that. */
static void force_if_better(Real_T x, AP_const_T m) {
    x->asked = (uint8_t)Size_min(x->asked + 1U, MOST_ASKED);
    if (x->depth > SHORT_HISTORY || x->asked == MOST_ASKED) {
        Force_within(x, QUICK_BITS);
    }
    if (Bound_less(Facts_length(x), Bound_of(m->length * XP_DIGIT_BITS, NEARLY_LOG))) {
        Force_within(x, Force_room(2));
    }
}

/* (a / d) % m is (a % md) / d. */
Fraction_const_T Remainder_find(Real_T x, AP_const_T m) {
    bool is_quotient = x->kind == TERM_DIV && x->right->integer && Real_exact(x->right) &&
                       x->right->exact->numerator.length > 0;
    AP_const_T divisor = is_quotient ? &x->right->exact->numerator : &AP_one;
    Real_T whole = is_quotient ? x->left : x;
    if (!whole->integer || whole->dropped) {
        return NULL;
    }

    AP_T modulus = AP_mul_to(AP_temp(), m, divisor);
    struct AP_T size = AP_view(modulus, false);
    force_if_better(whole, &size);
    AP_T remainder = reduce_graph(whole, &size);
    return Fraction_ratio_to(Fraction_temp(), AP_mod_to(remainder, remainder, modulus), divisor);
}
