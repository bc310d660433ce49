/* Putting values in order. Reals that cannot be told apart need no decision, and so no warning: the
 * greater of x and y is (x + y + |x - y|) / 2, whichever that is. An exact number prints unlike a
 * real, so where one is chosen from such a tie, the warning is given. */
#ifndef CALC_VALUE_ORDER_H
#define CALC_VALUE_ORDER_H

#include "calc/value/value.h"

/* The least of count > 0 values if side is -1, or the greatest if it is 1. */
Value Order_extreme(size_t count, const Value *items, int side);

/* Those that would stand from `first` up to `end` if all were in order. They last as long as both
 * the items and the scope. */
const Value *Order_range(size_t count, const Value *items, size_t first, size_t end);

#endif
