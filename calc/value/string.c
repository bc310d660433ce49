#include "calc/value/string.h"

#include <limits.h>
#include <string.h>

#include "base/heap.h"
#include "calc/core/fault.h"

static void check_length(size_t length) {
    if (length > INT_MAX) {
        Fault_raise(CALC_LIMIT, "a string cannot be longer than %d bytes", INT_MAX);
    }
}

static String *allocate(size_t capacity) {
    String *string = Heap_alloc(sizeof *string + capacity);
    *string = (String){.header = {0}, .capacity = capacity};
    return string;
}

static void append(String *string, const char *bytes, size_t length) {
    if (length > 0) {
        memcpy(string->bytes + string->used, bytes, length);
        string->used += length;
    }
}

/* A value for all that the object holds now. */
static Value whole(String *string) {
    return Value_retain(
        (Value){.kind = VALUE_STRING, .extent = (uint32_t)string->used, .string = string});
}

Value String_new(const char *bytes, size_t length) {
    check_length(length);

    String *string = allocate(length);
    append(string, bytes, length);
    return whole(string);
}

/* If a reaches the end of what its object holds, b can go after it: no other value sees that far.
 */
Value String_join(Value a, Value b) {
    size_t length = (size_t)a.extent + b.extent;
    check_length(length);

    String *string = a.string;
    if (a.extent != string->used || length > string->capacity) {
        string = allocate(length + a.extent / 2);
        append(string, a.string->bytes, a.extent);
    }
    append(string, b.string->bytes, b.extent);
    return whole(string);
}

void String_destroy(String *string) {
    Heap_free(string, sizeof *string + string->capacity);
}
