#include "ap/real/walk.h"

#include "base/work.h"

static void free_terms(void *object) {
    Terms *terms = object;
    Heap_free(terms->items, terms->capacity * sizeof(Real_T));
}

Terms *Terms_temp(void) {
    return Scope_object(sizeof(Terms), free_terms);
}

void Terms_push(Terms *terms, Real_T x) {
    enum { LEAST_CAPACITY = 16 };
    if (terms->count == terms->capacity) {
        size_t capacity = terms->capacity + terms->capacity / 2 + LEAST_CAPACITY;
        terms->items =
            Heap_resize(terms->items, terms->capacity * sizeof(Real_T), capacity * sizeof(Real_T));
        terms->capacity = capacity;
    }
    terms->items[terms->count++] = x;
}

static void free_walk(void *object) {
    Walk *walk = object;
    if (walk->places) {
        Table_free(&walk->places);
    }
}

static bool is_new(const Walk *walk, Real_T x) {
    return x && !Table_get(walk->places, x);
}

/* The table holds 1 + each index. */
const Walk *Walk_graph(Real_T x) {
    Walk *walk = Scope_object(sizeof *walk, free_walk);
    walk->order = Terms_temp();
    walk->places = Table_new(0, NULL, NULL);

    Terms *path = Terms_temp();
    for (Terms_push(path, x); path->count > 0;) {
        Real_T top = Terms_top(path);
        if (is_new(walk, top->left) || is_new(walk, Term_right(top))) {
            Terms_push(path, is_new(walk, top->left) ? top->left : top->right);
        } else {
            Terms_push(walk->order, top);
            Table_put(walk->places, top, (void *)walk->order->count);
            path->count--;
            Work_poll();
        }
    }
    return walk;
}

size_t Walk_place(const Walk *walk, Real_T x) {
    return (uintptr_t)Table_get(walk->places, x) - 1;
}
