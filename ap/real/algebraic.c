#include "ap/real/algebraic.h"

enum { TAG_RE = 60, TAG_IM = 61, POINT_ITEMS = 2, LEAST_ITEMS = POINT_ITEMS + 2 };

static Real_T integer_term(AP_const_T n) {
    struct Fraction_T view = Fraction_view(n);
    return Term_rational(&view);
}

/* The last item stands in the place of a link. */
Real_T Algebraic_coefficients(const Poly *p) {
    Real_T list = integer_term(Poly_lead(p));
    for (size_t k = Poly_degree(p); k-- > 0;) {
        list = Term_pair(integer_term(&p->terms[k]), list);
    }
    return list;
}

/* Returns the first item, and moves on to the rest, or to null. */
static Real_T take_item(Real_T *list) {
    Real_T link = *list;
    REQUIRE(link);
    *list = link->kind == TERM_PAIR ? link->right : NULL;
    return link->kind == TERM_PAIR ? link->left : link;
}

static Real_T midpoint_term(Ball_const_T x) {
    AP_T above = AP_temp();
    long exponent = Ball_midpoint(above, x);
    AP_lshift_to(above, above, exponent > 0 ? (size_t)exponent : 0);
    AP_T below = AP_lshift_to(AP_temp(), &AP_one, exponent < 0 ? (size_t)-exponent : 0);
    return Term_rational(Fraction_ratio_to(Fraction_temp(), above, below));
}

/* For a fraction whose denominator is a power of 2. */
static void set_exactly(Ball_T z, Fraction_const_T x) {
    Ball_set_integer(z, &x->numerator, BALL_EXACT);
    Ball_scale(z, z, -(long)AP_trailing_zeros(&x->denominator));
}

/* The length of a definition, or 0 if an item is of the wrong kind. */
static size_t count_items(Real_T list) {
    size_t count = 0;
    for (; list; count++) {
        Fraction_const_T item = Real_exact(take_item(&list));
        if (!item || (count < POINT_ITEMS ? AP_popcount(&item->denominator) != 1
                                          : !Fraction_is_integer(item))) {
            return 0;
        }
    }
    return count;
}

/* Sets the polynomial of a definition, and returns an enclosure of its root, or null. */
static CBall_T read_root(Newton *newton, Real_T list) {
    size_t count = count_items(list);
    if (count < LEAST_ITEMS) {
        return NULL;
    }

    CBall_T point = CBall_temp();
    set_exactly(&point->re, take_item(&list)->exact);
    set_exactly(&point->im, take_item(&list)->exact);
    Poly *p = Poly_temp(count - POINT_ITEMS);
    for (size_t k = 0; k < p->count; k++) {
        AP_const_T term = &take_item(&list)->exact->numerator;
        p->terms[k] = AP_view(term, term->negative);
    }

    *newton = Newton_prepare(p);
    CBall_T root = CBall_temp();
    return AP_sign(p->terms) != 0 && Newton_enclose_from(root, *newton, point) ? root : NULL;
}

static bool is_valid(Real_T definition) {
    Scope scope = Scope_open();
    Newton newton;
    bool valid = read_root(&newton, definition) != NULL;
    Scope_close(scope);
    return valid;
}

static Ball_T part_of(CBall_T root, size_t part) {
    return part == 0 ? &root->re : &root->im;
}

/* The accuracy of an enclosure that gives so many bits of a part, which may be the smaller. */
static size_t accuracy_for(CBall_T root, size_t part, size_t bits) {
    Bound size = Ball_most(part_of(root, part));
    return bits + (Bound_is_zero(size) ? 0 : (size_t)(CBall_most(root).exponent - size.exponent));
}

static Ball_T find_part(Ball_T z, Real_T definition, size_t part, size_t bits) {
    Scope scope = Scope_open();
    Newton newton;
    CBall_T root = read_root(&newton, definition);
    REQUIRE(root);

    Newton_refine(root, newton, accuracy_for(root, part, bits));
    Ball_set(z, part_of(root, part), bits);
    Scope_close(scope);
    return z;
}

/* One part of a root is not enough for Newton's method to go on from, so `known` is of no use. */
static Ball_T find_re(Ball_T z, Real_T definition, Ball_const_T known, size_t bits) {
    (void)known;
    return find_part(z, definition, 0, bits);
}

static Ball_T find_im(Ball_T z, Real_T definition, Ball_const_T known, size_t bits) {
    (void)known;
    return find_part(z, definition, 1, bits);
}

const Real_method Method_root_re = {.tag = TAG_RE, .ball = find_re, .is_valid = is_valid};
const Real_method Method_root_im = {.tag = TAG_IM, .ball = find_im, .is_valid = is_valid};

void Algebraic_fill(Real_T parts[2], CBall_T root, Newton newton, Real_T coefficients) {
    for (size_t part = 0; part < 2; part++) {
        while (!parts[part] && Newton_accuracy(root) < accuracy_for(root, part, ROUGH_BITS)) {
            Newton_refine(root, newton,
                          Ball_sign(part_of(root, part)) == 0
                              ? 2 * Newton_accuracy(root)
                              : accuracy_for(root, part, ROUGH_BITS));
        }
    }

    Real_T rest = Term_pair(midpoint_term(&root->im), coefficients);
    Real_T definition = Term_pair(midpoint_term(&root->re), rest);
    parts[0] = parts[0] ? parts[0] : Term_method(&Method_root_re, definition, &root->re);
    parts[1] = parts[1] ? parts[1] : Term_method(&Method_root_im, definition, &root->im);
}
