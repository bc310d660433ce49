/* Whole arrays. */
#include "base/scope.h"
#include "calc/builtin/builtin.h"
#include "calc/core/fault.h"
#include "calc/value/array.h"
#include "calc/value/map.h"
#include "calc/value/operators.h"
#include "calc/value/order.h"
#include "calc/value/string.h"
#include "calc/value/system.h"

static Value length(const Call *call) {
    if (call->arguments->kind == VALUE_ARRAY) {
        return Value_word((int64_t)call->arguments->array->length);
    }
    if (call->arguments->kind == VALUE_MAP) {
        return Value_word((int64_t)Map_length(call->arguments->map));
    }
    if (call->arguments->kind != VALUE_STRING) {
        Value_refuse(call->arguments[0], "a", "an array, a string or a map");
    }
    return Value_word((int64_t)String_length(call->arguments[0]));
}

typedef Value Binary(const Settings *settings, Operator op, Value a, Value b);

/* Combines the halves, so that operands are alike in size and large ones are few. count > 0. */
static Value fold(const Settings *settings, Binary *combine, Operator op, size_t count,
                  const Value *items) {
    if (count == 1) {
        return Value_retain(Argument_complex(items[0], "each item"));
    }

    Scope scope = Scope_open();
    Value *left = Value_temp();
    Value *right = Value_temp();
    *left = fold(settings, combine, op, count / 2, items);
    *right = fold(settings, combine, op, count - count / 2, items + count / 2);
    Value_pace(*left);

    Value result = combine(settings, op, *left, *right);
    Scope_close(scope);
    return result;
}

/* Only the result has to fit a width. */
static Value total(const Settings *settings, Operator op, size_t count, const Value *arguments) {
    const Value *items = Arguments_spread(&count, arguments);
    if (count == 0) {
        return Value_word(op == OP_MULTIPLY);
    }

    Value exact = fold(settings, Value_count, op, count, items);
    return settings->width.bits > 0 && count > 1 ? Value_admit(settings, exact) : exact;
}

static Value sum(const Call *call) {
    return total(call->settings, OP_ADD, call->count, call->arguments);
}

static Value product(const Call *call) {
    return total(call->settings, OP_MULTIPLY, call->count, call->arguments);
}

/* The total is exact, since it may not fit a width that the result does. */
static Value average(const Settings *settings, size_t count, const Value *items) {
    if (count == 0) {
        Fault_raise(CALC_MATH, "the array is empty");
    }
    Value *all = Value_temp();
    *all = fold(settings, System_exact.binary, OP_ADD, count, items);
    return Value_binary(settings, OP_DIVIDE, *all, Value_word((int64_t)count));
}

static Value mean(const Call *call) {
    size_t count = call->count;
    const Value *items = Arguments_spread(&count, call->arguments);
    return average(call->settings, count, items);
}

static Value sort(const Call *call) {
    size_t count = call->count;
    const Value *items = Arguments_spread(&count, call->arguments);
    return Array_new(count, Order_range(count, items, 0, count));
}

static Value median(const Call *call) {
    size_t count = call->count;
    const Value *items = Arguments_spread(&count, call->arguments);
    size_t middle = count == 0 ? 0 : 2 - count % 2;
    size_t first = (count - middle) / 2;
    return average(call->settings, middle, Order_range(count, items, first, first + middle));
}

static const Builtin rows[] = {
    {length,
     {EXACTLY(1)},
     {"len", "(a)", "How many items an array has, characters a string, or keys a map.",
      "len([4, 5])", "2"}},
    {sum,
     {ONE_OR_MORE, .fold = FOLD_SUM},
     {"sum", "(a)", "The sum of the items.", "sum([0.1, 0.2])", "0.3"}},
    {product,
     {ONE_OR_MORE, .fold = FOLD_PRODUCT},
     {"prod", "(a)", "Their product.", "prod([2, 3, 7])", "42"}},
    {mean,
     {ONE_OR_MORE, .fold = FOLD_MEAN},
     {"mean", "(a)", "Their sum over their number.", "mean([1, 2])", "1.5"}},
    {median,
     {ONE_OR_MORE},
     {"median", "(a)", "The middle item in order, or the mean of the middle two.",
      "median([9, 1, 2, 4])", "3"}},
    {sort,
     {ONE_OR_MORE},
     {"sort", "(a)", "The numbers, or the strings, from least to greatest.", "sort([3, 1, 2])",
      "[1, 2, 3]"}},
};

const Builtin_group Builtins_arrays = BUILTIN_GROUP("Arrays", rows);
