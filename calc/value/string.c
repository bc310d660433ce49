#include "calc/value/string.h"

#include <limits.h>
#include <string.h>

#include "base/heap.h"
#include "calc/core/characters.h"
#include "calc/core/fault.h"
#include "xp/digit.h"

enum { STRIDE = 32, LEAST_MARKED = 8 * STRIDE, LONGEST_CHARACTER = 4 };

/* The offset of every STRIDE-th character, as far as they have been looked for. */
typedef struct Marks {
    size_t count;
    uint32_t offsets[];
} Marks;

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

size_t String_skip(Value string, size_t offset, size_t count) {
    size_t plain = count_plain(string);
    size_t quick = offset < plain ? Size_min(count, plain - offset) : 0;
    for (offset += quick, count -= quick; count > 0 && offset < string.extent; count--) {
        offset += Character_decode(string.string->bytes + offset, string.extent - offset).length;
    }
    return count > 0 ? (size_t)string.extent + 1 : offset;
}

static size_t size_of_marks(const String *string) {
    return sizeof(Marks) + (string->capacity / STRIDE + 1) * sizeof(uint32_t);
}

/* No mark is set so near the end that a longer string in the same object could complete a character
 * across it. */
static const Marks *mark_up_to(Value value, size_t last) {
    String *string = value.string;
    if (!string->marks) {
        string->marks = Heap_alloc(size_of_marks(string));
        string->marks->count = 1;
        string->marks->offsets[0] = 0;
    }

    Marks *marks = string->marks;
    while (marks->count <= last) {
        size_t next = String_skip(value, marks->offsets[marks->count - 1], STRIDE);
        if (next + LONGEST_CHARACTER > value.extent) {
            break;
        }
        marks->offsets[marks->count++] = (uint32_t)next;
    }
    return marks;
}

typedef struct Landmark {
    size_t characters;
    size_t offset;
} Landmark;

/* A known position in the string, at or shortly before this character or the end. */
static Landmark approach(Value value, size_t wanted) {
    size_t plain = Size_min(count_plain(value), wanted);
    if (plain == wanted || value.extent - plain < LEAST_MARKED) {
        return (Landmark){plain, plain};
    }

    size_t mark = Size_min(wanted, value.extent) / STRIDE;
    const Marks *marks = mark_up_to(value, mark);
    for (mark = Size_min(mark, marks->count - 1); marks->offsets[mark] > value.extent;) {
        mark--;
    }
    return (Landmark){mark * STRIDE, marks->offsets[mark]};
}

size_t String_length(Value string) {
    Landmark near = approach(string, SIZE_MAX);
    return near.characters +
           Character_count(string.string->bytes + near.offset, string.extent - near.offset);
}

size_t String_offset(Value string, size_t count) {
    Landmark near = approach(string, count);
    return String_skip(string, near.offset, count - near.characters);
}

void String_destroy(String *string) {
    if (string->marks) {
        Heap_free(string->marks, size_of_marks(string));
    }
    Heap_free(string, sizeof *string + string->capacity);
}
