#include "calc/rpn/undo.h"

#include "calc/core/fault.h"

enum { MOST_KEPT = 32 };

static size_t height_of(Value stack) {
    return Operands_height(&(Operands){.items = stack});
}

/* Values do not change while they are shared, so it is enough to see whether they are the same
 * ones. */
static bool are_same(Value a, Value b) {
    size_t height = height_of(a);
    if (height != height_of(b)) {
        return false;
    }

    for (size_t i = 0; i < height; i++) {
        Value x = a.array->items[i];
        Value y = b.array->items[i];
        if (x.kind != y.kind || x.extent != y.extent ||
            (Value_has_object(x) ? x.object != y.object : x.word != y.word)) {
            return false;
        }
    }
    return true;
}

/* Returns the stacks that were kept, less those at the end that are the present one. */
static Array *earlier_stacks(Session *session) {
    Array *kept = Array_own(&session->earlier_stacks, MOST_KEPT);
    while (kept->length > 0 && are_same(kept->items[kept->length - 1], session->stack.items)) {
        Value_release(kept->items[--kept->length]);
    }
    return kept;
}

void Undo_note(Session *session) {
    if (session->noted_line == session->source->last_line) {
        return;
    }

    Array *kept = earlier_stacks(session);
    if (kept->length == MOST_KEPT) {
        Value_release(kept->items[0]);
        memmove(kept->items, kept->items + 1, --kept->length * sizeof(Value));
    }
    kept->items[kept->length++] = Value_retain(session->stack.items);
    session->noted_line = session->source->last_line;
}

/* The stack that comes back stays among those kept, in case the rest of the line changes it. */
void Undo_run(Session *session) {
    if (!session->settings.interactive) {
        Fault_raise(CALC_MATH, "undo works only at the prompt");
    }

    const Array *kept = earlier_stacks(session);
    if (kept->length == 0) {
        Fault_raise(CALC_MATH, "there is nothing to undo");
    }
    Value_set(&session->stack.items, Value_retain(kept->items[kept->length - 1]));
}

void Undo_forget(Session *session) {
    Value_set(&session->earlier_stacks, UNSET);
}
