/* The operations of matrix.h for any entries, by arithmetic on reals. */
#ifndef AP_MATRIX_POINTS_H
#define AP_MATRIX_POINTS_H

#include "ap/matrix/entries.h"

Matrix_T Points_mul(Matrix_const_T a, Matrix_const_T b);
Point Points_det(Matrix_const_T a);
size_t Points_rank(Matrix_const_T a);
Matrix_T Points_solve(Matrix_const_T a, Matrix_const_T b);
Real_T Points_norm(Matrix_const_T a);

/* Whether a calculator would put off arithmetic on one of the entries, for its length. */
bool Points_has_long_entry(Matrix_const_T a);

/* The share of the entries that are not 0, and so make terms. */
double Points_density(Matrix_const_T a);

/* Raises Mem_Failed now if there is no room for the terms of so many products and sums. */
void Points_require(double steps);

#endif
