/* The newest terms of the graph are written as quotients of polynomials, operands first. A term
 * that is too far down, or whose quotient would be too long, becomes a letter. */
#include "ap/real/simplify.h"

#include "ap/real/facts.h"
#include "ap/real/gap.h"
#include "ap/real/identities.h"

enum {
    MOST_TERMS = 600,
    EFFORT = 50000,
    EFFORT_PER_TERM = 5000,
    LONG_POWER_LOG = 14,
    LOW_EXPONENT = 8, /* of a power that is multiplied out, however long its put-off base is */
    LONGEST_BESIDE_PUT_OFF = 1 << 9 /* digits; longer arithmetic is left to forcing */
};

typedef struct Entry {
    Real_T term;
    Quotient quotient;
} Entry;

typedef struct Simplifier {
    Sheet sheet;
    long effort; /* what is left for the later terms */
    Entry *entries;
    size_t count;
} Simplifier;

/* A term that algebra does not look into: a packed sum, a ball, a long power or factorial, a
 * special constant or function of two operands, or the result of a method. */
static bool is_opaque(Real_T x) {
    bool is_long = x->kind == TERM_POWER && x->rational &&
                   !Bound_below(Facts_length(x), LONG_POWER_LOG) &&
                   (Real_exact(x->left) || x->n > LOW_EXPONENT || x->n < -LOW_EXPONENT);
    return is_long || x->kind == TERM_SUM || x->kind == TERM_BALL || x->kind == TERM_FACTORIAL ||
           x->kind == TERM_VAST_POWER || x->kind == TERM_CONSTANT || x->kind == TERM_APPLY ||
           x->kind == TERM_METHOD;
}

static const Quotient *find(const Simplifier *all, Real_T x) {
    for (size_t i = all->count; i-- > 0;) {
        if (all->entries[i].term == x || (is_opaque(x) && Term_same(all->entries[i].term, x))) {
            return &all->entries[i].quotient;
        }
    }
    return NULL;
}

static Quotient add_turns(Sheet *sheet, Quotient angle, Fraction_const_T turns) {
    return Quotient_add(sheet, angle, turns, Identity_pi(sheet));
}

/* The call of sin or cos whose angle the inverse function f recovers from x, or null. */
static Real_T undone_call(const Real_function *f, Real_T x) {
    if (f != &Function_atan) {
        return Term_calls(x, &Function_sin) || Term_calls(x, &Function_cos) ? x : NULL;
    }
    bool is_tangent = x->kind == TERM_DIV && Term_calls(x->left, &Function_sin) &&
                      Term_calls(x->right, &Function_cos) &&
                      Term_same(x->left->left, x->right->left);
    return is_tangent ? x->left : NULL;
}

/* With k the integer nearest to t / pi, asin(sin t) is (-1)^k (t - k pi), and atan(tan t) is
 * t - k pi. cos t is sin(t + pi/2). */
static bool undo_angle(Simplifier *all, const Real_function *f, Real_T x, Quotient *result) {
    Form form = Form_whole(x);
    bool plain = form.core && Form_sign(form.offset) == 0 && Fraction_is_integer(form.factor) &&
                 AP_is_unit(&form.factor->numerator);
    Real_T call = plain ? undone_call(f, form.core) : NULL;
    const Quotient *angle = call ? find(all, call->left) : NULL;
    if (!angle) {
        return false;
    }

    Fraction_const_T shift = Form_ratio(call->function == &Function_cos, 2);
    struct Ball_T rough = Term_rough(call->left);
    Ball_T turns = Ball_div(Ball_temp(), &rough, Ball_pi(Ball_temp(), ROUGH_BITS), ROUGH_BITS);
    Ball_T half = Ball_set_fraction(Ball_temp(), Form_sum(shift, Form_ratio(1, 2)), ROUGH_BITS);
    AP_T k = AP_temp();
    if (!Ball_floor(k, Ball_add(turns, turns, half, ROUGH_BITS))) {
        return false;
    }

    struct Fraction_T whole = Fraction_view(k);
    Fraction_const_T sign = Form_ratio(f != &Function_atan && AP_bit(k, 0) ? -1 : 1, 1);
    *result = Quotient_scale(
        &all->sheet, Form_product(sign, form.factor),
        add_turns(&all->sheet, *angle, Fraction_sub_to(Fraction_temp(), shift, &whole)));
    return true;
}

/* The sine or the cosine of an angle that an inverse function has taken from a right triangle. */
static bool solve_triangle(Simplifier *all, Real_T x, Quotient *result) {
    Sheet *sheet = &all->sheet;
    Real_T angle = x->left;
    bool from_tangent = Term_calls(angle, &Function_atan);
    bool from_other =
        Term_calls(angle, x->function == &Function_sin ? &Function_acos : &Function_asin);
    const Quotient *ratio = from_tangent || from_other ? find(all, angle->left) : NULL;
    if (!ratio) {
        return false;
    }

    Quotient square =
        Quotient_add(sheet, Quotient_constant(&Form_one), Form_ratio(from_tangent ? 1 : -1, 1),
                     Quotient_mul(sheet, *ratio, *ratio));
    *result = Quotient_power(sheet, Identity_root(sheet, square, 2), from_tangent ? -1 : 1);
    if (from_tangent && x->function == &Function_sin) {
        *result = Quotient_mul(sheet, *result, *ratio);
    }
    return true;
}

