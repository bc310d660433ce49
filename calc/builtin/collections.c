/* Making and changing arrays and maps. */
#include "base/system.h"
#include "calc/builtin/builtin.h"
#include "calc/core/characters.h"
#include "calc/core/fault.h"
#include "calc/value/array.h"
#include "calc/value/map.h"
#include "calc/value/operators.h"
#include "calc/value/string.h"

static Value new_map(const Call *call) {
    (void)call;
    return Map_new();
}

static Value checked(Value argument, Value_kind kind) {
    if (argument.kind != kind) {
        Value_refuse(argument, kind == VALUE_MAP ? "m" : "a",
                     kind == VALUE_MAP ? "a map" : "an array");
    }
    return argument;
}

static void append_to(Value *slot, Value item) {
    Value *place = Array_push(slot);
    *place = Value_retain(item);
}

/* A collection that is spent is lent to `change` as if it had one owner, and so is not copied. */
typedef struct Loan {
    Value value;
    size_t references;
} Loan;

static void end_loan(void *object) {
    const Loan *loan = object;
    loan->value.object->references = loan->references;
}

static Value changed(const Call *call, Value_kind kind, void change(Value *slot, Value operand)) {
    Value whole = checked(call->arguments[0], kind);
    if (!call->is_spent) {
        Value *copy = Value_temp();
        *copy = Value_retain(whole);
        change(copy, call->arguments[1]);
        return Value_take(copy);
    }

    Scope scope = Scope_open();
    Loan *loan = Scope_object(sizeof *loan, end_loan);
    *loan = (Loan){whole, whole.object->references};
    whole.object->references = 1;
    change(&whole, call->arguments[1]);
    Scope_close(scope);
    return Value_retain(whole);
}

static Value append(const Call *call) {
    return changed(call, VALUE_ARRAY, append_to);
}

static Value without(const Call *call) {
    return changed(call, VALUE_MAP, Map_remove);
}

static Value reverse_text(Text_T text) {
    size_t size = (size_t)text.len;
    char *reversed = Buffer_reserve(Buffer_temp(), size);
    for (size_t i = 0, length; i < size; i += length) {
        length = Character_decode(text.str + i, size - i).length;
        memcpy(reversed + size - i - length, text.str + i, length);
        Watch_tick();
    }
    return String_new(reversed, size);
}

static Value reverse(const Call *call) {
    Value whole = call->arguments[0];
    if (whole.kind == VALUE_STRING) {
        return reverse_text(String_text(whole));
    }
    if (whole.kind != VALUE_ARRAY) {
        Fault_raise(CALC_MATH, "a must be an array or a string, not %s%s", Value_describe(whole),
                    Value_is_integer(whole) ? ": write fromdigits(reverse(digits(n)))" : "");
    }

    Value reversed = Array_new(whole.array->length, whole.array->items);
    for (size_t i = 0; i < whole.array->length; i++) {
        reversed.array->items[i] = whole.array->items[whole.array->length - 1 - i];
    }
    return reversed;
}

static bool has_item(const Settings *settings, const Array *array, Value wanted) {
    for (size_t i = 0; i < array->length; i++) {
        if (Value_binary(settings, OP_EQUAL, array->items[i], wanted).word) {
            return true;
        }
        Value_pace(array->items[i]);
    }
    return false;
}

static Value has(const Call *call) {
    Value whole = call->arguments[0];
    Value wanted = call->arguments[1];
    if (whole.kind == VALUE_ARRAY) {
        return Value_word(has_item(call->settings, whole.array, wanted));
    }
    if (whole.kind == VALUE_STRING) {
        Text_T part = Argument_text(wanted, "what is sought in a string");
        return Value_word(
            System_find(whole.string->bytes, whole.extent, part.str, (size_t)part.len) != NULL);
    }
    if (whole.kind != VALUE_MAP) {
        Value_refuse(whole, "m", "a map, an array or a string");
    }
    return Value_word(Map_find(whole.map, wanted) != NULL);
}

static Value list_pairs(Value whole, bool wants_keys) {
    const Map *map = checked(whole, VALUE_MAP).map;
    Value *list = Value_temp();
    Array *array = Array_own(list, Map_length(map));
    for (const Pair *pair = map->first; pair; pair = pair->next) {
        array->items[array->length++] = Value_retain(wants_keys ? pair->key : pair->value);
    }
    return Value_take(list);
}

static Value keys(const Call *call) {
    return list_pairs(call->arguments[0], true);
}

static Value values(const Call *call) {
    return list_pairs(call->arguments[0], false);
}

static const Builtin rows[] = {
    {append,
     {EXACTLY(2)},
     {"append", "(a, x)", "The array a with x at its end. To keep it, write a = append(a, x).",
      "append([1, 2], 3)", "[1, 2, 3]"}},
    {reverse,
     {EXACTLY(1)},
     {"reverse", "(a)", "An array or a string, from its end to its start.", "reverse(1..3)",
      "[3, 2, 1]"}},
    {new_map,
     {EXACTLY(0)},
     {"map", "()", "An empty map. Its keys can be exact numbers and strings.",
      "m = map(); m[\"k\"] += 1; m", "{\"k\": 1}"}},
    {has,
     {EXACTLY(2), .counts = SECOND},
     {"has", "(m, k)",
      "1 if a map has the key k, an array has the item k, or a string has the part k.",
      "has([2, 3], 3)", "1"}},
    {keys,
     {EXACTLY(1)},
     {"keys", "(m)", "The keys of a map, in the order in which they came.",
      "m = map(); m[7] = 1; keys(m)", "[7]"}},
    {values,
     {EXACTLY(1)},
     {"values", "(m)", "The values of a map, in the order of their keys.",
      "m = map(); m[7] = 1; values(m)", "[1]"}},
    {without,
     {EXACTLY(2), .counts = SECOND},
     {"remove", "(m, k)", "The map m without the key k. To keep it, write m = remove(m, k).",
      "m = map(); m[7] = 1; remove(m, 7)", "{}"}},
};

const Builtin_group Builtins_collections = BUILTIN_GROUP("Collections", rows);
