/* The factors are made a column at a time, so that each entry is one sum of products, and is
 * reduced once. */
#include "ap/matrix/lu.h"

#include "ap/prime/prime.h"
#include "base/work.h"

enum { RUN = 254 }; /* products that fit two digits, with a residue */

Lu *Lu_temp(const Integers *matrix) {
    size_t width = Size_min(matrix->rows, matrix->columns);
    Lu *lu = SCOPE_ARRAY(Lu, 1);
    *lu = (Lu){matrix, ((XP_digit)2 << PRIME_BITS) + 1,
               .rows = SCOPE_ARRAY(XP_digit *, matrix->rows)};
    lu->origins = SCOPE_ARRAY(size_t, matrix->rows);
    lu->inverses = SCOPE_ARRAY(XP_digit, width);
    lu->column = SCOPE_ARRAY(XP_digit, matrix->rows);

    XP_digit *entries = SCOPE_ARRAY(XP_digit, matrix->rows * width);
    for (size_t i = 0; i < matrix->rows; i++) {
        lu->rows[i] = entries + i * width;
    }
    return lu;
}

XP_digit Lu_residue(const Lu *lu, AP_const_T x) {
    XP_digit size = x->length <= 1 && AP_low_digit(x) < lu->prime
                        ? AP_low_digit(x)
                        : XP_remainder(x->length, x->digits, lu->prime);
    return x->negative ? Lu_sub(lu, 0, size) : size;
}

/* By Euclid's algorithm. */
XP_digit Lu_invert(const Lu *lu, XP_digit x) {
    int64_t remainders[] = {(int64_t)lu->prime, (int64_t)x};
    int64_t cofactors[] = {0, 1};
    size_t last = 1;
    for (; remainders[last] > 1; last ^= 1) {
        int64_t quotient = remainders[last ^ 1] / remainders[last];
        remainders[last ^ 1] -= quotient * remainders[last];
        cofactors[last ^ 1] -= quotient * cofactors[last];
    }
    return (XP_digit)cofactors[last] + (cofactors[last] < 0 ? lu->prime : 0);
}

/* Two sums run side by side, since each addition waits for the one before. */
static XP_digit dot(const Lu *lu, size_t n, const XP_digit *x, const XP_digit *y) {
    XP_digit residue = 0;
    for (size_t i = 0; i < n;) {
        Digit_pair even = {0, residue};
        Digit_pair odd = {0, 0};
        size_t end = Size_min(n, i + RUN);
#pragma GCC unroll 2
        for (; i + 1 < end; i += 2) {
            even = Pair_add(even, Pair_of(Digit_mul(x[i], y[i])));
            odd = Pair_add(odd, Pair_of(Digit_mul(x[i + 1], y[i + 1])));
        }
        if (i < end) {
            even = Pair_add(even, Pair_of(Digit_mul(x[i], y[i])));
            i++;
        }

        even = Pair_add(even, odd);
        residue = Lu_reduce(lu, Digit_join(even.high % lu->prime, even.low));
    }
    return residue;
}

/* Sets x to a column of b, after the steps of elimination so far. Its leading zeros cost nothing.
 */
static void go_forward(const Lu *lu, XP_digit *x, const Integers *b, size_t column) {
    Work_poll();
    size_t zeros = 0;
    for (size_t i = 0; i < b->rows; i++) {
        XP_digit entry = Lu_residue(lu, Integers_at(b, lu->origins[i], column));
        size_t n = Size_min(i, lu->rank) - zeros;
        x[i] = Lu_sub(lu, entry, dot(lu, n, lu->rows[i] + zeros, x + zeros));
        zeros += zeros == i && i < lu->rank && x[i] == 0;
    }
}

static void exchange(Lu *lu, size_t i, size_t j) {
    XP_digit *row = lu->rows[i];
    lu->rows[i] = lu->rows[j];
    lu->rows[j] = row;

    size_t origin = lu->origins[i];
    lu->origins[i] = lu->origins[j];
    lu->origins[j] = origin;

    XP_digit entry = lu->column[i];
    lu->column[i] = lu->column[j];
    lu->column[j] = entry;
    lu->det = Lu_sub(lu, 0, lu->det);
}

/* A column that depends on those before it is left out. */
static void take_column(Lu *lu) {
    size_t rank = lu->rank;
    size_t found = rank;
    while (found < lu->matrix->rows && lu->column[found] == 0) {
        found++;
    }
    if (found == lu->matrix->rows) {
        lu->det = 0;
        return;
    }
    if (found != rank) {
        exchange(lu, rank, found);
    }

    XP_digit inverse = lu->inverses[rank] = Lu_invert(lu, lu->column[rank]);
    for (size_t i = 0; i < lu->matrix->rows; i++) {
        lu->rows[i][rank] = i <= rank ? lu->column[i] : Lu_mul(lu, lu->column[i], inverse);
    }
    lu->det = Lu_mul(lu, lu->det, lu->column[rank]);
    lu->rank++;
}

void Lu_next(Lu *lu) {
    do {
        lu->prime -= 2;
    } while (!Prime_word(lu->prime));

    lu->rank = 0;
    lu->det = 1;
    for (size_t i = 0; i < lu->matrix->rows; i++) {
        lu->origins[i] = i;
    }
    for (size_t j = 0; j < lu->matrix->columns && lu->rank < lu->matrix->rows; j++) {
        go_forward(lu, lu->column, lu->matrix, j);
        take_column(lu);
    }
}

void Lu_solve(const Lu *lu, XP_digit *x, const Integers *b, size_t column) {
    go_forward(lu, x, b, column);
    for (size_t i = lu->rank; i-- > 0;) {
        XP_digit known = dot(lu, lu->rank - i - 1, lu->rows[i] + i + 1, x + i + 1);
        x[i] = Lu_mul(lu, Lu_sub(lu, x[i], known), lu->inverses[i]);
    }
}
