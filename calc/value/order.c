#include "calc/value/order.h"

#include "calc/value/inexact.h"
#include "calc/value/small_order.h"
#include "calc/value/varying.h"

enum { MOST_TIED = 32 }; /* to order more than these without a decision takes too many terms */

/* Sets *doubted if the two are only taken to be equal. */
static int compare(Value a, Value b, bool *doubted) {
    bool real =
        Value_is_number(a) && Value_is_number(b) && (Value_has_steps(a) || Value_has_steps(b));
    return real && a.object != b.object ? Inexact_compare_quietly(a, b, doubted)
                                        : Value_compare(a, b);
}

/* The lesser or the greater of two numbers, in the scope. */
static Value choose(Value a, Value b, int side) {
    Value *result = Value_temp();
    *result = Inexact_extreme(a, b, side);
    return *result;
}

/* Whether they are numbers, of which one varies. */
static bool any_varies(size_t count, const Value *items) {
    bool varies = false;
    for (size_t i = 0; i < count; i++) {
        if (!Value_is_number(items[i])) {
            return false;
        }
        varies |= Value_varies(items[i]);
    }
    return varies;
}

Value Order_extreme(size_t count, const Value *items, int side) {
    if (any_varies(count, items)) {
        Value *best = Value_temp();
        *best = Value_retain(items[0]);
        for (size_t i = 1; i < count; i++) {
            Value_set(best, Varying_extreme(*best, items[i], side));
        }
        return Value_take(best);
    }

    bool doubted = false;
    Value best = items[0];
    for (size_t i = 1; i < count; i++) {
        best = compare(items[i], best, &doubted) == side ? items[i] : best;
        Value_pace(items[i]);
    }

    Value result = best;
    for (size_t i = 0; doubted && i < count; i++) {
        bool tied = false;
        compare(items[i], best, &tied);
        if (tied && best.kind == VALUE_REAL) {
            result = choose(result, items[i], side);
        } else if (tied) {
            Inexact_warn();
        }
    }
    return Value_retain(result);
}

/* A merge sort, since qsort does not allow its comparison to raise. spare has room for half. */
static void merge_sort(size_t count, Value *items, Value *spare, bool *doubted) {
    size_t half = count / 2;
    if (half == 0) {
        return;
    }
    merge_sort(half, items, spare, doubted);
    merge_sort(count - half, items + half, spare, doubted);

    memcpy(spare, items, half * sizeof *items);
    size_t left = 0;
    size_t right = half;
    for (Value *next = items; left < half; next++) {
        bool right_first = right < count && compare(items[right], spare[left], doubted) < 0;
        *next = right_first ? items[right++] : spare[left++];
        Value_pace(*next);
    }
}

/* Puts a run of tied numbers in their true order, by a sorting network. Only those from `first` up
 * to `end` matter. */
static void break_tie(size_t count, Value *run, size_t first, size_t end) {
    bool needs_decision = count > MOST_TIED;
    for (size_t i = first; i < end; i++) {
        needs_decision |= run[i].kind != VALUE_REAL;
    }
    if (needs_decision) {
        Inexact_warn();
        return;
    }

    for (size_t round = 0; round < count; round++) {
        for (size_t i = round % 2; i + 1 < count; i += 2) {
            Value lesser = choose(run[i], run[i + 1], -1);
            run[i + 1] = choose(run[i], run[i + 1], 1);
            run[i] = lesser;
        }
    }
}

static void break_ties(size_t count, Value *sorted, size_t first, size_t end) {
    for (size_t start = 0, stop = 1; start < end; start = stop++) {
        bool doubted = false;
        while (stop < count && compare(sorted[stop - 1], sorted[stop], &doubted) == 0) {
            stop++;
        }
        if (doubted && stop > first) {
            break_tie(stop - start, sorted + start, first > start ? first - start : 0,
                      (stop < end ? stop : end) - start);
        }
    }
}

const Value *Order_range(size_t count, const Value *items, size_t first, size_t end) {
    const Value *range = Small_order_range(count, items, first, end);
    if (range) {
        return range;
    }

    Value *sorted = SCOPE_ARRAY(Value, count + count / 2);
    for (size_t i = 0; i < count; i++) {
        sorted[i] = items[i];
    }

    bool doubted = false;
    merge_sort(count, sorted, sorted + count, &doubted);
    if (doubted) {
        break_ties(count, sorted, first, end);
    }
    return sorted + first;
}
