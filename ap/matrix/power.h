/* Powers of a square matrix, for an n that is not negative. */
#ifndef AP_MATRIX_POWER_H
#define AP_MATRIX_POWER_H

#include "ap/matrix/entries.h"

/* For one that holds only fractions. It is null if the entries would be so long that a calculator
 * should put them off, as in ap/real/deferred.h. */
Matrix_T Power_exact(Matrix_const_T a, AP_const_T n);

/* For any. */
Matrix_T Power_inexact(Matrix_const_T a, AP_const_T n);

#endif
