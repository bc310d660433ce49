/* Single steps of Euclid's algorithm on numbers of any length. */
#include "ap/gcd/euclid.h"
#include "ap/gcd/matrix.h"

void Euclid_start(Euclid *euclid, size_t rows, Jacobi *jacobi) {
    *euclid = (Euclid){
        .pair = {AP_temp(), AP_temp()}, .rows = rows, .jacobi = jacobi, .spare = AP_temp()};
    for (size_t row = 0; row < rows; row++) {
        euclid->matrix[row][row] = AP_temp();
        euclid->matrix[row][1 - row] = AP_fromint_to(AP_temp(), 1);
    }
}

/* Returns n digits of x, with room for `more` above. */
static XP_digit *pad(AP_T x, size_t n, size_t more) {
    XP_digit *digits = x->capacity >= n + more ? x->digits : AP_reserve(x, 2 * n + more);
    for (size_t i = x->length; i < n; i++) {
        digits[i] = 0;
    }
    return digits;
}

/* Sets z[n + 2] = x[n] a + y[n] b. z may be x. */
static void combine(size_t n, XP_digit *z, const XP_digit *x, XP_digit a, const XP_digit *y,
                    XP_digit b) {
    XP_wide carry = XP_product(n, z, x, a);
    carry += XP_addmul(n, z, y, b);
    z[n] = Digit_low(carry);
    z[n + 1] = Digit_high(carry);
}

/* Multiplies a row by M, which is [b_from_b, a_from_b; b_from_a, a_from_a]. */
static void extend_row(AP_T *row, const Matrix *m, AP_T spare) {
    size_t n = Size_max(row[0]->length, row[1]->length);
    XP_digit *u = pad(row[0], n, 2);
    XP_digit *v = pad(row[1], n, 2);

    combine(n, pad(AP_settle(spare, 0, false), n, 2), u, m->b_from_b, v, m->b_from_a);
    combine(n, v, v, m->a_from_a, u, m->a_from_b);
    AP_swap(row[0], AP_settle(spare, n + 2, false));
    AP_settle(row[1], n + 2, false);
}

bool Euclid_lehmer(Euclid *euclid) {
    size_t n = Euclid_length(euclid);
    if (Euclid_shorter(euclid) + 1 < n) {
        return false;
    }
    XP_digit *a = pad(euclid->pair[0], n, 0);
    XP_digit *b = pad(euclid->pair[1], n, 0);

    Matrix m = Matrix_of_leading(n, a, b, euclid->jacobi);
    if (!Matrix_moves(&m)) {
        return false;
    }

    /* The results fit in n digits, so each carry is cancelled by the borrow after it. */
    XP_digit *next_a = AP_prepare(euclid->spare, n);
    XP_product(n, next_a, a, m.a_from_a);
    XP_submul(n, next_a, b, m.a_from_b);
    XP_product(n, b, b, m.b_from_b);
    XP_submul(n, b, a, m.b_from_a);
    AP_swap(euclid->pair[0], AP_settle(euclid->spare, n, false));
    AP_settle(euclid->pair[1], n, false);

    for (size_t row = 0; row < euclid->rows; row++) {
        extend_row(euclid->matrix[row], &m, euclid->spare);
    }
    return true;
}

void Euclid_finish(Euclid *euclid) {
    XP_digit a = AP_low_digit(euclid->pair[0]);
    XP_digit b = AP_low_digit(euclid->pair[1]);
    Matrix m = Matrix_of_digits(&a, &b);

    AP_fromuint_to(euclid->pair[0], a);
    AP_fromuint_to(euclid->pair[1], b);
    for (size_t row = 0; row < euclid->rows; row++) {
        extend_row(euclid->matrix[row], &m, euclid->spare);
    }
}

bool Euclid_divide(Euclid *euclid, AP_const_T floor) {
    unsigned larger = AP_cmp(euclid->pair[0], euclid->pair[1]) < 0;
    AP_T x = euclid->pair[larger];
    AP_T q = euclid->spare;
    AP_divmod_to(q, x, AP_sub_to(x, x, floor), euclid->pair[1 - larger]);
    AP_add_to(x, x, floor);

    if (euclid->jacobi) {
        Jacobi_step(euclid->jacobi, larger, AP_low_digit(q));
    }
    Scope scope = Scope_open();
    for (size_t row = 0; row < euclid->rows; row++) {
        AP_T *entries = euclid->matrix[row];
        AP_add_to(entries[1 - larger], entries[1 - larger],
                  AP_mul_to(AP_temp(), q, entries[larger]));
    }
    Scope_close(scope);
    return q->length > 0;
}
