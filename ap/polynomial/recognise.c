/* Let a be the lead of p. Then a times a root is an algebraic integer. So a part of a root that is
 * rational is a multiple of 1 / 2a, and so are the sum and the product of the roots of a quadratic
 * factor. The digits show which multiple it would be, and exact arithmetic decides. */
#include "ap/polynomial/isolate.h"

#include "base/progress.h"
#include "base/work.h"

enum { SPARE_BITS = 40 }; /* so that a wrong candidate is rare */

/* The points whose real or imaginary part is `level`. On it p is 0 just where `crossings` is, as a
 * polynomial in the other part times the denominator of the level. */
typedef struct Line {
    size_t part;
    Fraction_const_T level;
    const Poly *crossings;
    struct Line *next;
} Line;

typedef struct Recogniser {
    Newton newton;
    AP_const_T unit; /* 2a */
    Line *lines;     /* those that have been worked out */
} Recogniser;

static Ball_const_T part_of(const Poly_root *root, size_t part) {
    return part == 0 ? &root->enclosure->re : &root->enclosure->im;
}

static size_t whole_bits(const Poly_root *root) {
    return Bound_whole_bits(CBall_most(root->enclosure), BALL_EXACT);
}

static size_t precision_of(const Poly_root *root) {
    return Newton_accuracy(root->enclosure) + XP_DIGIT_BITS;
}

/* Makes the enclosure narrow enough to tell the multiples apart, once it has been multiplied by a
 * number with so many bits. */
static void sharpen(const Recogniser *all, Poly_root *root, size_t more_bits) {
    Newton_refine(root->enclosure, all->newton,
                  AP_bit_length(all->unit) + whole_bits(root) + more_bits + SPARE_BITS);
}

/* The multiple of 1 / 2a that a narrow ball, which is not a point, may hold; or null. */
static Fraction_const_T find_candidate(const Recogniser *all, Ball_const_T x, size_t bits) {
    struct Ball_T unit = Ball_view_integer(all->unit);
    AP_T multiple = AP_temp();
    bool is_between = Ball_floor(multiple, Ball_mul(Ball_temp(), x, &unit, bits));
    return is_between ? NULL : Fraction_ratio_to(Fraction_temp(), multiple, all->unit);
}

/* Whether the polynomial with these coefficients divides p. */
static bool is_factor(const Recogniser *all, size_t count, const Fraction_const_T *coefficients) {
    Scope scope = Scope_open();
    bool divides = Poly_divide(all->newton.p, Poly_from_fractions(count, coefficients)) != NULL;
    Scope_close(scope);
    return divides;
}

/* Whether the form is within a few radii of a part of the root. A root of p whose parts both are is
 * that root. */
static bool is_near(const Poly_root *root, size_t part, Closed_form form) {
    Scope scope = Scope_open();
    Ball_T x = Ball_temp();
    Ball_T surd = Ball_temp();
    size_t bits = precision_of(root);
    for (Ball_whole(x); Bound_less(CBall_radius(root->enclosure), x->radius); bits *= 2) {
        Ball_set_fraction(x, form.offset, bits);
        if (form.sign != 0) {
            Ball_sqrt(surd, Ball_set_fraction(surd, form.square, bits), bits);
            (form.sign > 0 ? Ball_add : Ball_sub)(x, x, surd, bits);
        }
    }

    bool near = Ball_sign(Ball_sub(x, x, part_of(root, part), bits)) == 0;
    Scope_close(scope);
    return near;
}

static void try_linear(const Recogniser *all, Poly_root *root) {
    Fraction_const_T x = find_candidate(all, part_of(root, 0), precision_of(root));
    struct Fraction_T one = Fraction_view(&AP_one);
    if (x && is_factor(all, 2, (Fraction_const_T[]){&one, Fraction_neg_to(Fraction_temp(), x)})) {
        root->parts[0].offset = x;
    }
}

/* If x and y seem to be the roots of a factor t^2 - sum t + product, returns the greater as it
 * would be if they were real. y is x for a root and its conjugate. */
static Closed_form find_quadratic(const Recogniser *all, Poly_root *x, Poly_root *y) {
    size_t bits = Size_max(precision_of(x), precision_of(y));
    Scope scope = Scope_open();
    bool may_be =
        find_candidate(all, Ball_add(Ball_temp(), part_of(x, 0), part_of(y, 0), bits), bits);
    Scope_close(scope);
    if (!may_be) {
        return (Closed_form){0};
    }

    sharpen(all, x, whole_bits(y));
    sharpen(all, y, whole_bits(x));
    bits = Size_max(precision_of(x), precision_of(y));
    CBall_T other = CBall_conj(CBall_temp(), y->enclosure);
    Fraction_const_T sum =
        find_candidate(all, &CBall_add(CBall_temp(), x->enclosure, other, bits)->re, bits);
    Fraction_const_T product =
        find_candidate(all, &CBall_mul(CBall_temp(), x->enclosure, other, bits)->re, bits);
    struct Fraction_T one = Fraction_view(&AP_one);
    if (!sum || !product ||
        !is_factor(all, 3,
                   (Fraction_const_T[]){&one, Fraction_neg_to(Fraction_temp(), sum), product})) {
        return (Closed_form){0};
    }

    AP_word word;
    struct Fraction_T two = Fraction_view(AP_view_int(&word, 2));
    Fraction_T middle = Fraction_div_to(Fraction_temp(), sum, &two);
    Fraction_T square = Fraction_mul_to(Fraction_temp(), middle, middle);
    return (Closed_form){middle, Fraction_sub_to(square, square, product), 1};
}

