/* The operations of matrix.h for matrices that hold only fractions. */
#ifndef AP_MATRIX_RATIONAL_H
#define AP_MATRIX_RATIONAL_H

#include "ap/matrix/entries.h"

Matrix_T Rational_mul(Matrix_const_T a, Matrix_const_T b);
Fraction_T Rational_det(Matrix_const_T a);
size_t Rational_rank(Matrix_const_T a);
Matrix_T Rational_solve(Matrix_const_T a, Matrix_const_T b);

#endif
