/* The half-gcd, in Moller's form. It reduces numbers of n digits as far as leaves both longer than
 * s = n/2 + 1, so the entries of its matrix are shorter than s.
 *
 * That makes the same steps right for any numbers that have these as their top digits: p more
 * digits below change the results by less than an entry times B^p, so they keep at least p + s
 * digits. */
#include "ap/gcd/euclid.h"
#include "base/work.h"

enum {
    RECURSIVE_DIGITS = 100,
    LEHMER_MARGIN =
        3 /* a step of Lehmer's is safe this far above s, and the last few are not worth taking */
};

static struct AP_T view_digits(AP_const_T x, size_t from, size_t to) {
    from = Size_min(from, x->length);
    return (struct AP_T){x->digits + from,
                         XP_length(Size_min(to, x->length) - from, x->digits + from), 0, false};
}

/* Takes single steps until the numbers have at most `length` digits. Returns false if none is
 * possible. */
static bool step_down_to(Euclid *euclid, size_t length, AP_const_T floor, bool *moved) {
    while (Euclid_length(euclid) > Size_max(length, floor->length + LEHMER_MARGIN - 2)) {
        if (!Euclid_lehmer(euclid) && !Euclid_divide(euclid, floor)) {
            return false;
        }
        *moved = true;
    }
    return true;
}

/* Each recursion takes a quarter off. The second's place is the lowest that keeps more than s
 * digits. */
static bool reduce_half(Euclid *euclid) {
    size_t n = Euclid_length(euclid);
    size_t s = n / 2 + 1;
    if (Euclid_shorter(euclid) <= s) {
        return false;
    }
    Work_poll();

    AP_T floor = AP_lshift_to(AP_temp(), &AP_one, s * XP_DIGIT_BITS);
    bool moved = false;
    if (n >= RECURSIVE_DIGITS) {
        moved = Euclid_reduce_top(euclid, n / 2);
        if (!step_down_to(euclid, 3 * n / 4 + 2 * (size_t)LEHMER_MARGIN, floor, &moved)) {
            return moved;
        }
        if (Euclid_length(euclid) > s + LEHMER_MARGIN) {
            moved |= Euclid_reduce_top(euclid, 2 * s + 1 - Euclid_length(euclid));
        }
    }
    step_down_to(euclid, 0, floor, &moved);
    return moved;
}

/* The inverse of M is [m11, -m01; -m10, m00]. It has been applied to the top digits already. */
static void apply_inverse(Euclid *euclid, const Euclid *top, size_t place) {
    struct AP_T low[] = {view_digits(euclid->pair[0], 0, place),
                         view_digits(euclid->pair[1], 0, place)};
    AP_T product = euclid->spare;

    for (size_t i = 0; i < 2; i++) {
        AP_T z = AP_lshift_to(top->pair[i], top->pair[i], place * XP_DIGIT_BITS);
        AP_add_to(z, z, AP_mul_to(product, top->matrix[i][1 - i], &low[i]));
        AP_sub_to(z, z, AP_mul_to(product, top->matrix[1 - i][1 - i], &low[1 - i]));
    }
    AP_swap(euclid->pair[0], top->pair[0]);
    AP_swap(euclid->pair[1], top->pair[1]);
}

static void multiply_rows(Euclid *euclid, const Euclid *top) {
    AP_T product = euclid->spare;
    for (size_t row = 0; row < euclid->rows; row++) {
        AP_T *old = euclid->matrix[row];
        for (size_t column = 0; column < 2; column++) {
            AP_T z = AP_mul_to(top->pair[column], old[0], top->matrix[1][column]);
            AP_add_to(z, z, AP_mul_to(product, old[1], top->matrix[0][column]));
        }
        AP_swap(old[0], top->pair[0]);
        AP_swap(old[1], top->pair[1]);
    }
}

bool Euclid_reduce_top(Euclid *euclid, size_t place) {
    Scope scope = Scope_open();
    Euclid top;
    Euclid_start(&top, 2, euclid->jacobi);
    for (size_t i = 0; i < 2; i++) {
        struct AP_T view = view_digits(euclid->pair[i], place, SIZE_MAX);
        AP_copy_to(top.pair[i], &view);
    }

    bool moved = reduce_half(&top);
    if (moved) {
        apply_inverse(euclid, &top, place);
        multiply_rows(euclid, &top);
    }
    Scope_close(scope);
    return moved;
}
