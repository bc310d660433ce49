/* Arrays as vectors and matrices: their operators, and the way to and from the library's Matrix. */
#ifndef CALC_VALUE_LINEAR_H
#define CALC_VALUE_LINEAR_H

#include "ap/matrix/entries.h"
#include "calc/value/operators.h"

/* a op b, for @ or where either is an array. */
Value Linear_binary(const Settings *settings, Operator op, Value a, Value b);

/* -a or +a. */
Value Linear_unary(const Settings *settings, Operator op, Value a);

/* A vector is an array that holds no array. It counts as a column. */
typedef struct Shape {
    size_t rows;
    size_t columns;
    bool is_vector;
} Shape;

/* Fails unless the value is a vector or an array of equal rows, and not empty. */
Shape Linear_shape(Value value, const char *what);

/* "a matrix of 2 by 3" or "a vector of 3", which lasts until the scope closes. */
const char *Shape_describe(Shape shape);

/* A matrix that the scope owns, from a value of this shape. Fails unless each item is a number. */
Matrix_T Linear_matrix(Value value, Shape shape);

/* Returns an empty slot, whose matrix is freed when the scope closes. */
Matrix_T *Linear_slot(void);

/* What the number system makes of a number, and of a matrix. A vector may be a row or a column. */
Value Linear_number(const Settings *settings, Point x);
Value Linear_value(const Settings *settings, Matrix_const_T a, bool as_vector);

#endif