static void try_real_pair(const Recogniser *all, Poly_root *x, Poly_root *y) {
    Closed_form form = find_quadratic(all, x, y);
    if (!form.offset || AP_sign(&form.square->numerator) < 0) {
        return;
    }

    Closed_form other = {form.offset, form.square, -1};
    bool x_is_greater = is_near(x, 0, form);
    if (is_near(x_is_greater ? y : x, 0, other) && (x_is_greater || is_near(y, 0, form))) {
        x->parts[0] = x_is_greater ? form : other;
        y->parts[0] = x_is_greater ? other : form;
    }
}

static bool try_conjugates(const Recogniser *all, Poly_root *root) {
    Closed_form form = find_quadratic(all, root, root);
    if (!form.offset || AP_sign(&form.square->numerator) > 0) {
        return false;
    }

    Closed_form re = {.offset = form.offset};
    Closed_form im = {Fraction_temp(), Fraction_neg_to(Fraction_temp(), form.square), 1};
    if (!is_near(root, 0, re) || !is_near(root, 1, im)) {
        return false;
    }
    root->parts[0] = re;
    root->parts[1] = im;
    return true;
}

/* With the level n / d, a horizontal line has d^degree p((t + ni) / d), and a vertical one the same
 * for p(it) and -n. That is 0 for a real t where both its parts are. */
static const Poly *find_crossings(const Poly *p, size_t part, Fraction_const_T level) {
    Poly *parts[] = {Poly_temp(p->count), Poly_temp(p->count)};
    AP_T power = AP_fromint_to(AP_temp(), 1);
    for (size_t k = p->count; k-- > 0;) {
        size_t quarters = part == 0 ? k % 4 : 0;
        AP_T term = AP_mul_to(&parts[quarters % 2]->terms[k], &p->terms[k], power);
        if (quarters >= 2) {
            AP_neg_to(term, term);
        }
        AP_mul_to(power, power, &level->denominator);
    }

    struct AP_T shift = AP_view(&level->numerator, level->numerator.negative != (part == 0));
    AP_T re = parts[0]->terms;
    AP_T im = parts[1]->terms;
    AP_T product = AP_temp();
    for (size_t done = 0; done < p->count && shift.length > 0; done++) {
        for (size_t k = Poly_degree(p); k-- > done;) {
            AP_sub_to(&re[k], &re[k], AP_mul_to(product, &im[k + 1], &shift));
            AP_add_to(&im[k], &im[k], AP_mul_to(product, &re[k + 1], &shift));
        }
        Work_poll();
    }
    return Poly_gcd(Poly_make_primitive(parts[0]), Poly_make_primitive(parts[1]));
}

static const Line *find_line(Recogniser *all, size_t part, Fraction_const_T level) {
    for (const Line *line = all->lines; line; line = line->next) {
        if (line->part == part && Fraction_cmp(line->level, level) == 0) {
            return line;
        }
    }

    Line *line = SCOPE_ARRAY(Line, 1);
    *line = (Line){part, level, find_crossings(all->newton.p, part, level), all->lines};
    return all->lines = line;
}

/* The sign of the crossings at two radii or so to one side of the root, where they are not 0. */
static int sign_beside(const Line *line, const Poly_root *root, int side) {
    Scope scope = Scope_open();
    size_t bits = precision_of(root);
    struct Ball_T scale = Ball_view_integer(&line->level->denominator);
    CBall_T x = CBall_temp();
    Ball_scale(&x->re, Ball_set_long(&x->re, side), CBall_radius(root->enclosure).exponent + 1);
    Ball_mul(&x->re, Ball_add(&x->re, &x->re, part_of(root, 1 - line->part), bits), &scale, bits);

    CBall_T value = CBall_temp();
    while (Ball_sign(&Poly_evaluate(value, line->crossings, x, bits)->re) == 0) {
        bits *= 2;
    }
    int sign = Ball_sign(&value->re);
    Scope_close(scope);
    return sign;
}

/* The crossings are simple roots, and no other root of p is this near. */
static void try_line(Recogniser *all, Poly_root *root, size_t part) {
    Fraction_const_T level = find_candidate(all, part_of(root, part), precision_of(root));
    const Line *line = level ? find_line(all, part, level) : NULL;
    if (line && sign_beside(line, root, -1) != sign_beside(line, root, 1)) {
        root->parts[part].offset = level;
    }
}

static bool is_unknown_real(const Poly_root *root) {
    return CBall_is_real(root->enclosure) && !root->parts[0].offset;
}

void Poly_recognise(Poly_root *roots, size_t count, Newton newton) {
    Recogniser all = {newton, AP_lshift_to(AP_temp(), Poly_lead(newton.p), 1), NULL};
    Scope scope = Scope_open();
    Progress progress;
    Progress_begin(&progress);
    for (size_t i = 0; i < count; i++) {
        sharpen(&all, &roots[i], 0);
        Progress_set(&progress, i, count);
    }
    Scope_close(scope);

    for (Poly_root *root = roots; root < roots + count; root++) {
        if (CBall_is_real(root->enclosure)) {
            root->parts[1].offset = Fraction_temp();
            try_linear(&all, root);
        } else if (!try_conjugates(&all, root)) {
            try_line(&all, root, 0);
            try_line(&all, root, 1);
        }

        for (Poly_root *other = roots; other < root && is_unknown_real(root); other++) {
            if (is_unknown_real(other)) {
                try_real_pair(&all, root, other);
            }
        }
        Work_poll();
    }
}
