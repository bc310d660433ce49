/* Making the roots of a polynomial into reals, and putting them in order. */
#include "ap/real/roots.h"

#include "ap/polynomial/isolate.h"
#include "ap/real/algebraic.h"
#include "ap/real/form.h"
#include "base/work.h"

enum {
    PROOF_EFFORT = 1 << 23, /* the most bits, times the degree, to show two real parts equal */
    PATIENT_BITS = 1 << 14, /* how far they are compared if that is not enough */
    PATIENT_LEAVES = 4      /* and further, in lengths of their longest exact number */
};

/* A real root, or one above the axis, which stands for its conjugate too. */
typedef struct Root {
    Real_T re;
    Real_T im;
    size_t repeats;
} Root;

/* The sizes are those of the polynomial that has each root once, and none at 0. */
typedef struct Roots {
    Root *items;
    size_t count;
    size_t degree;
    double measure; /* at least log2 of its lead times all its roots outside the unit circle */
} Roots;

static Real_T closed_term(Closed_form form) {
    Real_T x = form.offset ? Term_rational(form.offset) : NULL;
    if (form.sign != 0) {
        x = (form.sign > 0 ? Algebra_add : Algebra_sub)(x, Algebra_surd(form.square));
    }
    return x;
}

static void add_roots(Roots *all, const Poly *factor, size_t repeats) {
    Newton newton = Newton_prepare(factor);
    Poly_root *found = SCOPE_ARRAY(Poly_root, Poly_degree(factor));
    size_t count = Poly_isolate(found, newton);
    Poly_recognise(found, count, newton);

    Real_T coefficients = Algebraic_coefficients(factor);
    for (const Poly_root *root = found; root < found + count; root++) {
        Real_T parts[] = {closed_term(root->parts[0]), closed_term(root->parts[1])};
        if (!parts[0] || !parts[1]) {
            Algebraic_fill(parts, root->enclosure, newton, coefficients);
        }
        all->items[all->count++] = (Root){parts[0], parts[1], repeats};
        Bound size = CBall_most(root->enclosure);
        double size_log = log2((double)size.mantissa) + (double)(size.exponent - BOUND_BITS);
        all->measure += fmax(size_log, 0) * (CBall_is_real(root->enclosure) ? 1 : 2);
    }
    all->degree += Poly_degree(factor);
    all->measure += AP_log2(Poly_lead(factor)) + 1;
}

static void find_roots(Roots *all, const Poly *p) {
    size_t zeros = 0;
    while (AP_sign(&p->terms[zeros]) == 0) {
        zeros++;
    }
    if (zeros > 0) {
        Real_T zero = Term_rational(&Form_zero);
        all->items[all->count++] = (Root){zero, zero, zeros};
    }

    Poly *rest = Poly_temp(p->count - zeros);
    for (size_t k = 0; k < rest->count; k++) {
        rest->terms[k] = AP_view(&p->terms[zeros + k], p->terms[zeros + k].negative);
    }
    const Poly **factors = SCOPE_ARRAY(const Poly *, rest->count);
    Poly_split(factors, rest);
    for (size_t repeats = 1; repeats < rest->count; repeats++) {
        if (factors[repeats]) {
            add_roots(all, factors[repeats], repeats);
        }
    }
}

/* The sign of x - y, or 0 if they are within 2^-places. */
static int compare_within(Real_T x, Real_T y, size_t places) {
    if (Real_exact(x) && Real_exact(y)) {
        return Fraction_cmp(x->exact, y->exact);
    }

    Scope scope = Scope_open();
    Ball_T gap = Ball_whole(Ball_temp());
    Ball_T other = Ball_temp();
    for (size_t bits = ROUGH_BITS;
         Ball_sign(gap) == 0 && !Bound_below(Ball_most(gap), -(int64_t)places); bits *= 2) {
        Ball_sub(gap, Real_ball_to(gap, x, bits), Real_ball_to(other, y, bits), bits);
    }
    int sign = Ball_sign(gap);
    Scope_close(scope);
    return sign;
}

