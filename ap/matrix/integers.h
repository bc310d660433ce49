/* Matrices of integers, to which those of fractions are brought, and the methods for them. */
#ifndef AP_MATRIX_INTEGERS_H
#define AP_MATRIX_INTEGERS_H

#include "ap/integer.h"

typedef struct Integers {
    size_t rows;
    size_t columns;
    struct AP_T *entries; /* row by row; they may be views */
} Integers;

static inline AP_T Integers_at(const Integers *a, size_t row, size_t column) {
    return &a->entries[row * a->columns + column];
}

/* A matrix of zeros that lasts until the scope closes. */
Integers *Integers_temp(size_t rows, size_t columns);

/* The bits in the longest entry. */
size_t Integers_length(const Integers *a);

/* The entries as words, for an Integers_length below 64. */
int64_t *Integers_words(const Integers *a);

/* Hadamard's bound: every minor of a is below 2 to this power. */
size_t Integers_minor_bits(const Integers *a);

/* The same for det(a) times each entry of the x for which ax = b. */
size_t Integers_solution_bits(const Integers *a, const Integers *b);

/* The product of a and the transpose of b. */
Integers *Integers_mul_transposed(const Integers *a, const Integers *b);

__extension__ typedef __int128 Signed_wide;

/* The sum of x[i] y[i], which must fit. */
static inline Signed_wide Words_dot(size_t n, const int64_t *x, const int64_t *y) {
    Signed_wide sum = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < n; i++) {
        sum += (Signed_wide)x[i] * y[i];
    }
    return sum;
}

AP_T Words_store(AP_T z, Signed_wide x);

/* The x for which ax = b. There are no numerators if a is singular. */
typedef struct Solution {
    Integers *numerators;
    AP_T denominator; /* a divisor of det(a) */
} Solution;

/* By fraction-free elimination, which suits few rows or very long entries. */
AP_T Bareiss_det(const Integers *a);
size_t Bareiss_rank(const Integers *a);
Solution Bareiss_solve(const Integers *a, const Integers *b);

/* Modulo many primes. */
AP_T Modular_det(const Integers *a);
size_t Modular_rank(const Integers *a);
Solution Modular_solve(const Integers *a, const Integers *b);

#endif
