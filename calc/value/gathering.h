/* Values that come one at a time, gathered into an array or folded into one value. */
#ifndef CALC_VALUE_GATHERING_H
#define CALC_VALUE_GATHERING_H

#include "calc/core/settings.h"
#include "calc/value/value.h"

typedef enum Fold { FOLD_NONE, FOLD_SUM, FOLD_PRODUCT, FOLD_MEAN, FOLD_LEAST, FOLD_GREATEST } Fold;

/* It is made of values, so it can stand on the machine's stack. */
typedef struct Gathering {
    Value result;  /* so far; unset at first */
    Value count;   /* a word, with the Fold as its extent */
    Value factors; /* an array of partial products, each of more integers than the next */
} Gathering;

enum { GATHERING_VALUES = sizeof(Gathering) / sizeof(Value) };

static inline Gathering Gathering_start(Fold fold) {
    return (Gathering){UNSET, {.kind = VALUE_WORD, .extent = fold}, UNSET};
}

void Gathering_add(Gathering *gathering, const Settings *settings, Value item);

/* The array or the folded value. With no items it is an empty array in any case. */
Value Gathering_finish(Gathering *gathering, const Settings *settings);

#endif
