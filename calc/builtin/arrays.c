/* Whole arrays. */
#include "base/scope.h"
#include "calc/builtin/builtin.h"
#include "calc/core/characters.h"
#include "calc/host/state.h"
#include "calc/value/array.h"
#include "calc/value/operators.h"
#include "calc/value/order.h"
#include "calc/value/string.h"
#include "calc/value/system.h"

static Value length(Calc_T calc, size_t count, const Value *a) {
    (void)count;
    if (a->kind == VALUE_ARRAY) {
        return Value_word((int64_t)a->array->length);
    }
    if (a->kind != VALUE_STRING) {
        Value_refuse(*a, "a", "an array or a string");
    }
    return Value_word((int64_t)Character_count(a->string->bytes, a->extent));
}

typedef Value Binary(Calc_T calc, Operator op, Value a, Value b);

/* Combines the halves, so that operands are alike in size and large ones are few. count > 0. */
static Value fold(Calc_T calc, Binary *combine, Operator op, size_t count, const Value *items) {
    if (count == 1) {
        return Value_retain(Argument_number(items[0], "each item"));
    }

    Scope scope = Scope_open();
    Value *left = Value_temp();
    Value *right = Value_temp();
    *left = fold(calc, combine, op, count / 2, items);
    *right = fold(calc, combine, op, count - count / 2, items + count / 2);
    Value_pace(*left);

    Value result = combine(calc, op, *left, *right);
    Scope_close(scope);
    return result;
}

/* Only the result has to fit a width. */
static Value total(Calc_T calc, Operator op, size_t count, const Value *arguments) {
    const Value *items = Arguments_spread(&count, arguments);
    if (count == 0) {
        return Value_word(op == OP_MULTIPLY);
    }

    Value exact = fold(calc, Value_count, op, count, items);
    return calc->settings.width.bits > 0 && count > 1 ? Value_admit(calc, exact) : exact;
}

static Value sum(Calc_T calc, size_t count, const Value *arguments) {
    return total(calc, OP_ADD, count, arguments);
}

static Value product(Calc_T calc, size_t count, const Value *arguments) {
    return total(calc, OP_MULTIPLY, count, arguments);
}

/* The total is exact, since it may not fit a width that the result does. */
static Value average(Calc_T calc, size_t count, const Value *items) {
    if (count == 0) {
        Fault_raise(CALC_MATH, "the array is empty");
    }
    Value *all = Value_temp();
    *all = fold(calc, System_exact.binary, OP_ADD, count, items);
    return Value_binary(calc, OP_DIVIDE, *all, Value_word((int64_t)count));
}

static Value mean(Calc_T calc, size_t count, const Value *arguments) {
    const Value *items = Arguments_spread(&count, arguments);
    return average(calc, count, items);
}

static Value sort(Calc_T calc, size_t count, const Value *arguments) {
    const Value *items = Arguments_spread(&count, arguments);
    return Array_new(count, Order_range(count, items, 0, count));
}

static Value median(Calc_T calc, size_t count, const Value *arguments) {
    const Value *items = Arguments_spread(&count, arguments);
    size_t middle = count == 0 ? 0 : 2 - count % 2;
    size_t first = (count - middle) / 2;
    return average(calc, middle, Order_range(count, items, first, first + middle));
}

static const Builtin rows[] = {
    {length,
     1,
     1,
     1,
     {"len", "(a)", "The items in an array, or the characters in a string.", "len([4, 5])", "2"}},
    {sum, 1, ANY_NUMBER, 2, {"sum", "(a)", "The sum of the items.", "sum([0.1, 0.2])", "0.3"}},
    {product, 1, ANY_NUMBER, 2, {"prod", "(a)", "Their product.", "prod([2, 3, 7])", "42"}},
    {mean,
     1,
     ANY_NUMBER,
     2,
     {"mean", "(a)", "Their sum over their number.", "mean([1, 2])", "1.5"}},
    {median,
     1,
     ANY_NUMBER,
     2,
     {"median", "(a)", "The middle item in order, or the mean of the middle two.",
      "median([9, 1, 2, 4])", "3"}},
    {sort,
     1,
     ANY_NUMBER,
     2,
     {"sort", "(a)", "The numbers, or the strings, from least to greatest.", "sort([3, 1, 2])",
      "[1, 2, 3]"}},
};

const Builtin_group Builtins_arrays = BUILTIN_GROUP("Arrays", rows);
