/* Writing the graph of values. A stack of tasks stands in for recursion. */
#include "ap/real/rebuild.h"
#include "base/table.h"
#include "calc/store/graph.h"
#include "calc/value/array.h"
#include "calc/value/complex.h"
#include "calc/value/deferred.h"
#include "calc/value/inexact.h"
#include "calc/value/map.h"
#include "calc/value/number.h"
#include "calc/value/string.h"

/* What is still to be written: a term, or else a run of values, or the pairs from one on. */
typedef struct Task {
    Real_T term;
    const Value *values;
    size_t count;
    const Pair *pair;
} Task;

struct Graph_writer {
    Buffer *out;
    Buffer tasks;    /* a stack of them */
    Table_T numbers; /* from a shared node's address to 1 + its number */
    size_t count;
};

static void release(void *object) {
    Graph_writer *writer = object;
    Buffer_free(&writer->tasks);
    if (writer->numbers) {
        Table_free(&writer->numbers);
    }
}

Graph_writer *Graph_writer_new(Buffer *out) {
    Graph_writer *writer = Scope_object(sizeof *writer, release);
    writer->out = out;
    writer->numbers = Table_new(0, NULL, NULL);
    return writer;
}

static void push(Graph_writer *writer, Task task) {
    if (task.term || task.count > 0 || task.pair) {
        Buffer_add(&writer->tasks, (const char *)&task, sizeof task);
    }
}

/* Writes a reference, if the node has been met. Otherwise it numbers the node, and returns
 * false. */
static bool refer(Graph_writer *writer, const void *node, bool is_shared) {
    uintptr_t known = is_shared ? (uintptr_t)Table_get(writer->numbers, node) : 0;
    if (known > 0) {
        Wire_put(writer->out, TAG_REFERENCE);
        Wire_put(writer->out, known - 1);
        return true;
    }

    writer->count++;
    if (is_shared) {
        Table_put(writer->numbers, node,
                  (void *)writer->count); /* NOLINT(performance-no-int-to-ptr) */
    }
    return false;
}

static void put_fraction(Buffer *out, Fraction_const_T fraction) {
    Wire_put_integer(out, &fraction->numerator);
    Wire_put_integer(out, &fraction->denominator);
}

static void put_words(Buffer *out, Real_T term) {
    Scope scope = Scope_open();
    size_t count;
    const int64_t *words = Term_words(term, &count);
    Wire_put(out, count);
    for (size_t i = 0; i < count; i++) {
        Wire_put_signed(out, words[i]);
    }
    Scope_close(scope);
}

static void write_term(Graph_writer *writer, Real_T term, bool is_shared) {
    if (refer(writer, term, is_shared || term->references > 1)) {
        return;
    }

    Wire_put(writer->out, Term_tag(term));
    for (size_t i = 0; i < Term_fraction_count(term->kind); i++) {
        put_fraction(writer->out, Term_fraction(term, i));
    }
    if (Term_has_n(term->kind)) {
        Wire_put_signed(writer->out, term->n);
    }
    if (Term_has_words(term->kind)) {
        put_words(writer->out, term);
    }
    push(writer, (Task){.term = Term_right(term)});
    push(writer, (Task){.term = term->left});
}

/* Strings of different lengths may share an object, so a string is known by its last byte, which
 * for an empty one is the header's last. The address after it may be another object's. */
static const void *identity_of(Value value) {
    const char *object = (const char *)value.object;
    return value.kind == VALUE_STRING ? object + offsetof(String, bytes) + value.extent - 1
                                      : object;
}

static void write_object(Graph_writer *writer, Value value, bool is_shared) {
    Buffer *out = writer->out;
    if (refer(writer, identity_of(value), is_shared || value.object->references > 1)) {
        return;
    }

    if (value.kind == VALUE_INTEGER) {
        Wire_put(out, TAG_INTEGER);
        Wire_put_integer(out, &value.integer->number);
    } else if (value.kind == VALUE_FRACTION) {
        Wire_put(out, TAG_FRACTION);
        put_fraction(out, &value.ratio->fraction);
    } else if (value.kind == VALUE_STRING) {
        Wire_put(out, TAG_STRING);
        Wire_put_bytes(out, value.string->bytes, value.extent);
    } else if (value.kind == VALUE_COMPLEX) {
        Wire_put(out, TAG_COMPLEX);
        push(writer, (Task){.values = value.complex_number->parts, .count = 2});
    } else if (value.kind == VALUE_MAP) {
        Wire_put(out, TAG_MAP);
        Wire_put(out, Map_length(value.map));
        push(writer, (Task){.pair = value.map->first});
    } else {
        Wire_put(out, TAG_ARRAY);
        Wire_put(out, value.array->length);
        push(writer, (Task){.values = value.array->items, .count = value.array->length});
    }
}

static void write_value(Graph_writer *writer, Value value) {
    bool is_shared = Value_has_object(value) && value.object->references > 1;
    value = Value_known(value);
    if (value.kind == VALUE_COMPLEX && Value_is_zero(Value_known(Complex_im(value)))) {
        value = Value_known(Complex_re(value));
    }
    if (Value_has_steps(value)) {
        write_term(writer, value.inexact->real, is_shared);
    } else if (Value_has_object(value)) {
        write_object(writer, value, is_shared);
    } else {
        Wire_put(writer->out, value.kind == VALUE_WORD ? TAG_WORD : TAG_DECIMAL);
        Wire_put_signed(writer->out, value.word);
        if (value.kind == VALUE_DECIMAL) {
            Wire_put(writer->out, value.extent);
        }
    }
}

void Graph_write(Graph_writer *writer, Value value) {
    write_value(writer, value);
    while (writer->tasks.length > 0) {
        Task task;
        writer->tasks.length -= sizeof task;
        memcpy(&task, writer->tasks.bytes + writer->tasks.length, sizeof task);

        if (task.term) {
            write_term(writer, task.term, false);
        } else if (task.pair) {
            push(writer, (Task){.pair = task.pair->next});
            push(writer, (Task){.values = &task.pair->value, .count = 1});
            write_value(writer, task.pair->key);
        } else {
            push(writer, (Task){.values = task.values + 1, .count = task.count - 1});
            write_value(writer, *task.values);
        }
        Watch_tick();
    }
}
