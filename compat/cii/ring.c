/* A ring is a Seq_T under another name. A value enters or leaves at the nearer end, and those
 * between that end and its place move along by one. */
#include "compat/cii/layer.h"

#include <stdarg.h>

#include "compat/cii/include/ring.h"
#include "compat/cii/include/seq.h"

static Seq_T values(Ring_T ring) {
    return (Seq_T)ring;
}

Ring_T Ring_new(void) {
    return (Ring_T)Seq_new(0);
}

static void add_each(Ring_T ring, void *x, va_list *others) {
    for (void *value = x; value; value = va_arg(*others, void *)) {
        Ring_addhi(ring, value);
    }
}

Ring_T Ring_ring(void *x, ...) {
    Ring_T ring = Ring_new();
    va_list others;
    va_start(others, x);
    TRY {
        add_each(ring, x, &others);
    }
    ELSE {
        va_end(others);
        Ring_free(&ring);
        RERAISE;
    }
    END_TRY;
    va_end(others);
    return ring;
}

void Ring_free(Ring_T *ring) {
    REQUIRE(ring);

    Seq_free(&(Seq_T){values(*ring)});
    *ring = NULL;
}

int Ring_length(Ring_T ring) {
    return Seq_length(values(ring));
}

void *Ring_get(Ring_T ring, int i) {
    return Seq_get(values(ring), i);
}

void *Ring_put(Ring_T ring, int i, void *x) {
    return Seq_put(values(ring), i, x);
}

void *Ring_addlo(Ring_T ring, void *x) {
    return Seq_addlo(values(ring), x);
}

void *Ring_addhi(Ring_T ring, void *x) {
    return Seq_addhi(values(ring), x);
}

void *Ring_remlo(Ring_T ring) {
    return Seq_remlo(values(ring));
}

void *Ring_remhi(Ring_T ring) {
    return Seq_remhi(values(ring));
}

/* Takes the value at one index to another. The rest keep their order. */
static void move(Ring_T ring, int from, int to) {
    int step = from < to ? -1 : 1;
    void *carried = Ring_get(ring, from);
    for (int i = to; i != from; i += step) {
        carried = Ring_put(ring, i, carried);
    }
    Ring_put(ring, from, carried);
}

void *Ring_add(Ring_T ring, int pos, void *x) {
    int length = Ring_length(ring);
    int i = pos > 0 ? pos - 1 : pos + length;
    REQUIRE(i >= 0 && i <= length);

    if (i < length - i) {
        Ring_addlo(ring, x);
        move(ring, 0, i);
    } else {
        Ring_addhi(ring, x);
        move(ring, length, i);
    }
    return x;
}

void *Ring_remove(Ring_T ring, int i) {
    int last = Ring_length(ring) - 1;
    REQUIRE(i >= 0 && i <= last);

    if (i < last - i) {
        move(ring, i, 0);
        return Ring_remlo(ring);
    }
    move(ring, i, last);
    return Ring_remhi(ring);
}

/* Each removal makes the room for the addition that follows, so nothing is allocated. */
void Ring_rotate(Ring_T ring, int n) {
    int length = Ring_length(ring);
    REQUIRE(n >= -length && n <= length);

    int before = n < 0 ? n + length : n;
    if (before < length - before) {
        for (int i = 0; i < before; i++) {
            Ring_addhi(ring, Ring_remlo(ring));
        }
    } else {
        for (int i = before; i < length; i++) {
            Ring_addlo(ring, Ring_remhi(ring));
        }
    }
}
