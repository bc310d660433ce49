/* Going through a graph of terms, to any depth. All of it lasts until the scope closes. */
#ifndef AP_REAL_WALK_H
#define AP_REAL_WALK_H

#include "ap/real/term.h"
#include "base/table.h"

/* A stack of terms, which it does not own. */
typedef struct Terms {
    Real_T *items;
    size_t count;
    size_t capacity;
} Terms;

Terms *Terms_temp(void);
void Terms_push(Terms *terms, Real_T x);

static inline Real_T Terms_top(const Terms *terms) {
    return terms->items[terms->count - 1];
}

/* Each term of a graph once, after its operands. */
typedef struct Walk {
    Terms *order;
    Table_T places;
} Walk;

const Walk *Walk_graph(Real_T x);

/* The index of one of its terms in that order. */
size_t Walk_place(const Walk *walk, Real_T x);

#endif
