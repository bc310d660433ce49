#include "calc/value/string.h"

#include <limits.h>
#include <string.h>

#include "base/heap.h"
#include "calc/core/characters.h"
#include "calc/core/fault.h"
#include "xp/digit.h"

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

/* The bytes of ASCII at its start, in which a character is found at once. */
static size_t count_plain(Value value) {
    String *string = value.string;
    while (string->plain < value.extent &&
           (unsigned char)string->bytes[string->plain] < FIRST_NON_ASCII) {
        string->plain++;
    }
    return Size_min(string->plain, value.extent);
}

size_t String_length(Value string) {
    size_t plain = count_plain(string);
    return plain + Character_count(string.string->bytes + plain, string.extent - plain);
}

size_t String_skip(Value string, size_t offset, size_t count) {
    size_t plain = count_plain(string);
    size_t quick = offset < plain ? Size_min(count, plain - offset) : 0;
    for (offset += quick, count -= quick; count > 0 && offset < string.extent; count--) {
        offset += Character_decode(string.string->bytes + offset, string.extent - offset).length;
    }
    return count > 0 ? (size_t)string.extent + 1 : offset;
}

void String_destroy(String *string) {
    Heap_free(string, sizeof *string + string->capacity);
}
