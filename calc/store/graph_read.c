/* A node gets its number at its start, and its value once its children have theirs. Until then its
 * place is unset, so a reference to it, which would make a cycle, is refused. */
#include "ap/real/rebuild.h"
#include "calc/store/graph.h"
#include "calc/value/array.h"
#include "calc/value/complex.h"
#include "calc/value/inexact.h"
#include "calc/value/map.h"
#include "calc/value/number.h"
#include "calc/value/small.h"
#include "calc/value/string.h"

/* A node whose children are being read. */
typedef struct Opening {
    size_t number;
    uint64_t missing;
    size_t first; /* of its parts */
    int64_t n;
    uint64_t tag;
    size_t word_count;
} Opening;

struct Graph_reader {
    Wire *wire;
    Value nodes;     /* by number. A term is held as a real value, even a rational one */
    Value parts;     /* a stack: the fractions and the finished children of each open node */
    Buffer openings; /* a stack too */
    Buffer words;    /* and so are those of the open terms */
};

static void release(void *object) {
    Graph_reader *reader = object;
    Value_release(reader->nodes);
    Value_release(reader->parts);
    Buffer_free(&reader->openings);
    Buffer_free(&reader->words);
}

Graph_reader *Graph_reader_new(Wire *wire) {
    Graph_reader *reader = Scope_object(sizeof *reader, release);
    reader->wire = wire;
    Array_own(&reader->nodes, 0);
    Array_own(&reader->parts, 0);
    return reader;
}

static Value get_fraction(Wire *wire) {
    AP_T numerator = Wire_get_integer(wire, AP_temp());
    AP_T denominator = Wire_get_integer(wire, AP_temp());
    if (AP_sign(denominator) <= 0) {
        Wire_refuse();
    }
    return Number_from_fraction(Fraction_ratio_to(Fraction_temp(), numerator, denominator));
}

static Value get_leaf(Graph_reader *reader, uint64_t tag) {
    Wire *wire = reader->wire;
    const Array *nodes = reader->nodes.array;
    int64_t word;
    Text_T text;

    switch (tag) {
    case TAG_REFERENCE:
        word = (int64_t)Wire_get(wire, 0, INT64_MAX);
        return (size_t)word < nodes->length ? Value_retain(nodes->items[word]) : UNSET;
    case TAG_WORD:
        return Value_word(Wire_get_signed(wire));
    case TAG_DECIMAL:
        word = Wire_get_signed(wire);
        return Small_decimal(word, (uint32_t)Wire_get(wire, 1, SMALL_PLACES));
    case TAG_INTEGER:
        return Number_from_integer(Wire_get_integer(wire, AP_temp()));
    case TAG_FRACTION:
        return get_fraction(wire);
    case TAG_STRING:
        text = Wire_get_bytes(wire);
        return String_new(text.str, (size_t)text.len);
    default:
        return UNSET;
    }
}

static void read_leaf(Graph_reader *reader, uint64_t tag) {
    Value *part = Array_push(&reader->parts);
    *part = get_leaf(reader, tag);
    if (part->kind == VALUE_UNSET) {
        Wire_refuse();
    }
    if (tag >= TAG_INTEGER) {
        Value *node = Array_push(&reader->nodes);
        *node = Value_retain(*part);
    }
}

static bool holds_values(uint64_t tag) {
    return tag == TAG_ARRAY || tag == TAG_MAP || tag == TAG_COMPLEX;
}

static Opening open_node(Graph_reader *reader, uint64_t tag) {
    Opening opening = {reader->nodes.array->length, 0, reader->parts.array->length, 0, tag, 0};
    Array_push(&reader->nodes);
    if (holds_values(tag)) {
        opening.missing = tag == TAG_COMPLEX
                              ? 2
                              : Wire_get(reader->wire, 0, INT64_MAX) * (tag == TAG_MAP ? 2 : 1);
        return opening;
    }

    Term_parts term = {0};
    Term_untag(&term, tag);
    Term_kind kind = term.kind;
    for (size_t i = 0; i < Term_fraction_count(kind); i++) {
        Value *part = Array_push(&reader->parts);
        *part = get_fraction(reader->wire);
    }
    opening.n = Term_has_n(kind) ? Wire_get_signed(reader->wire) : 0;
    opening.word_count = Term_has_words(kind) ? Wire_get(reader->wire, 0, UINT64_MAX) : 0;
    for (size_t i = 0; i < opening.word_count; i++) {
        int64_t word = Wire_get_signed(reader->wire);
        Buffer_add(&reader->words, (const char *)&word, sizeof word);
    }
    opening.missing = Term_operand_count(kind);
    return opening;
}

