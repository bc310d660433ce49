/* Values: sixteen bytes, passed by value.
 *
 * Integers that fit a word, and short decimals, are held in the value itself. Anything else is a
 * counted reference to an object that does not change while it is shared. An integer always has the
 * smallest kind that holds it, and no decimal or fraction is an integer.
 *
 * Functions borrow the values that they are given, and their callers own the values that they
 * return. A value that is owned while something may raise belongs in a Value_temp. */
#ifndef CALC_VALUE_VALUE_H
#define CALC_VALUE_VALUE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/scope.h"
#include "calc/core/watch.h"

typedef enum Value_kind {
    VALUE_UNSET,   /* a name with no value, or the result of a call that returns nothing */
    VALUE_WORD,    /* word */
    VALUE_DECIMAL, /* word / 10^extent, where the word does not end in 0 */
    VALUE_INTEGER, /* the first kind that has an object */
    VALUE_FRACTION,
    VALUE_DEFERRED, /* an integer or a fraction that is put off: see deferred.h */
    VALUE_REAL,
    VALUE_CUSTOM,  /* a number that only its language's own system knows */
    VALUE_COMPLEX, /* see complex.h */
    VALUE_STRING,  /* the first `extent` bytes of its object */
    VALUE_ARRAY,   /* the first collection */
    VALUE_MAP
} Value_kind;

/* The start of every object. */
typedef struct Object {
    size_t references;
} Object;

typedef struct Value {
    uint32_t kind;
    uint32_t extent;
    union {
        int64_t word;
        Object *object;
        struct Integer *integer;
        struct Ratio *ratio;
        struct Inexact *inexact;
        struct Custom *custom;
        struct Complex *complex_number;
        struct String *string;
        struct Collection *collection;
        struct Array *array;
        struct Map *map;
        const struct Pair *pair; /* in the word of a Tour */
        const void *stream;      /* likewise */
    };
} Value;

/* The start of an array's or a map's object. */
typedef struct Collection {
    Object object;
    Value next_dead; /* used only while it is being freed */
} Collection;

typedef struct Custom_type {
    int (*compare)(Value a, Value b); /* either may be an integer instead */
    bool (*is_zero)(Value a);
    void (*destroy)(struct Custom *custom);
} Custom_type;

/* The start of a custom number's object. */
typedef struct Custom {
    Object header;
    const Custom_type *type;
} Custom;

#define UNSET ((Value){.kind = VALUE_UNSET})

static inline Value Value_word(int64_t word) {
    return (Value){.kind = VALUE_WORD, .word = word};
}

static inline bool Value_has_object(Value value) {
    return value.kind >= VALUE_INTEGER;
}

/* For one that is put off, ask this of its Value_exact. */
static inline bool Value_is_integer(Value value) {
    return value.kind == VALUE_WORD || value.kind == VALUE_INTEGER;
}

/* Whether it is held as the steps that make it. */
static inline bool Value_has_steps(Value value) {
    return value.kind == VALUE_DEFERRED || value.kind == VALUE_REAL;
}

/* Whether it is a number on the real line. */
static inline bool Value_is_number(Value value) {
    return value.kind >= VALUE_WORD && value.kind < VALUE_COMPLEX;
}

static inline bool Value_is_zero(Value value) {
    return value.kind == VALUE_WORD && value.word == 0;
}

/* Returns the value, with one more owner. */
static inline Value Value_retain(Value value) {
    if (Value_has_object(value)) {
        value.object->references++;
    }
    return value;
}

/* *to = *from, but field by field: to load all 16 bytes just after a store to half of them would
 * stall the CPU. */
static inline void Value_copy(Value *to, const Value *from) {
    to->kind = from->kind;
    to->word = from->word;
    if (from->kind != VALUE_WORD) {
        to->extent = from->extent;
    }
}

/* Frees the object of a value that has lost its last owner. */
void Value_destroy(Value value);

static inline void Value_release(Value value) {
    if (Value_has_object(value) && --value.object->references == 0) {
        Value_destroy(value);
    }
}

/* The same, but a collection that loses its last owner joins the list *dead, to be freed later. A
 * loop can nest collections to any depth, which the C stack could not follow. */
static inline void Value_discard(Value value, Value *dead) {
    if (value.kind >= VALUE_ARRAY && value.object->references == 1) {
        value.collection->next_dead = *dead;
        *dead = value;
    } else {
        Value_release(value);
    }
}

/* Gives *slot an owned value, and releases its old one. */
static inline void Value_set(Value *slot, Value value) {
    Value old = *slot;
    *slot = value;
    Value_release(old);
}

/* Moves the value out of *slot. */
static inline Value Value_take(Value *slot) {
    Value value = *slot;
    *slot = UNSET;
    return value;
}

/* Counts a step that worked on this value, which may have been slow if it has an object. */
static inline void Value_pace(Value value) {
    if (Value_has_object(value)) {
        Work_poll();
    } else {
        Watch_tick();
    }
}

/* Returns an unset slot, whose value is released when the scope closes. */
Value *Value_temp(void);

typedef struct Value_guard {
    Scope_record record;
    Value value;
} Value_guard;

/* Has a raise release an owned value, until Scope_unguard(&guard->record). This cannot itself
 * raise. */
void Value_protect(Value_guard *guard, Value value);

/* "an integer", "a string" and so on, for messages. */
const char *Value_describe(Value value);

/* Fails with "WHAT must be WANTED, not ...". */
XPCALC_NORETURN void Value_refuse(Value value, const char *what, const char *wanted);

#endif
