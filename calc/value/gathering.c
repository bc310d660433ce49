/* As with an array, only the result has to fit a width. */
#include "calc/value/gathering.h"

#include "calc/value/array.h"
#include "calc/value/complex.h"
#include "calc/value/inexact.h"
#include "calc/value/order.h"
#include "calc/value/small.h"
#include "calc/value/system.h"

static void combine(Value *slot, const Settings *settings, Operator op, Value item) {
    Value small =
        Value_is_small(*slot) && Value_is_small(item) ? Small_binary(op, *slot, item) : UNSET;
    if (small.kind != VALUE_UNSET) {
        *slot = small;
        return;
    }
    if (op == OP_ADD && Value_has_steps(*slot) && slot->object->references == 1 &&
        Inexact_accumulate(op, *slot, item)) {
        return;
    }
    Value_set(slot, slot->kind == VALUE_UNSET ? Value_retain(item)
                                              : System_exact.binary(settings, op, *slot, item));
}

/* Multiplies the last two partial products. */
static void merge_factors(Array *factors, const Settings *settings) {
    Value *last = &factors->items[factors->length - 1];
    combine(last - 1, settings, OP_MULTIPLY, *last);
    Value_release(*last);
    factors->length--;
}

/* A running product of integers would take quadratic time, so they are merged as the digits of a
 * binary counter carry. */
static void add_factor(Gathering *gathering, const Settings *settings, Value item) {
    bool waits = Value_is_integer(item);
    Value *slot = Array_push(&gathering->factors);
    *slot = waits ? Value_retain(item) : Value_word(1);
    for (int64_t count = gathering->count.word; count % 2 == 1; count /= 2) {
        merge_factors(gathering->factors.array, settings);
    }
    if (!waits) {
        combine(&gathering->result, settings, OP_MULTIPLY, item);
    }
}

static void keep_extreme(Value *best, Value item, int side) {
    if (Value_is_small(*best) && Value_is_small(item)) {
        *best = Small_compare(item, *best) == side ? item : *best;
        return;
    }

    Scope scope = Scope_open();
    Value pair[] = {item, *best};
    Value_set(best, Order_extreme(best->kind == VALUE_UNSET ? 1 : 2, pair, side));
    Scope_close(scope);
}

void Gathering_add(Gathering *gathering, const Settings *settings, Value item) {
    Fold fold = gathering->count.extent;
    if (fold == FOLD_NONE) {
        Value *slot = Array_push(&gathering->result);
        *slot = Value_retain(item);
    } else if (fold >= FOLD_LEAST) {
        keep_extreme(&gathering->result, item, fold == FOLD_LEAST ? -1 : 1);
    } else if (!Value_is_arithmetic(item)) {
        Value_refuse(item, "each item", "a number");
    } else if (fold == FOLD_PRODUCT) {
        add_factor(gathering, settings, item);
    } else {
        combine(&gathering->result, settings, OP_ADD, item);
    }
    gathering->count.word++;
}

Value Gathering_finish(Gathering *gathering, const Settings *settings) {
    Fold fold = gathering->count.extent;
    int64_t count = gathering->count.word;
    if (count == 0) {
        return Array_new(0, NULL);
    }
    if (fold == FOLD_MEAN) {
        return Value_binary(settings, OP_DIVIDE, gathering->result, Value_word(count));
    }

    if (fold == FOLD_PRODUCT) {
        Array *factors = gathering->factors.array;
        while (factors->length > 1) {
            merge_factors(factors, settings);
        }
        combine(&gathering->result, settings, OP_MULTIPLY, factors->items[0]);
    }
    bool wraps =
        (fold == FOLD_SUM || fold == FOLD_PRODUCT) && settings->width.bits > 0 && count > 1;
    Value result = Value_take(&gathering->result);
    return wraps ? Value_admit(settings, result) : result;
}
