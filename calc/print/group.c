#include "calc/print/group.h"

#include "base/heap.h"
#include "calc/core/characters.h"
#include "calc/core/watch.h"

enum { DECIMAL = 10, DECIMAL_GROUP = 3, OTHER_GROUP = 4 };

Text_T Group_separator(int base) {
    return (Text_T){1, base == DECIMAL ? "," : "_"};
}

static size_t group_size(int base) {
    return base == DECIMAL ? DECIMAL_GROUP : OTHER_GROUP;
}

size_t Group_count(size_t digits, int base) {
    return digits > 0 ? (digits - 1) / group_size(base) : 0;
}

/* Opens one gap after the digits, and moves the groups up into it from the last to the first. */
static void group_run(Buffer *buffer, size_t start, int base, Text_T separator) {
    size_t end = start;
    while (end < buffer->length && Character_digit_value(buffer->bytes[end]) < base) {
        end++;
    }

    size_t size = group_size(base);
    size_t length = (size_t)separator.len;
    size_t gap = Heap_size(Group_count(end - start, base), length);
    Buffer_insert(buffer, end, ' ', gap);

    while (gap > 0) {
        end -= size;
        memmove(buffer->bytes + end + gap, buffer->bytes + end, size);
        gap -= length;
        memcpy(buffer->bytes + end + gap, separator.str, length);
        Watch_tick();
    }
}

void Group_digits(Buffer *buffer, size_t start, int base, Text_T separator) {
    const char *slash = memchr(buffer->bytes + start, '/', buffer->length - start);
    if (slash) {
        group_run(buffer, (size_t)(slash - buffer->bytes) + 1, base, separator);
    }
    group_run(buffer, start + (buffer->bytes[start] == '-'), base, separator);
}
