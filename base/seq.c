/* A ring buffer that doubles when it is full. */
#include "base/seq.h"

#include <limits.h>
#include <stdarg.h>
#include <string.h>

#include "base/scope.h"

enum { LEAST_CAPACITY = 8, MOST_HINTED_CAPACITY = 1 << 16 };

struct Seq_T {
    void **values;   /* null until the first value comes */
    size_t capacity; /* a power of two */
    size_t first;    /* where value 0 is, modulo capacity */
    int length;
};

static void **place(Seq_T seq, int i) {
    return &seq->values[(seq->first + (size_t)i) & (seq->capacity - 1)];
}

static void make_room(Seq_T seq) {
    size_t nbytes = seq->capacity * sizeof *seq->values;
    if (seq->length == INT_MAX) {
        RAISE(Mem_Failed);
    }

    if (!seq->values) {
        seq->values = Heap_alloc(nbytes);
    } else if ((size_t)seq->length == seq->capacity) {
        /* The values that had wrapped round move to just after the old end. */
        seq->values = Heap_resize(seq->values, nbytes, 2 * nbytes);
        seq->first &= seq->capacity - 1;
        memcpy(seq->values + seq->capacity, seq->values, seq->first * sizeof *seq->values);
        seq->capacity *= 2;
    }
}

Seq_T Seq_new(int hint) {
    REQUIRE(hint >= 0);

    size_t capacity = LEAST_CAPACITY;
    while (capacity < (size_t)hint && capacity < MOST_HINTED_CAPACITY) {
        capacity *= 2;
    }

    Seq_T seq = Heap_alloc(sizeof *seq);
    *seq = (struct Seq_T){.capacity = capacity};
    return seq;
}

static void free_unfinished(void *object) {
    Seq_T *seq = object;
    if (*seq) {
        Seq_free(seq);
    }
}

Seq_T Seq_seq(void *x, ...) {
    Scope scope = Scope_open();
    Seq_T *unfinished = Scope_object(sizeof *unfinished, free_unfinished);
    Seq_T seq = Seq_new(0);
    *unfinished = seq;

    va_list arguments;
    va_start(arguments, x);
    for (void *value = x; value; value = va_arg(arguments, void *)) {
        Seq_addhi(seq, value);
    }
    va_end(arguments);

    *unfinished = NULL;
    Scope_close(scope);
    return seq;
}

void Seq_free(Seq_T *seq) {
    REQUIRE(seq && *seq);

    Heap_free((*seq)->values, (*seq)->capacity * sizeof(void *));
    Heap_free(*seq, sizeof **seq);
    *seq = NULL;
}

int Seq_length(Seq_T seq) {
    REQUIRE(seq);
    return seq->length;
}

void *Seq_get(Seq_T seq, int i) {
    REQUIRE(seq && i >= 0 && i < seq->length);
    return *place(seq, i);
}

void *Seq_put(Seq_T seq, int i, void *x) {
    void *old = Seq_get(seq, i);
    *place(seq, i) = x;
    return old;
}

void *Seq_addlo(Seq_T seq, void *x) {
    REQUIRE(seq);

    make_room(seq);
    seq->first--;
    seq->length++;
    *place(seq, 0) = x;
    return x;
}

void *Seq_addhi(Seq_T seq, void *x) {
    REQUIRE(seq);

    make_room(seq);
    *place(seq, seq->length++) = x;
    return x;
}

void *Seq_remlo(Seq_T seq) {
    void *x = Seq_get(seq, 0);
    seq->first++;
    seq->length--;
    return x;
}

void *Seq_remhi(Seq_T seq) {
    REQUIRE(seq && seq->length > 0);
    return *place(seq, --seq->length);
}
