/* Working out the graph in balls, without recursion.
 *
 * A term keeps its fine ball, so one that is shared is worked out once for each precision, and a
 * later question starts from where an earlier one got to. The ball is freed as soon as nothing can
 * want it at that precision again, so a long history does not hold a long number in each of its
 * terms. */
#include <stdlib.h>

#include "ap/ball/short.h"
#include "ap/real/addends.h"
#include "ap/real/function.h"
#include "ap/real/gap.h"
#include "ap/real/method.h"
#include "ap/real/special.h"
#include "ap/real/walk.h"
#include "ap/special/special.h"
#include "base/work.h"

enum {
    SHALLOW = 32,    /* a graph no deeper than this is cheap to work out again */
    SPARE_COPIES = 8 /* of a number, that the work on it may need at the least */
};

static Ball_operation *const operations[] = {
    [TERM_ADD] = Ball_add, [TERM_SUB] = Ball_sub, [TERM_MUL] = Ball_mul, [TERM_DIV] = Ball_div};

Ball_operation *Term_operation(Term_kind kind) {
    return operations[kind];
}

static bool is_ready(Real_T x, size_t bits) {
    return !x || bits <= ROUGH_BITS || (x->fine && x->fine->bits >= bits);
}

static struct Ball_T view_of(Real_T x, size_t bits) {
    if (bits > ROUGH_BITS) {
        return Ball_view(&x->fine->ball, bits);
    }
    return Term_rough(x);
}

static void compute_affine(Ball_T z, Real_T x, Ball_const_T core, size_t bits) {
    Fraction_const_T factor = &x->fractions[1];
    struct Ball_T numerator = Ball_view_integer(&factor->numerator);
    struct Ball_T denominator = Ball_view_integer(&factor->denominator);

    Ball_mul(z, core, &numerator, bits);
    if (!Fraction_is_integer(factor)) {
        Ball_div(z, z, &denominator, bits);
    }
    Ball_add(z, z, Ball_set_fraction(Ball_temp(), &x->fractions[0], bits), bits);
}

static void compute_constant(Ball_T z, Real_T x, size_t bits) {
    if (x->kind == TERM_RATIONAL) {
        Ball_set_fraction(z, x->exact, bits);
    } else if (x->kind == TERM_FACTORIAL) {
        AP_word word;
        Ball_gamma(z, Ball_set_integer(z, AP_view_uint(&word, (uint64_t)x->n + 1), BALL_EXACT),
                   bits);
    } else if (x->kind == TERM_CONSTANT) {
        (x->n == SPECIAL_CATALAN ? Ball_catalan : Ball_euler_gamma)(z, bits);
    } else if (x->kind == TERM_BALL) {
        Ball_set(z, &(struct Ball_T){x->fractions[0].numerator, x->n, Term_facts(x)->radius}, bits);
    } else if (x->kind == TERM_PI) {
        Ball_pi(z, bits);
    } else {
        Ball_sqrt(z, Ball_set_long(z, x->n), bits);
    }
}

/* exp(n ln |x|), with the sign of x^n. The logarithm of the result may be as large as 2^60. */
static Ball_T compute_vast_power(Ball_T z, Ball_const_T x, AP_const_T n, size_t bits) {
    struct Ball_T exponent = Ball_view_integer(n);
    size_t working = bits + XP_DIGIT_BITS;
    Ball_exp(z, Ball_mul(z, Ball_ln(z, Ball_abs(z, x), working), &exponent, working), bits);
    return x->mantissa.negative && AP_bit(n, 0) ? Ball_neg(z, z) : z;
}

/* Returns a temporary. The operands of x are ready. */
static Ball_T compute(Real_T x, size_t bits) {
    Ball_T z = Ball_temp();
    if (x->free) {
        return Ball_whole(z);
    }
    if (!x->left) {
        compute_constant(z, x, bits);
        return z;
    }
    if (x->kind == TERM_METHOD) {
        struct Ball_T known = x->fine ? view_of(x, BALL_EXACT) : Term_rough(x);
        return x->method->ball(z, x->left, &known, bits);
    }

    struct Ball_T left = view_of(x->left, bits);
    if (Term_right(x)) {
        struct Ball_T right = view_of(x->right, bits);
        return x->kind == TERM_APPLY ? Special_ball(z, x, &left, &right, bits)
                                     : operations[x->kind](z, &left, &right, bits);
    }

    switch (x->kind) {
    case TERM_AFFINE:
        compute_affine(z, x, &left, bits);
        return z;
    case TERM_POWER:
        return Ball_powi(z, &left, x->n, bits);
    case TERM_VAST_POWER:
        return compute_vast_power(z, &left, &x->fractions[0].numerator, bits);
    case TERM_SUM:
        Addends_add_to(Ball_set(z, &left, bits), x->addends, bits);
        return z;
    case TERM_ROOT:
        return Ball_root(z, &left, x->n, bits);
    default:
        return x->function->ball(z, &left, bits);
    }
}

/* For a ball whose digits are already the term's. */
static void describe_rough(Real_T x, Ball_const_T rough) {
    x->length = (uint8_t)rough->mantissa.length;
    x->negative = rough->mantissa.negative;
    x->scale = rough->scale;
    x->radius = rough->radius;
}

