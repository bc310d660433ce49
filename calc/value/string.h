/* Strings: any bytes, seen as Text. */
#ifndef CALC_VALUE_STRING_H
#define CALC_VALUE_STRING_H

#include "base/text.h"
#include "calc/value/value.h"

/* Strings that start alike may share an object. Its first `used` bytes never change. */
typedef struct String {
    Object header;
    size_t used;
    size_t capacity;
    size_t plain;        /* so many bytes at the start are known to be ASCII */
    struct Marks *marks; /* for finding characters in long text that is not ASCII; or null */
    char bytes[];
} String;

Value String_new(const char *bytes, size_t length);

/* a followed by b. Appending again and again takes linear time. */
Value String_join(Value a, Value b);

/* Its length in characters. */
size_t String_length(Value string);

/* The offset that lies count characters after this one; past the extent if there are fewer. */
size_t String_skip(Value string, size_t offset, size_t count);

/* The same from the start, in a time that does not grow with the count once the text is known. */
size_t String_offset(Value string, size_t count);

void String_destroy(String *string);

static inline Text_T String_text(Value value) {
    return (Text_T){(int)value.extent, value.string->bytes};
}

#endif