/* For numbers that are known to differ unless both are rational. */
static int compare_apart(Real_T x, Real_T y) {
    return compare_within(x, y, BALL_EXACT);
}

/* How many places tell apart two roots, or two sums of two roots, given the ways to choose those.
 * Each root is in at most m = 4 ways / degree of the differences. So the product of those that are
 * not 0, times the lead to the power m, has an integer as its square. And each difference is at
 * most 4 times the product of its roots outside the unit circle. */
static size_t separation_bits(const Roots *all, double ways) {
    double bits = (ways + 1) * (2 + 4 * all->measure / (double)all->degree);
    return (size_t)fmin(ceil(bits), (double)BALL_EXACT);
}

static int compare_real_parts(const Roots *all, Real_T x, Real_T y) {
    if (x == y) {
        return 0;
    }
    if (Real_exact(x) || Real_exact(y)) {
        return compare_apart(x, y);
    }

    enum { ORDERS = 8 }; /* in which the same two pairs can be written */
    double n = (double)all->degree;
    size_t needed = separation_bits(all, n * (n - 1) * (n - 2) * (n - 3) / ORDERS);
    size_t patience = PATIENT_BITS + PATIENT_LEAVES * Size_max(x->leaf_bits, y->leaf_bits);
    bool provable = needed <= Size_max(PROOF_EFFORT / all->degree, patience);
    int order = compare_within(x, y, provable ? needed : patience);
    Context_current.doubts += order == 0 && !provable;
    return order;
}

/* If their real parts are equal, x comes to share that of y. */
static bool goes_before(const Roots *all, Root *x, const Root *y) {
    if (Form_is_zero(x->im) || Form_is_zero(y->im)) {
        return Form_is_zero(x->im) && (!Form_is_zero(y->im) || compare_apart(x->re, y->re) < 0);
    }

    int order = compare_real_parts(all, x->re, y->re);
    if (order != 0) {
        return order < 0;
    }
    x->re = y->re;
    double ways = (double)all->degree * (double)all->degree;
    return compare_within(x->im, y->im, separation_bits(all, ways)) < 0;
}

/* By binary insertion, which compares each root with both its neighbours. */
static void sort(Roots *all) {
    for (size_t done = 1; done < all->count; done++) {
        Root root = all->items[done];
        size_t low = 0;
        for (size_t high = done; low < high;) {
            size_t middle = (low + high) / 2;
            if (goes_before(all, &root, &all->items[middle])) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        memmove(all->items + low + 1, all->items + low, (done - low) * sizeof root);
        all->items[low] = root;
        Work_poll();
    }
}

/* Puts the conjugates of each run with one real part before it, and returns the new count. */
static size_t add_conjugates(Root *listed, const Roots *all) {
    size_t count = 0;
    for (size_t first = 0, end = 0; first < all->count; first = end) {
        const Root *items = all->items;
        bool real = Form_is_zero(items[first].im);
        for (end++; !real && end < all->count && items[end].re == items[first].re;) {
            end++;
        }
        for (size_t k = end; !real && k-- > first;) {
            listed[count++] = (Root){items[k].re, Algebra_neg(items[k].im), items[k].repeats};
        }
        for (size_t k = first; k < end; k++) {
            listed[count++] = items[k];
        }
    }
    return count;
}

size_t Real_roots(Real_T re[], Real_T im[], size_t count, const Fraction_const_T coefficients[]) {
    REQUIRE(re && im && coefficients);

    Scope scope = Scope_open();
    const Poly *p = Poly_from_fractions(count, coefficients);
    REQUIRE(p->count > 0);
    Roots all = {.items = SCOPE_ARRAY(Root, p->count)};
    find_roots(&all, p);
    sort(&all);

    Root *listed = SCOPE_ARRAY(Root, p->count);
    const Root *end = listed + add_conjugates(listed, &all);
    size_t total = 0;
    for (const Root *root = listed; root < end; root++) {
        for (size_t k = 0; k < root->repeats; k++, total++) {
            re[total] = Real_copy(root->re);
            im[total] = Real_copy(root->im);
        }
    }
    Scope_close(scope);
    return total;
}