/* Beyond this, the two exponentials of a hyperbolic function are too far apart to count. */
static bool is_moderate(Real_T x) {
    struct Ball_T rough = Term_rough(x);
    return Bound_below(Ball_most(&rough), WIDEST_GAP_LOG);
}

/* acos x is pi/2 - asin x. */
static Quotient write_call(Simplifier *all, Real_T x, Quotient operand) {
    Sheet *sheet = &all->sheet;
    const Real_function *f = x->function == &Function_acos ? &Function_asin : x->function;

    Quotient result;
    if (f->hyperbolic && is_moderate(x->left)) {
        return Identity_hyperbolic(sheet, f, operand);
    }
    if ((f == &Function_sin || f == &Function_cos) && solve_triangle(all, x, &result)) {
        return result;
    }
    if ((f != &Function_asin && f != &Function_atan) || !undo_angle(all, f, x->left, &result)) {
        result = Identity_call(sheet, f, operand);
    }
    return f == x->function ? result
                            : add_turns(sheet, Quotient_scale(sheet, Form_ratio(-1, 1), result),
                                        Form_ratio(1, 2));
}

static Quotient write_constant(Sheet *sheet, Real_T x) {
    if (x->kind == TERM_SURD) {
        return Identity_root(sheet, Quotient_constant(Form_ratio(x->n, 1)), 2);
    }
    return x->kind == TERM_PI ? Identity_pi(sheet) : Quotient_constant(Real_exact(x));
}

/* The operands have been written. */
static Quotient write_term(Simplifier *all, Real_T x) {
    Sheet *sheet = &all->sheet;
    if (!x->left) {
        return write_constant(sheet, x);
    }

    Quotient left = *find(all, x->left);
    Quotient right = Term_right(x) ? *find(all, x->right) : left;
    switch (x->kind) {
    case TERM_AFFINE:
        return Quotient_add(sheet, Quotient_constant(&x->fractions[0]), &x->fractions[1], left);
    case TERM_POWER:
        return Quotient_power(sheet, left, x->n);
    case TERM_ROOT:
        return Identity_root(sheet, left, x->n);
    case TERM_CALL:
        return write_call(all, x, left);
    case TERM_MUL:
        return Quotient_mul(sheet, left, right);
    case TERM_DIV:
        return Quotient_mul(sheet, left, Quotient_power(sheet, right, -1));
    default:
        return Quotient_add(sheet, left, Form_ratio(x->kind == TERM_ADD ? 1 : -1, 1), right);
    }
}

/* No one term may use up the effort that the later ones need. */
static void enter(Simplifier *all, Real_T x, bool looked_into) {
    Sheet *sheet = &all->sheet;
    long allowed = sheet->effort = all->effort < EFFORT_PER_TERM ? all->effort : EFFORT_PER_TERM;
    Quotient quotient = {0};
    if (looked_into) {
        quotient = Identity_expand_roots(sheet, write_term(all, x));
    }
    all->effort -= allowed - sheet->effort;

    bool written = looked_into && !sheet->failed;
    sheet->failed = false;
    all->entries[all->count++] = (Entry){x, written ? quotient : Identity_term(sheet, x)};
}

/* The shallower operand goes first, so that a long history does not crowd it out. */
static Real_T next_operand(const Simplifier *all, Real_T x) {
    Real_T left = x->left && !find(all, x->left) ? x->left : NULL;
    Real_T right = Term_right(x) && !find(all, x->right) ? x->right : NULL;
    return !left || (right && right->depth < left->depth) ? right : left;
}

/* Each term on the path can add two operands after the limit is reached. */
Proof Simplify(Real_T x) {
    Fraction_T result = Fraction_temp();
    Scope scope = Scope_open();
    Simplifier all = {.sheet.longest = x->deferred ? LONGEST_BESIDE_PUT_OFF : SIZE_MAX,
                      .effort = EFFORT,
                      .entries = SCOPE_ARRAY(Entry, 3 * MOST_TERMS)};
    Real_T *path = SCOPE_ARRAY(Real_T, MOST_TERMS + 1);

    size_t length = 0;
    for (path[length++] = x; length > 0;) {
        bool opaque = is_opaque(path[length - 1]);
        Real_T operand = opaque ? NULL : next_operand(&all, path[length - 1]);
        if (!operand) {
            enter(&all, path[--length], !opaque);
        } else if (all.count + length < MOST_TERMS) {
            path[length++] = operand;
        } else {
            enter(&all, operand, !operand->left && !is_opaque(operand));
        }
    }

    all.sheet.effort = EFFORT_PER_TERM;
    Quotient whole = Identity_cancel_logarithms(&all.sheet, *find(&all, x));
    all.sheet.effort = EFFORT_PER_TERM;
    Fraction_const_T exact = Quotient_fraction(&all.sheet, whole);
    Proof proof = {exact ? Fraction_copy_to(result, exact) : NULL,
                   exact ? Form_sign(exact) : Quotient_sign(whole)};
    Scope_close(scope);
    return proof;
}
