/* The representation of Matrix. Inside this folder a result belongs to the current scope, as in
 * ap/real/term.h. */
#ifndef AP_MATRIX_ENTRIES_H
#define AP_MATRIX_ENTRIES_H

#include "ap/matrix/matrix.h"
#include "ap/real/plane.h"

/* Both arrays go row by row. An entry is its fraction, unless it has a point with parts. */
struct Matrix_T {
    size_t rows;
    size_t columns;
    struct Fraction_T *fractions;
    Point *points; /* null until one is needed */
};

static inline size_t Matrix_count(Matrix_const_T a) {
    return a->rows * a->columns;
}

static inline Fraction_T Matrix_at(Matrix_const_T a, size_t row, size_t column) {
    return &a->fractions[row * a->columns + column];
}

/* A matrix of zeros, and the identity. */
Matrix_T Matrix_temp(size_t rows, size_t columns);
Matrix_T Matrix_temp_identity(size_t n);

/* Moves a temporary, which may be null, to a new matrix, and closes the scope. */
Matrix_T Matrix_keep(Scope scope, Matrix_T temporary);

/* Closes the scope, and hands over the parts of x as Matrix_get does. */
void Matrix_keep_point(Scope scope, Real_T *re, Real_T *im, Point x);

static inline void Matrix_swap(Matrix_T a, Matrix_T b) {
    struct Matrix_T old = *a;
    *a = *b;
    *b = old;
}

/* An entry by its index, in either form. `zero` is a real that serves for any part that is 0. */
Point Matrix_point(Matrix_const_T a, size_t index, Real_T zero);

/* Sets an entry to a point, even if that is rational. */
void Matrix_put(Matrix_T z, size_t index, Point x);

/* Whether a product has so few steps that a calculator puts off its long entries, as it would if
 * they were written out. A loop of such products then takes no longer at each turn. */
static inline bool Matrix_is_small_product(size_t rows, size_t inner, size_t columns) {
    enum { FEW_STEPS = 1000 };
    return (double)rows * (double)inner * (double)columns <= FEW_STEPS;
}

typedef enum Field { FIELD_RATIONAL, FIELD_GAUSSIAN, FIELD_INEXACT } Field;

/* The least that holds the entries of both. Gaussian numbers have fractions for parts. */
Field Matrix_field(Matrix_const_T a, Matrix_const_T b);

/* For a Gaussian matrix, the rational one in which each x + yi has become the block [x -y; y x].
 * That keeps products and inverses, and doubles the rank. A thin one has only the first column of
 * each block, which is enough for a right-hand factor. To fold null gives null. */
Matrix_T Matrix_unfold(Matrix_const_T a, bool thin);
Matrix_T Matrix_fold(Matrix_const_T a, bool thin);

#endif
