#include "calc/value/order.h"

#include "calc/host/state.h"
#include "calc/value/inexact.h"

enum { MOST_TIED = 32 }; /* to order more than these without a decision takes too many terms */

/* Sets *doubted if the two are only taken to be equal. */
static int compare(Calc_T calc, Value a, Value b, bool *doubted) {
    bool real = (a.kind == VALUE_REAL && Value_is_number(b)) ||
                (b.kind == VALUE_REAL && Value_is_number(a));
    return real ? Inexact_compare_quietly(calc, a, b, doubted) : Value_compare(calc, a, b);
}

/* The lesser or the greater of two numbers, in the scope. */
static Value choose(Calc_T calc, Value a, Value b, int side) {
    Value *result = Value_temp();
    *result = Inexact_extreme(calc, a, b, side);
    return *result;
}

Value Order_extreme(Calc_T calc, size_t count, const Value *items, int side) {
    bool doubted = false;
    Value best = items[0];
    for (size_t i = 1; i < count; i++) {
        best = compare(calc, items[i], best, &doubted) == side ? items[i] : best;
        Watch_pace(&calc->watch, items[i]);
    }

    Value result = best;
    for (size_t i = 0; doubted && i < count; i++) {
        bool tied = false;
        compare(calc, items[i], best, &tied);
        if (tied && best.kind == VALUE_REAL) {
            result = choose(calc, result, items[i], side);
        } else if (tied) {
            Inexact_warn(calc);
        }
    }
    return Value_retain(result);
}

/* A merge sort, since qsort does not allow its comparison to raise. spare has room for half. */
static void merge_sort(Calc_T calc, size_t count, Value *items, Value *spare, bool *doubted) {
    size_t half = count / 2;
    if (half == 0) {
        return;
    }
    merge_sort(calc, half, items, spare, doubted);
    merge_sort(calc, count - half, items + half, spare, doubted);

    memcpy(spare, items, half * sizeof *items);
    size_t left = 0;
    size_t right = half;
    for (Value *next = items; left < half; next++) {
        bool right_first = right < count && compare(calc, items[right], spare[left], doubted) < 0;
        *next = right_first ? items[right++] : spare[left++];
        Watch_pace(&calc->watch, *next);
    }
}

/* Puts a run of tied numbers in their true order, by a sorting network. Only those from `first` up
 * to `end` matter. */
static void break_tie(Calc_T calc, size_t count, Value *run, size_t first, size_t end) {
    bool needs_decision = count > MOST_TIED;
    for (size_t i = first; i < end; i++) {
        needs_decision |= run[i].kind != VALUE_REAL;
    }
    if (needs_decision) {
        Inexact_warn(calc);
        return;
    }

    for (size_t round = 0; round < count; round++) {
        for (size_t i = round % 2; i + 1 < count; i += 2) {
            Value lesser = choose(calc, run[i], run[i + 1], -1);
            run[i + 1] = choose(calc, run[i], run[i + 1], 1);
            run[i] = lesser;
        }
    }
}

static void break_ties(Calc_T calc, size_t count, Value *sorted, size_t first, size_t end) {
    for (size_t start = 0, stop = 1; start < end; start = stop++) {
        bool doubted = false;
        while (stop < count && compare(calc, sorted[stop - 1], sorted[stop], &doubted) == 0) {
            stop++;
        }
        if (doubted && stop > first) {
            break_tie(calc, stop - start, sorted + start, first > start ? first - start : 0,
                      (stop < end ? stop : end) - start);
        }
    }
}

const Value *Order_range(Calc_T calc, size_t count, const Value *items, size_t first, size_t end) {
    Value *sorted = SCOPE_ARRAY(Value, count + count / 2);
    for (size_t i = 0; i < count; i++) {
        sorted[i] = items[i];
    }

    bool doubted = false;
    merge_sort(calc, count, sorted, sorted + count, &doubted);
    if (doubted) {
        break_ties(calc, count, sorted, first, end);
    }
    return sorted + first;
}