void Term_set_rough(Real_T x, Ball_const_T ball) {
    struct Ball_T rough = Ball_view(ball, ROUGH_BITS);
    for (size_t i = 0; i < ROUGH_DIGITS; i++) {
        x->digits[i] = i < rough.mantissa.length ? rough.mantissa.digits[i] : 0;
    }
    describe_rough(x, &rough);
    Gap_note(x);
}

static bool is_vast(Real_T x) {
    enum { VAST_SCALE_LOG = 50 };
    return llabs(x->scale) >> VAST_SCALE_LOG > 0;
}

/* A rational that is too large for a ball still has remainders, so it is no error until its size is
 * asked for. */
static void start_vast(Real_T x) {
    TRY {
        Term_set_rough(x, compute(x, ROUGH_BITS));
    }
    EXCEPT(Ball_Overflow) {
        Term_set_rough(x, &(struct Ball_T){.radius = BOUND_INFINITE});
    }
    END_TRY;
}

/* The commonest terms need no temporary, since these operations only store their results. */
static void start_plainly(Real_T x) {
    struct Ball_T z = {.mantissa = {x->digits, .capacity = ROUGH_DIGITS}};
    if (x->kind == TERM_RATIONAL) {
        Ball_set_fraction(&z, x->exact, ROUGH_BITS);
    } else if (x->kind == TERM_SURD) {
        AP_word word;
        struct Ball_T square = Ball_view_long(&word, x->n);
        Short_sqrt(&z, &square);
    } else {
        struct Ball_T left = Term_rough(x->left);
        struct Ball_T right = Term_rough(x->right);
        operations[x->kind](&z, &left, &right, ROUGH_BITS);
    }
    describe_rough(x, &z);
    Gap_note(x);
}

void Term_add_to_rough(Real_T x, Ball_const_T ball, bool subtracted) {
    struct Ball_T rough = Term_rough(x);
    rough.mantissa.capacity = ROUGH_DIGITS;
    describe_rough(x, (subtracted ? Ball_sub : Ball_add)(&rough, &rough, ball, ROUGH_BITS));
}

void Term_start(Real_T x) {
    if (x->kind == TERM_RATIONAL || x->kind == TERM_SURD ||
        (x->kind >= TERM_ADD && x->kind <= TERM_DIV && !x->free && !is_vast(x->left) &&
         !is_vast(x->right))) {
        start_plainly(x);
        return;
    }

    Scope scope = Scope_open();
    if (x->rational) {
        start_vast(x);
    } else {
        Term_set_rough(x, compute(x, ROUGH_BITS));
    }
    Scope_close(scope);
}

static bool is_held(Real_T x) {
    return x->references > x->uses;
}

/* The operands of a term that the user holds stay ready, since algebra on it reuses them. So does
 * one with a better ball than this user took: a later question may go back as far as that. And so
 * do the numbers in a definition, which its method has yet to read. */
static void note_use(Real_T user, Real_T operand, size_t bits) {
    if (operand && operand->fine && !is_held(user) && !user->free && operand->fine->bits == bits &&
        ++operand->served >= operand->uses && !is_held(operand)) {
        Term_drop_fine(operand);
    }
}

static void refine(Real_T x, size_t bits) {
    Scope scope = Scope_open();
    Ball_T ball = compute(x, bits);
    Fine *fine = Heap_alloc(sizeof *fine);
    *fine = (Fine){*ball, bits};
    *ball = (struct Ball_T){0};
    Scope_close(scope);

    Term_drop_fine(x);
    x->fine = fine;
    x->served = 0;
    Term_set_rough(x, &fine->ball);
    note_use(x, x->left, bits);
    note_use(x, Term_right(x), bits);
}

/* The deeper operand goes first, so that few balls wait for their partners. */
static Real_T next_operand(Real_T x, size_t bits) {
    Real_T right = Term_right(x);
    if (is_ready(right, bits)) {
        return is_ready(x->left, bits) ? NULL : x->left;
    }
    return is_ready(x->left, bits) || right->depth > x->left->depth ? right : x->left;
}

/* A deep graph is worked out only at powers of two. Then questions that each need a little more
 * than the last cost no more in all than twice the last one does. */
struct Ball_T Term_evaluate(Real_T x, size_t bits) {
    if (is_ready(x, bits)) {
        return view_of(x, bits);
    }
    AP_require_bits((double)bits * SPARE_COPIES);
    if (x->depth > SHALLOW) {
        bits = (size_t)1 << (XP_DIGIT_BITS - Digit_leading_zeros(bits - 1));
    }

    Scope scope = Scope_open();
    Terms *path = Terms_temp();
    for (Terms_push(path, x); path->count > 0;) {
        Real_T operand = next_operand(Terms_top(path), bits);
        if (operand) {
            Terms_push(path, operand);
        } else {
            Work_poll();
            refine(path->items[--path->count], bits);
        }
    }
    Scope_close(scope);
    return view_of(x, bits);
}

Ball_T Real_ball_to(Ball_T z, Real_T x, size_t bits) {
    REQUIRE(x);

    struct Ball_T ball = Term_evaluate(x, bits);
    return Ball_set(z, &ball, bits);
}
