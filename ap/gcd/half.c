/* The half-gcd, in Moller's form. It reduces numbers of n digits as far as leaves both longer than
 * s = n/2 + 1, so the entries of its matrix are shorter than s.
 *
 * That makes the same steps right for any numbers that have these as their top digits: p more
 * digits below change the results by less than an entry times B^p, so they keep at least p + s
 * digits. */
#include "ap/gcd/euclid.h"
#include "ap/gcd/multiplier.h"
#include "base/work.h"
#include "xp/thresholds.h"

/* A step of Lehmer's is safe this far above s, and the last few are not worth taking. */
enum { LEHMER_MARGIN = 3 };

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
    if (n >= GCD_RECURSIVE_THRESHOLD) {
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

/* The inverse of M is [m11, -m01; -m10, m00], and has been applied to the top digits already. Let a
 * and b be the low ones, and c = B^place - b. Then (a, c) times M, with its last row first, is
 * (m10 a + m00 c, m11 a + m01 c), so no product has to be subtracted from another:
 *
 *     m11 a - m01 b = (m11 a + m01 c) - m01 B^place
 *     m00 b - m10 a = m00 B^place - (m10 a + m00 c) */
static void apply_inverse(Euclid *euclid, const Euclid *top, const Multiplier *m, size_t place) {
    size_t shift = place * XP_DIGIT_BITS;
    struct AP_T a = AP_view_digits(euclid->pair[0], 0, place);
    struct AP_T b = AP_view_digits(euclid->pair[1], 0, place);
    AP_T c = AP_lshift_to(euclid->spare, &AP_one, shift);
    AP_sub_to(c, c, &b);

    AP_T sums[] = {AP_temp(), AP_temp()};
    Multiplier_apply(m, sums, &a, c);

    AP_sub_to(top->pair[0], top->pair[0], top->matrix[1][1]);
    AP_add_to(top->pair[1], top->pair[1], top->matrix[1][0]);
    AP_add_to(euclid->pair[0], AP_lshift_to(euclid->pair[0], top->pair[0], shift), sums[1]);
    AP_sub_to(euclid->pair[1], AP_lshift_to(euclid->pair[1], top->pair[1], shift), sums[0]);
}

/* The pair of top is spoiled. */
static void multiply_rows(Euclid *euclid, const Euclid *top, const Multiplier *m) {
    for (size_t row = 0; row < euclid->rows; row++) {
        AP_T *old = euclid->matrix[row];
        Multiplier_apply(m, top->pair, old[1], old[0]);
        AP_swap(old[0], top->pair[0]);
        AP_swap(old[1], top->pair[1]);
    }
}

bool Euclid_reduce_top(Euclid *euclid, size_t place) {
    Scope scope = Scope_open();
    Euclid top;
    Euclid_start(&top, 2, euclid->jacobi);
    for (size_t i = 0; i < 2; i++) {
        struct AP_T view = AP_view_digits(euclid->pair[i], place, SIZE_MAX);
        AP_copy_to(top.pair[i], &view);
    }

    bool moved = reduce_half(&top);
    if (moved) {
        Multiplier m = Multiplier_prepare(top.matrix, place + 1);
        apply_inverse(euclid, &top, &m, place);
        multiply_rows(euclid, &top, &m);
    }
    Scope_close(scope);
    return moved;
}
