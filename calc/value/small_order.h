/* Putting short decimals in order as machine words, in linear time. */
#ifndef CALC_VALUE_SMALL_ORDER_H
#define CALC_VALUE_SMALL_ORDER_H

#include "calc/value/value.h"

/* Order_range, if all the items are small and fit a word when written with equally many places.
 * Otherwise it returns null. */
const Value *Small_order_range(size_t count, const Value *items, size_t first, size_t end);

#endif
