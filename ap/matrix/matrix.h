/* Matrix: matrices of fractions, reals and complex numbers. A vector is a matrix of one column or
 * of one row.
 *
 * Where all the entries are fractions, or have fractions for parts, so have the results. Otherwise
 * the results are reals, under the rules of real.h: if a matrix cannot be told from one of lower
 * rank, it is taken to have that rank, and Real_doubts counts it.
 *
 * A function that returns a Matrix_T returns a new one, which the caller frees with Matrix_free.
 * The errors are those of real.h. A null pointer, unless stated, a place outside the matrix and a
 * shape that does not fit are checked errors. Rows and columns count from 0. */
#ifndef XPCALC_MATRIX_H
#define XPCALC_MATRIX_H

#include "real.h"

XPCALC_BEGIN_DECLS

typedef XPCALC_OPAQUE(Matrix_T) *Matrix_T;

/* A matrix that is only read. A Matrix_T converts to it. */
typedef const XPCALC_OPAQUE(Matrix_T) *Matrix_const_T;

/* Making and freeing */

/* A matrix of zeros, and the identity. Each size is at least 1. */
Matrix_T Matrix_new(size_t rows, size_t columns);
Matrix_T Matrix_identity(size_t n);

/* Frees *z and clears it. */
void Matrix_free(Matrix_T *z);

/* Entries */

size_t Matrix_rows(Matrix_const_T a);
size_t Matrix_columns(Matrix_const_T a);

/* Set an entry to x, or to re + im i, where im may be null. The numbers stay the caller's. */
void Matrix_set_fraction(Matrix_T z, size_t row, size_t column, Fraction_const_T x);
void Matrix_set(Matrix_T z, size_t row, size_t column, Real_T re, Real_T im);

/* An entry if it is known to be rational, and otherwise null. It lasts until it is set again. */
Fraction_const_T Matrix_fraction(Matrix_const_T a, size_t row, size_t column);

/* Sets *re and *im to new references to the parts of an entry, or raises and sets neither. im may
 * be null. */
void Matrix_get(Real_T *re, Real_T *im, Matrix_const_T a, size_t row, size_t column);

/* Algebra */

/* The product ab, where a has as many columns as b has rows. */
Matrix_T Matrix_mul(Matrix_const_T a, Matrix_const_T b);

/* The determinant of a square matrix, in the manner of Matrix_get. Real_exact gives a fraction. */
void Matrix_det(Real_T *re, Real_T *im, Matrix_const_T a);

/* How many of the rows are independent. */
size_t Matrix_rank(Matrix_const_T a);

/* The square root of the sum of |x|^2 over all the entries, as a new reference. */
Real_T Matrix_norm(Matrix_const_T a);

/* The x for which ax = b, where a is square and b has as many rows; and the inverse of a. Each is
 * null if a is singular. */
Matrix_T Matrix_solve(Matrix_const_T a, Matrix_const_T b);
Matrix_T Matrix_inverse(Matrix_const_T a);

/* a^n for a square matrix. It is null if n is negative and a is singular. */
Matrix_T Matrix_pow(Matrix_const_T a, AP_const_T n);

XPCALC_END_DECLS

#endif
