#include "compat/cii/layer.h"

#include <string.h>

#include "compat/cii/include/arrayrep.h"

static size_t bytes_in(Array_T array, int count) {
    return (size_t)count * (size_t)array->size;
}

void ArrayRep_init(Array_T array, int length, int size, void *ary) {
    REQUIRE(array && size > 0 && (ary ? length > 0 : length == 0));
    *array = (struct Array_T){length, size, ary};
}

Array_T Array_new(int length, int size) {
    REQUIRE(length >= 0 && size > 0);

    Array_T array = ALLOC(sizeof *array);
    TRY {
        ArrayRep_init(array, length, size, length > 0 ? CALLOC(length, size) : NULL);
    }
    ELSE {
        Mem_free(array, __FILE__, __LINE__);
        RERAISE;
    }
    END_TRY;
    return array;
}

void Array_free(Array_T *array) {
    REQUIRE(array && *array);

    FREE((*array)->array);
    FREE(*array);
}

int Array_length(Array_T array) {
    REQUIRE(array);
    return array->length;
}

int Array_size(Array_T array) {
    REQUIRE(array);
    return array->size;
}

void *Array_get(Array_T array, int i) {
    REQUIRE(array && i >= 0 && i < array->length);
    return array->array + bytes_in(array, i);
}

void *Array_put(Array_T array, int i, void *elem) {
    void *place = Array_get(array, i);
    REQUIRE(elem);
    memmove(place, elem, bytes_in(array, 1));
    return elem;
}

void Array_resize(Array_T array, int length) {
    REQUIRE(array && length >= 0);

    size_t old = bytes_in(array, array->length);
    size_t wanted = bytes_in(array, length);
    if (wanted == 0) {
        FREE(array->array);
    } else if (old == 0) {
        array->array = CALLOC(length, array->size);
    } else {
        RESIZE(array->array, (long)wanted);
        if (wanted > old) {
            memset(array->array + old, 0, wanted - old);
        }
    }
    array->length = length;
}

Array_T Array_copy(Array_T array, int length) {
    Array_T copy = Array_new(length, Array_size(array));
    if (copy->array && array->array) {
        int shared = length < array->length ? length : array->length;
        memcpy(copy->array, array->array, bytes_in(array, shared));
    }
    return copy;
}
