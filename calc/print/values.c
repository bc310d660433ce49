/* Strings and collections to text. */
#include "calc/print/format.h"
#include "calc/value/array.h"
#include "calc/value/inexact.h"
#include "calc/value/map.h"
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

static void add_item(const Number_writer *writer, Buffer *buffer, Value item, int depth);

static void add_array(const Number_writer *writer, Buffer *buffer, const Array *array, int depth) {
    Buffer_add_byte(buffer, '[');
    for (size_t i = 0; i < array->length; i++) {
        Buffer_add_string(buffer, i > 0 ? ", " : "");
        add_item(writer, buffer, array->items[i], depth + 1);
    }
    Buffer_add_byte(buffer, ']');
}

static void add_map(const Number_writer *writer, Buffer *buffer, const Map *map, int depth) {
    Buffer_add_byte(buffer, '{');
    for (const Pair *pair = map->first; pair; pair = pair->next) {
        add_item(writer, buffer, pair->key, depth + 1);
        Buffer_add_string(buffer, ": ");
        add_item(writer, buffer, pair->value, depth + 1);
        Buffer_add_string(buffer, pair->next ? ", " : "");
    }
    Buffer_add_byte(buffer, '}');
}

static void add_item(const Number_writer *writer, Buffer *buffer, Value item, int depth) {
    if (item.kind >= VALUE_ARRAY) {
        Watch_depth(depth);
    }

    if (item.kind == VALUE_ARRAY) {
        add_array(writer, buffer, item.array, depth);
    } else if (item.kind == VALUE_MAP) {
        add_map(writer, buffer, item.map, depth);
    } else if (item.kind == VALUE_STRING) {
        add_quoted(buffer, String_text(item));
    } else {
        writer->add(writer->settings, buffer, item, writer->form);
    }
    Value_pace(item);
}

void Format_nested(const Number_writer *writer, Buffer *buffer, Value value) {
    add_item(writer, buffer, value, 1);
}

static void add_usually(const Settings *settings, Buffer *buffer, Value number, const char *form) {
    (void)form;
    Format_result(settings, buffer, number);
}

bool Format_value(const Settings *settings, Buffer *buffer, Value value) {
    bool exact = true;
    if (value.kind >= VALUE_ARRAY) {
        Format_nested(&(Number_writer){add_usually, settings, NULL}, buffer, value);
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
