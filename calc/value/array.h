/* Arrays of values. One that is shared is copied before it is changed, so no array holds itself. */
#ifndef CALC_VALUE_ARRAY_H
#define CALC_VALUE_ARRAY_H

#include "calc/value/value.h"

typedef struct Array {
    Collection header;
    size_t length;
    size_t capacity;
    Value *items;

} Array;

/* Returns an array of these values, each retained. */
Value Array_new(size_t count, const Value *items);

/* Makes the array in *slot one that nothing else shares, with room for capacity items, and returns
 * it. An unset slot gets an empty array. After a raise the slot's value is the same. */
Array *Array_own(Value *slot, size_t capacity);

/* Adds an unset item to the array in *slot, as Array_own has it, and returns its address. The
 * caller sets it before anything else sees the array. */
Value *Array_push(Value *slot);

/* Returns the address of an item of the array in *slot, growing it with zeros to reach there. */
Value *Array_place(Value *slot, Value index);

/* Returns array[index], borrowed. If lenient, an item past the end is 0 and not an error. */
Value Array_item(Value array, Value index, bool lenient);

/* Checks an index. One too large for a word is past the end of any array. */
size_t Array_position(Value index);

/* Frees it, and gives up its items as Value_discard does. */
void Array_destroy(Array *array, Value *dead);

#endif
