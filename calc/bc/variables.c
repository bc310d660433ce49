#include "calc/bc/variables.h"

#include "calc/core/fault.h"
#include "calc/scaled/scaled.h"
#include "calc/value/array.h"

enum { MOST_INDEX = (1 << 24) - 1 };

/* Checks the arguments, and copies the arrays that are passed by value. */
static void prepare(const Function *function, Value *arguments) {
    for (uint32_t i = 0; i < function->arity; i++) {
        Parameter parameter = function->parameters[i];
        if ((arguments[i].kind == VALUE_ARRAY) == (parameter.passing == PASSING_NUMBER)) {
            Value_refuse(arguments[i], parameter.symbol->name,
                         parameter.passing == PASSING_NUMBER ? "a number" : "an array");
        }
        if (parameter.passing == PASSING_COPY) {
            Value_set(&arguments[i], Array_new(1, arguments[i].array->items));
        }
    }
}

static void exchange(const Function *function, Value *slots) {
    for (uint32_t i = 0; i < function->code.slots; i++) {
        Symbol *symbol = function->parameters[i].symbol;
        Value hidden = symbol->value;
        symbol->value = slots[i];
        slots[i] = hidden;
    }
}

const Scoping Dynamic_scoping = {prepare, exchange};

Value Dynamic_box(Symbol *symbol) {
    if (symbol->value.kind == VALUE_UNSET) {
        symbol->value = Array_new(1, &UNSET);
    }
    return symbol->value;
}

/* GNU refuses a fraction below 1, though it drops the fraction of any other index. */
static size_t check_index(Value index) {
    int64_t position = Scaled_word(index);
    if (position < 0 || position > MOST_INDEX || (position == 0 && !Scaled_is_zero(index))) {
        Fault_raise(CALC_MATH, "an index must be 0, or from 1 to %d", MOST_INDEX);
    }
    return (size_t)position;
}

Value Dynamic_element(Symbol *symbol, Value index) {
    size_t position = check_index(index);
    Value array = Dynamic_box(symbol).array->items[0];
    return array.kind == VALUE_ARRAY && position < array.array->length
               ? array.array->items[position]
               : Value_word(0);
}

Value *Dynamic_place(Symbol *symbol, Value index) {
    return Array_place(Dynamic_box(symbol).array->items, Value_word((int64_t)check_index(index)));
}
