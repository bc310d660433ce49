#include "ap/real/addends.h"

#include "base/work.h"

enum { POLL_STEPS = 64 };

bool Addend_from(Addend *addend, Real_T x, bool subtracted) {
    *addend = (Addend){.subtracted = subtracted};
    if (x->kind == TERM_SURD && x->references == 1) {
        *addend = (Addend){&Function_square_root, x->n, 1, subtracted};
        return true;
    }
    if (x->kind == TERM_CALL && x->references == 1) {
        addend->function = x->function;
        x = x->left;
    }

    int64_t denominator;
    if (x->kind != TERM_RATIONAL || !AP_to_int64(&x->exact->numerator, &addend->numerator) ||
        !AP_to_int64(&x->exact->denominator, &denominator)) {
        return false;
    }
    addend->denominator = (uint64_t)denominator & INT64_MAX;
    return true;
}

static size_t size_for(size_t capacity) {
    return sizeof(Addends) + capacity * sizeof(Addend);
}

void Addends_append(Addends **addends, Addend addend) {
    size_t count = *addends ? (*addends)->count : 0;
    if (!*addends || count == (*addends)->capacity) {
        size_t old = *addends ? size_for(count) : 0;
        size_t capacity = Size_max(2 * count, 1);
        *addends = Heap_resize(*addends, old, size_for(capacity));
        (*addends)->capacity = capacity;
        Context_current.history += (long)(size_for(capacity) - old);
    }

    (*addends)->items[count] = addend;
    (*addends)->count = count + 1;
}

void Addends_free(Addends *addends) {
    if (addends) {
        Context_current.history -= (long)size_for(addends->capacity);
        Heap_free(addends, size_for(addends->capacity));
    }
}

static void free_slot(void *slot) {
    Addends_free(*(Addends **)slot);
}

Addends **Addends_temp(void) {
    return Scope_object(sizeof(Addends *), free_slot);
}

void Addends_add_to(Ball_T z, const Addends *addends, size_t bits) {
    Ball_T part = Ball_temp();
    for (size_t i = 0; i < addends->count; i++) {
        const Addend *addend = &addends->items[i];
        Addend_view view;
        Ball_set_fraction(part, Addend_fraction(&view, addend), bits);
        if (addend->function) {
            addend->function->ball(part, part, bits);
        }
        (addend->subtracted ? Ball_sub : Ball_add)(z, z, part, bits);

        if (addend->function || i % POLL_STEPS == 0) {
            Work_poll();
        }
    }
}
