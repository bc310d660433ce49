#include "calc/value/array.h"

#include <inttypes.h>

#include "base/scope.h"
#include "calc/core/fault.h"
#include "calc/value/deferred.h"
#include "calc/value/number.h"

static void reserve(Array *array, size_t capacity) {
    if (capacity <= array->capacity) {
        return;
    }

    size_t ample = array->capacity + array->capacity / 2;
    capacity = capacity > ample ? capacity : ample;
    array->items = Heap_resize(array->items, array->capacity * sizeof(Value),
                               Heap_size(capacity, sizeof(Value)));
    array->capacity = capacity;
}

static Value make(size_t count, const Value *items, size_t capacity) {
    Scope scope = Scope_open();
    Value *slot = Value_temp();
    Array *array = Heap_alloc(sizeof *array);
    *array = (Array){.header = {.object = {1}}};
    *slot = (Value){.kind = VALUE_ARRAY, .array = array};

    reserve(array, capacity > count ? capacity : count);
    for (; array->length < count; array->length++) {
        array->items[array->length] = Value_retain(items[array->length]);
    }

    Value result = Value_take(slot);
    Scope_close(scope);
    return result;
}

Value Array_new(size_t count, const Value *items) {
    return make(count, items, count);
}

Array *Array_own(Value *slot, size_t capacity) {
    if (slot->kind != VALUE_ARRAY) {
        Value_set(slot, make(0, NULL, capacity));
    } else if (slot->object->references > 1) {
        Value_set(slot, make(slot->array->length, slot->array->items, capacity));
    } else {
        reserve(slot->array, capacity);
    }
    return slot->array;
}

Value *Array_push(Value *slot) {
    Array *array = Array_own(slot, slot->kind == VALUE_ARRAY ? slot->array->length + 1 : 1);
    array->items[array->length] = UNSET;
    return &array->items[array->length++];
}

size_t Array_position(Value index) {
    index = Value_exact(index);
    if (!Value_is_integer(index)) {
        Value_refuse(index, "an index", "an integer");
    }
    if (Number_sign(index) < 0) {
        Fault_raise(CALC_MATH, "an index cannot be negative: the last item of a is a[len(a) - 1]");
    }
    return index.kind == VALUE_WORD ? (size_t)index.word : INT64_MAX;
}

Value *Array_place(Value *slot, Value index) {
    size_t position = Array_position(index);

    Array *array = Array_own(slot, position + 1);
    for (; array->length <= position; array->length++) {
        array->items[array->length] = Value_word(0);
    }
    return &array->items[position];
}

Value Array_item(Value array, Value index, bool lenient) {
    if (array.kind != VALUE_ARRAY) {
        Value_refuse(array, "what is indexed", "an array, a string or a map");
    }

    size_t position = Array_position(index);
    if (position < array.array->length) {
        return array.array->items[position];
    }
    if (!lenient) {
        Fault_raise(CALC_MATH, "this index is past the end: the array's length is %zu",
                    array.array->length);
    }
    return Value_word(0);
}

void Array_destroy(Array *array, Value *dead) {
    for (size_t i = 0; i < array->length; i++) {
        Value_discard(array->items[i], dead);
    }
    Heap_free(array->items, array->capacity * sizeof(Value));
    Heap_free(array, sizeof *array);
}
