/* Strings and collections to text. */
#include "calc/print/format.h"
#include "calc/value/array.h"
#include "calc/value/inexact.h"
#include "calc/value/string.h"

/* As a literal that would give the same string. */
static void add_quoted(Buffer *buffer, Text_T text) {
    static const char bytes[] = "\n\t\r\\\"";
    static const char letters[] = "ntr\\\"";

    Buffer_add_byte(buffer, '"');
    for (int i = 0; i < text.len; i++) {
        const char *special = memchr(bytes, text.str[i], sizeof bytes - 1);
        if (special) {
            Buffer_add_byte(buffer, '\\');
        }
        Buffer_add(buffer, special ? &letters[special - bytes] : &text.str[i], 1);
    }
    Buffer_add_byte(buffer, '"');
}

static void add_array(const Settings *settings, Buffer *buffer, const Array *array, int depth) {
    Watch_depth(depth);
    Buffer_add_byte(buffer, '[');

    for (size_t i = 0; i < array->length; i++) {
        Value item = array->items[i];
        Buffer_add_string(buffer, i > 0 ? ", " : "");
        if (item.kind == VALUE_ARRAY) {
            add_array(settings, buffer, item.array, depth + 1);
        } else if (item.kind == VALUE_STRING) {
            add_quoted(buffer, String_text(item));
        } else {
            Format_result(settings, buffer, item);
        }
        Value_pace(item);
    }
    Buffer_add_byte(buffer, ']');
}

bool Format_value(const Settings *settings, Buffer *buffer, Value value) {
    bool exact = true;
    if (value.kind == VALUE_ARRAY) {
        add_array(settings, buffer, value.array, 1);
    } else if (value.kind == VALUE_STRING) {
        Buffer_add(buffer, value.string->bytes, value.extent);
    } else {
        exact = Format_result(settings, buffer, value);
    }
    if (Value_has_object(value)) {
        Inexact_report_doubt();
    }
    return exact;
}
