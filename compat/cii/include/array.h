/* Array: elements of one size, indexed from 0, whose number can change.
 *
 * A null pointer, a negative length, a size below 1 and an index out of range are checked errors.
 * After Mem_Failed an array is as it was. */
#ifndef XPCALC_CII_ARRAY_H
#define XPCALC_CII_ARRAY_H

#include <xpcalc/api.h>

/* The calculator has arrays too, whose names are not hidden in every static build. */
#define Array_new xpcalc_cii_Array_new
#define Array_free xpcalc_cii_Array_free
#define Array_length xpcalc_cii_Array_length
#define Array_size xpcalc_cii_Array_size
#define Array_get xpcalc_cii_Array_get
#define Array_put xpcalc_cii_Array_put
#define Array_resize xpcalc_cii_Array_resize
#define Array_copy xpcalc_cii_Array_copy

XPCALC_BEGIN_DECLS

typedef struct Array_T *Array_T;

/* Returns an array of length elements, each of size zero bytes. */
Array_T Array_new(int length, int size);

/* Frees the array and clears *array. */
void Array_free(Array_T *array);

/* The number of elements, and the bytes in each. */
int Array_length(Array_T array);
int Array_size(Array_T array);

/* The address of element i, until the array is resized. */
void *Array_get(Array_T array, int i);

/* Copies the bytes at elem to element i, and returns elem. */
void *Array_put(Array_T array, int i, void *elem);

/* Drops elements from the end, or adds zeroed ones there. */
void Array_resize(Array_T array, int length);

/* Returns a new array that is what Array_resize would make of this one. */
Array_T Array_copy(Array_T array, int length);

XPCALC_END_DECLS

#endif