static void require_value(Value value) {
    if (value.kind == VALUE_REAL && Real_exact(value.inexact->real)) {
        Wire_refuse();
    }
}

static Value make_term(Buffer *words, const Opening *opening, const Value *parts) {
    Term_parts term = {.n = opening->n, .word_count = opening->word_count};
    if (term.word_count > 0) {
        words->length -= term.word_count * sizeof(int64_t);
        term.words = (const int64_t *)(words->bytes + words->length);
    }
    Term_untag(&term, opening->tag);
    Number_view views[2];
    for (size_t i = 0; i < Term_fraction_count(term.kind); i++) {
        term.fractions[i] = Number_fraction(&views[i], *parts++);
    }
    for (size_t i = 0; i < Term_operand_count(term.kind); i++) {
        if (!Value_has_steps(parts[i])) {
            Wire_refuse();
        }
        term.operands[i] = parts[i].inexact->real;
    }

    Real_T real = Term_rebuild(&term);
    if (!real) {
        Wire_refuse();
    }
    return Inexact_hold(real);
}

/* Each key is followed by its value. */
static Value make_map(size_t count, const Value *parts) {
    Value *map = Value_temp();
    *map = Map_new();
    for (size_t i = 0; i < count; i += 2) {
        if ((parts[i].kind > VALUE_FRACTION && parts[i].kind != VALUE_STRING) ||
            Map_find(map->map, parts[i])) {
            Wire_refuse();
        }
        Value *place = Map_place(map, parts[i]);
        *place = Value_retain(parts[i + 1]);
        Watch_tick();
    }
    return Value_take(map);
}

static Value make_complex(const Value *parts) {
    if (!Value_is_number(parts[0]) || !Value_is_number(parts[1]) || Value_is_zero(parts[1])) {
        Wire_refuse();
    }
    return Complex_hold(parts[0], parts[1]);
}

/* Replaces the node's parts by its value. */
static void close_node(Graph_reader *reader, const Opening *opening) {
    Array *parts = reader->parts.array;
    size_t count = parts->length - opening->first;
    const Value *own = opening->first > 0 ? parts->items + opening->first : parts->items;
    for (size_t i = 0; holds_values(opening->tag) && i < count; i++) {
        require_value(own[i]);
    }

    Value value = opening->tag == TAG_ARRAY     ? Array_new(count, own)
                  : opening->tag == TAG_MAP     ? make_map(count, own)
                  : opening->tag == TAG_COMPLEX ? make_complex(own)
                                                : make_term(&reader->words, opening, own);
    reader->nodes.array->items[opening->number] = value;
    while (parts->length > opening->first) {
        Value_release(parts->items[--parts->length]);
    }
    Value *part = Array_push(&reader->parts);
    *part = Value_retain(value);
}

/* Reads the start of one node, and closes each node that is then complete. Returns whether any is
 * open. */
static bool read_node(Graph_reader *reader) {
    Buffer *openings = &reader->openings;
    uint64_t tag = Wire_get(reader->wire, 0, UINT64_MAX);
    if (holds_values(tag) || Term_untag(&(Term_parts){0}, tag)) {
        Opening opening = open_node(reader, tag);
        if (opening.missing > 0) {
            Buffer_add(openings, (const char *)&opening, sizeof opening);
            return true;
        }
        close_node(reader, &opening);
    } else {
        read_leaf(reader, tag);
    }

    for (; openings->length > 0; openings->length -= sizeof(Opening)) {
        Opening *top = (Opening *)(openings->bytes + openings->length) - 1;
        if (--top->missing > 0) {
            return true;
        }

        Scope scope = Scope_open();
        close_node(reader, top);
        Scope_close(scope);
        Work_poll();
    }
    return false;
}

Value Graph_read(Graph_reader *reader) {
    for (bool open = true; open;) {
        Scope scope = Scope_open();
        open = read_node(reader);
        Scope_close(scope);
        Work_poll();
    }

    Value value = reader->parts.array->items[reader->parts.array->length - 1];
    require_value(value);
    return value;
}
