#include "ap/real/history.h"

#include <math.h>

#include "ap/real/addends.h"
#include "ap/real/facts.h"
#include "ap/real/force.h"
#include "ap/real/gap.h"
#include "base/mem.h"

enum {
    PACKED_DEPTH = 600, /* a shorter sum stays open to algebra */
    LONG_HISTORY = 1024,
    SHORT_HISTORY = 8,
    LEAST_KEPT_BITS =
        1 << 14, /* an exact value so short is always kept; a longer one if there is room */
    MOST_KEPT_BITS = 1 << 21,
    WORKING_COPIES = 10,
    GUARD_BITS = 24,
    SPARE_BITS = 320,          /* for what the later steps will lose */
    MOST_WHOLE_BITS = 1 << 12, /* before the point, that are kept besides */
    EFFORT_LOG = 34            /* of the bits in all the terms, when a ball is made */
};

#define MOST_HISTORY (INT64_C(2) << 30)

/* Makes a sum of two terms one of a term and addends. It takes over those of its operand, if
 * nothing else uses that. */
static void pack(Real_T x) {
    bool swapped = x->kind == TERM_ADD && x->right->depth > x->left->depth;
    Real_T rest = swapped ? x->right : x->left;
    Real_T last = swapped ? x->left : x->right;
    Addend addend;
    if (!Addend_from(&addend, last, x->kind == TERM_SUB)) {
        return;
    }

    bool merges = rest->kind == TERM_SUM && rest->references == 1 &&
                  rest->rational == x->rational && rest->addends->count < MOST_ADDENDS;
    Addends *fresh = NULL;
    Addends **addends = merges ? &rest->addends : &fresh;
    Addends_append(addends, addend);

    x->kind = TERM_SUM;
    x->addends = *addends;
    x->left = merges ? rest->left : rest;
    if (merges) {
        rest->addends = NULL;
        rest->left = NULL;
        Term_detach(rest);
    }
    Term_detach(last);
}

static bool has_outgrown(Real_T x) {
    const Context *context = &Context_current;
    long limit = (long)context->limit;
    long free = limit - context->taken;
    bool is_short = limit > 0 && context->history > limit / 16 &&
                    free < limit / (x->depth < LONG_HISTORY ? 8 : 4);
    return is_short || (context->history > MOST_HISTORY && x->depth >= LONG_HISTORY);
}

static bool is_packed_sum(Real_T x) {
    return (x->kind == TERM_ADD || x->kind == TERM_SUB) &&
           (x->left->kind == TERM_SUM || x->right->kind == TERM_SUM);
}

/* The precision rises until the ball is good, or no longer gets better, or is surely about 0. */
static struct Ball_T last_ball(Real_T x) {
    struct Ball_T ball = Term_rough(x);
    int64_t whole = Term_has_sign(x) ? Ball_size(&ball).exponent : 0;
    size_t wanted = Context_current.kept_bits + GUARD_BITS +
                    (whole > 0 && whole < MOST_WHOLE_BITS ? (size_t)whole : 0);
    /* A sum of functions loses few bits at each step, and costs much to work out again. */
    if (!x->rational && is_packed_sum(x) &&
        Ball_accuracy(&ball) >= (long)Context_current.kept_bits + (x->dropped ? 0 : GUARD_BITS) &&
        whole < GUARD_BITS) {
        return ball;
    }

    size_t most_bits = ((size_t)1 << EFFORT_LOG) / x->depth;
    for (size_t bits = wanted + SPARE_BITS + XP_DIGIT_BITS;; bits *= 2) {
        Bound before = ball.radius;
        ball = Term_evaluate(x, bits);
        bool stalled = x->dropped && bits > x->leaf_bits &&
                       ball.radius.exponent + GUARD_BITS > before.exponent;
        if (Ball_accuracy(&ball) >= (long)(wanted + SPARE_BITS) || stalled || bits > most_bits ||
            (Ball_sign(&ball) == 0 &&
             Bound_below(ball.radius, -4 * (int64_t)(wanted + SPARE_BITS)))) {
            return ball;
        }
    }
}

/* Only a plain sum is quick to work out at any length. */
static bool force_if_short(Real_T x) {
    double room = is_packed_sum(x) ? fmin(Force_room(WORKING_COPIES), MOST_KEPT_BITS) : 0;
    TRY {
        Force_within(x, fmax(LEAST_KEPT_BITS, room));
    }
    EXCEPT(Mem_Failed) {
        /* A ball needs less. */
    }
    END_TRY;
    return Real_exact(x) != NULL;
}

Real_T History_tend(Real_T x) {
    if (x->depth < SHORT_HISTORY || x->free) {
        return x;
    }

    Real_T deeper = Term_right(x) && x->right->depth > x->left->depth ? x->right : x->left;
    if (deeper->depth > PACKED_DEPTH && (deeper->kind == TERM_ADD || deeper->kind == TERM_SUB)) {
        pack(deeper);
    }
    if (!has_outgrown(x) || (x->rational && force_if_short(x))) {
        return x;
    }

    struct Ball_T ball = last_ball(x);
    return Term_ball(&ball, x->rational, x->integer, Facts_residue(x));
}

/* The place for one more addend, if x is a sum that nothing shares and that has room; else null. */
static Addend *next_addend(Real_T x) {
    if (x->references > 1 || x->depth <= PACKED_DEPTH || x->fine || x->free || has_outgrown(x)) {
        return NULL;
    }
    if (x->kind == TERM_ADD || x->kind == TERM_SUB) {
        pack(x);
    }
    if (x->kind != TERM_SUM || x->addends->count == MOST_ADDENDS) {
        return NULL;
    }

    Addends_reserve(&x->addends);
    return &x->addends->items[x->addends->count];
}

/* Takes in the addend that has been written there. What may raise comes first. */
static void extend(Real_T x, const Addend *addend, Ball_const_T ball, bool subtracted) {
    Gap_note_addend(x, ball);
    Term_add_to_rough(x, ball, subtracted);

    x->addends->count++;
    x->depth += x->depth < UINT32_MAX;
    x->leaf_bits = (uint32_t)Size_max(x->leaf_bits, ADDEND_BITS);
    if (x->rational) {
        Facts_note_addend(x, addend);
    }
}

bool History_add_fraction(Real_T x, Fraction_const_T y, bool subtracted) {
    Addend *addend = next_addend(x);
    if (!addend || !Addend_from_fraction(addend, 0, y, subtracted)) {
        return false;
    }

    XP_digit digits[ROUGH_DIGITS];
    struct Ball_T ball = {.mantissa = {digits, .capacity = ROUGH_DIGITS}};
    extend(x, addend, Ball_set_fraction(&ball, y, ROUGH_BITS), subtracted);
    return true;
}

bool History_add_real(Real_T x, Real_T y, bool subtracted) {
    Addend *addend = x->rational || y->rational ? NULL : next_addend(x);
    if (!addend || !Addend_from(addend, y, subtracted)) {
        return false;
    }

    struct Ball_T ball = Term_rough(y);
    x->gap = (uint32_t)Size_max(x->gap, y->gap);
    extend(x, addend, &ball, subtracted);
    return true;
}
