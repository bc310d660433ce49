/* Bareiss's elimination. After k steps each entry is a minor of order k + 1, so the division by the
 * pivot before is exact, and the last pivot of a square matrix is its determinant. */
#include "ap/matrix/integers.h"
#include "base/work.h"

/* Views of the entries of a, with those of b, which may be null, on their right. */
static Integers *side_by_side(const Integers *a, const Integers *b) {
    Integers *z = Integers_temp(a->rows, a->columns + (b ? b->columns : 0));
    for (size_t i = 0; i < z->rows; i++) {
        for (size_t j = 0; j < z->columns; j++) {
            AP_const_T x =
                b && j >= a->columns ? Integers_at(b, i, j - a->columns) : Integers_at(a, i, j);
            *Integers_at(z, i, j) = AP_view(x, x->negative);
        }
    }
    return z;
}

/* An exchange of rows negates one of them, which keeps the determinant. */
static bool bring_up_pivot(Integers *z, size_t row, size_t column) {
    size_t found = row;
    while (found < z->rows && Integers_at(z, found, column)->length == 0) {
        found++;
    }

    for (size_t j = column; found != row && found < z->rows && j < z->columns; j++) {
        AP_T x = Integers_at(z, row, j);
        AP_swap(x, Integers_at(z, found, j));
        x->negative = !x->negative && x->length > 0;
    }
    return found < z->rows;
}

/* Returns the rank of the first so many columns. */
static size_t eliminate(Integers *z, size_t columns) {
    AP_T kept = AP_temp();
    AP_T taken = AP_temp();
    AP_const_T previous = &AP_one;
    size_t rank = 0;
    for (size_t column = 0; column < columns; column++) {
        if (!bring_up_pivot(z, rank, column)) {
            continue;
        }

        AP_const_T pivot = Integers_at(z, rank, column);
        for (size_t i = rank + 1; i < z->rows; i++) {
            for (size_t j = column + 1; j < z->columns; j++) {
                Work_poll();
                AP_mul_to(kept, Integers_at(z, i, j), pivot);
                AP_mul_to(taken, Integers_at(z, i, column), Integers_at(z, rank, j));
                AP_quo_to(Integers_at(z, i, j), AP_sub_to(kept, kept, taken), previous);
            }
        }
        previous = pivot;
        rank++;
    }
    return rank;
}

AP_T Bareiss_det(const Integers *a) {
    size_t n = a->rows;
    Integers *z = side_by_side(a, NULL);
    return eliminate(z, n) == n ? Integers_at(z, n - 1, n - 1) : AP_temp();
}

size_t Bareiss_rank(const Integers *a) {
    return eliminate(side_by_side(a, NULL), a->columns);
}

/* det(a) x is a matrix of integers, so the divisions on the way back are exact too. */
Solution Bareiss_solve(const Integers *a, const Integers *b) {
    size_t n = a->rows;
    Integers *z = side_by_side(a, b);
    if (eliminate(z, n) < n) {
        return (Solution){0};
    }

    Solution x = {Integers_temp(n, b->columns), Integers_at(z, n - 1, n - 1)};
    AP_T sum = AP_temp();
    AP_T product = AP_temp();
    for (size_t j = 0; j < b->columns; j++) {
        for (size_t i = n; i-- > 0;) {
            Work_poll();
            AP_mul_to(sum, x.denominator, Integers_at(z, i, n + j));
            for (size_t k = i + 1; k < n; k++) {
                AP_mul_to(product, Integers_at(z, i, k), Integers_at(x.numerators, k, j));
                AP_sub_to(sum, sum, product);
            }
            AP_quo_to(Integers_at(x.numerators, i, j), sum, Integers_at(z, i, i));
        }
    }
    return x;
}
