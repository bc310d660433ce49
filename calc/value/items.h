/* The items of arrays, strings, maps and ranges. */
#ifndef CALC_VALUE_ITEMS_H
#define CALC_VALUE_ITEMS_H

#include "calc/value/value.h"

/* whole[index] and whole[first..last]. */
Value Items_at(Value whole, Value index);
Value Items_slice(Value whole, Value first, Value last);

/* An element as it will be once its arrays and maps have grown to hold it, borrowed; and its
 * address, with them grown. An unset value or a 0 on the way becomes an array, or for a string
 * index a map. Items_peek changes nothing, and fails wherever the indices are wrong. */
Value Items_peek(Value whole, size_t count, const Value *indices);
Value *Items_place(Value *whole, size_t count, const Value *indices);

/* The element at these indices, if it exists and all that holds it has one owner; or null. */
const Value *Items_unshared(Value whole, size_t count, const Value *indices);

/* A walk over items. It is two values, so it can stand on the machine's stack. */
typedef struct Tour {
    Value whole; /* or the last integer of a range; or unset, for a stream that the machine reads */
    Value cursor; /* or the next integer of a range */
} Tour;

/* These start one that holds a whole, or the two ends of a range in their order. */
void Tour_start(Tour *tour);
void Tour_start_range(Tour *tour);

/* The next item, character, key or integer; an unset value after the last. */
Value Tour_next(Tour *tour);

/* The array first..last. */
Value Items_range(Value first, Value last);

#endif
