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
    char bytes[];
} String;

Value String_new(const char *bytes, size_t length);

/* a followed by b. Appending again and again takes linear time. */
Value String_join(Value a, Value b);

void String_destroy(String *string);

static inline Text_T String_text(Value value) {
    return (Text_T){(int)value.extent, value.string->bytes};
}

#endif
