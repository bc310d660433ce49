#include "calc/value/items.h"

#include "calc/core/characters.h"
#include "calc/core/fault.h"
#include "calc/value/array.h"
#include "calc/value/complex.h"
#include "calc/value/deferred.h"
#include "calc/value/map.h"
#include "calc/value/number.h"
#include "calc/value/string.h"
#include "calc/value/system.h"

static Value slice_string(Value string, size_t first, size_t count) {
    size_t start = String_offset(string, first);
    size_t end = start <= string.extent ? String_skip(string, start, count) : start;
    if (end > string.extent) {
        Fault_raise(CALC_MATH, "this index is past the end: the string's length is %zu",
                    String_length(string));
    }
    return String_new(string.string->bytes + start, end - start);
}

Value Items_at(Value whole, Value index) {
    if (whole.kind == VALUE_STRING) {
        return slice_string(whole, Array_position(index), 1);
    }
    if (whole.kind != VALUE_MAP) {
        return Value_retain(Array_item(whole, index, false));
    }

    const Value *found = Map_find(whole.map, index);
    if (!found) {
        Map_refuse_key(index);
    }
    return Value_retain(*found);
}

Value Items_slice(Value whole, Value first, Value last) {
    if (whole.kind != VALUE_ARRAY && whole.kind != VALUE_STRING) {
        Value_refuse(whole, "what is sliced", "an array or a string");
    }

    size_t start = Array_position(first);
    size_t end = Value_is_integer(last) && Number_sign(last) < 0 ? 0 : Array_position(last) + 1;
    if (end <= start) {
        return whole.kind == VALUE_ARRAY ? Array_new(0, NULL) : String_new("", 0);
    }
    if (whole.kind == VALUE_STRING) {
        return slice_string(whole, start, end - start);
    }
    Array_item(whole, last, false);
    return Array_new(end - start, whole.array->items + start);
}

static bool is_vacant(Value value, size_t level) {
    return level == 0 ? value.kind == VALUE_UNSET : Value_is_zero(value);
}

static Value peek(Value whole, Value index, bool vacant) {
    static const Array empty;
    if (whole.kind == VALUE_MAP) {
        const Value *found = Map_find(whole.map, index);
        return found ? *found : Value_word(0);
    }
    if (whole.kind == VALUE_STRING) {
        Fault_raise(CALC_MATH, "a string cannot be changed: join slices of it with +");
    }
    if (vacant && index.kind == VALUE_STRING) {
        return Value_word(0);
    }
    return Array_item(vacant ? (Value){.kind = VALUE_ARRAY, .array = (Array *)&empty} : whole,
                      index, true);
}

Value Items_peek(Value whole, size_t count, const Value *indices) {
    for (size_t level = 0; level < count; level++) {
        whole = peek(whole, indices[level], is_vacant(whole, level));
    }
    return whole;
}

Value *Items_place(Value *whole, size_t count, const Value *indices) {
    for (size_t level = 0; level < count; level++) {
        if (whole->kind != VALUE_MAP && indices[level].kind == VALUE_STRING) {
            *whole = Map_new();
        }
        whole = (whole->kind == VALUE_MAP ? Map_place : Array_place)(whole, indices[level]);
    }
    return whole;
}

static const Value *find(Value whole, Value index) {
    if (whole.kind == VALUE_MAP) {
        bool is_key = index.kind <= VALUE_FRACTION || index.kind == VALUE_STRING;
        return is_key ? Map_find(whole.map, index) : NULL;
    }
    bool is_inside = index.kind == VALUE_WORD && (uint64_t)index.word < whole.array->length;
    return is_inside ? &whole.array->items[index.word] : NULL;
}

const Value *Items_unshared(Value whole, size_t count, const Value *indices) {
    const Value *element = NULL;
    for (size_t level = 0; level < count; level++) {
        bool is_owned = whole.kind >= VALUE_ARRAY && whole.object->references == 1;
        element = is_owned ? find(whole, indices[level]) : NULL;
        if (!element) {
            return NULL;
        }
        whole = *element;
    }
    return element;
}

/* In a map the cursor is the address of a pair, which stays put while the tour shares the map. */
void Tour_start(Tour *tour) {
    if (Value_is_arithmetic(tour->whole)) {
        Fault_raise(CALC_MATH, "a number has no items: to count up to n, write 1..n");
    }
    tour->cursor = Value_word(0);
    if (tour->whole.kind == VALUE_MAP) {
        tour->cursor.pair = tour->whole.map->first;
    }
}

void Tour_start_range(Tour *tour) {
    Value_set(&tour->cursor, Value_retain(Complex_settle(tour->cursor)));
    Value first = Value_exact(Complex_settle(tour->whole));
    if (!Value_is_integer(first)) {
        Value_refuse(first, "the start of a range", "an integer");
    }
    if (!Value_is_number(tour->cursor)) {
        Value_refuse(tour->cursor, "the end of a range", "a number");
    }

    Value_set(&tour->cursor, System_exact.binary(NULL, OP_QUOTIENT, tour->cursor, Value_word(1)));
    Value last = Value_retain(Value_exact(tour->cursor));
    Value_set(&tour->cursor, Value_retain(first));
    Value_set(&tour->whole, last);
}

static Value next_integer(Tour *tour) {
    if (Number_compare(tour->cursor, tour->whole) > 0) {
        return UNSET;
    }
    Value after = System_exact.binary(NULL, OP_ADD, tour->cursor, Value_word(1));
    Value item = tour->cursor;
    tour->cursor = after;
    return item;
}

static Value next_character(Tour *tour) {
    size_t offset = (size_t)tour->cursor.word;
    if (offset == tour->whole.extent) {
        return UNSET;
    }

    const char *p = tour->whole.string->bytes + offset;
    size_t length = Character_decode(p, tour->whole.extent - offset).length;
    tour->cursor.word += (int64_t)length;
    return String_new(p, length);
}

Value Tour_next(Tour *tour) {
    const Pair *pair = tour->cursor.pair;
    switch (tour->whole.kind) {
    case VALUE_ARRAY:
        return (size_t)tour->cursor.word < tour->whole.array->length
                   ? Value_retain(tour->whole.array->items[tour->cursor.word++])
                   : UNSET;
    case VALUE_MAP:
        tour->cursor.pair = pair ? pair->next : NULL;
        return pair ? Value_retain(pair->key) : UNSET;
    case VALUE_STRING:
        return next_character(tour);
    default:
        return next_integer(tour);
    }
}

static void release_tour(void *object) {
    Value_release(((Tour *)object)->whole);
    Value_release(((Tour *)object)->cursor);
}

Value Items_range(Value first, Value last) {
    Scope scope = Scope_open();
    Tour *tour = Scope_object(sizeof *tour, release_tour);
    *tour = (Tour){Value_retain(first), Value_retain(last)};
    Tour_start_range(tour);

    Value *range = Value_temp();
    Value *span = Value_temp();
    *span = System_exact.binary(NULL, OP_SUBTRACT, tour->whole, tour->cursor);
    size_t count = Number_sign(*span) < 0 ? 0 : Array_position(*span) + 1;
    for (Array *array = Array_own(range, count); array->length < count; array->length++) {
        Watch_tick();
        array->items[array->length] = next_integer(tour);
    }

    Value result = Value_take(range);
    Scope_close(scope);
    return result;
}
