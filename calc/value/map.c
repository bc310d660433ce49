#include "calc/value/map.h"

#include <inttypes.h>

#include "base/hash.h"
#include "calc/core/fault.h"
#include "calc/value/deferred.h"
#include "calc/value/number.h"
#include "calc/value/string.h"

enum { MOST_QUOTED = 40 };

static uint64_t hash_digits(uint64_t hash, AP_const_T n) {
    for (size_t i = 0; i < n->length; i++) {
        hash = Hash_mix(hash + n->digits[i]);
    }
    return hash + n->negative;
}

static uint64_t hash_text(Text_T text) {
    uint64_t hash = (uint64_t)text.len;
    for (size_t i = 0; i < (size_t)text.len; i += sizeof hash) {
        uint64_t piece = 0;
        memcpy(&piece, text.str + i, Size_min(sizeof piece, (size_t)text.len - i));
        hash = Hash_mix(hash + piece);
    }
    return hash;
}

/* An integer is of one kind only, but a decimal may be held as a fraction. */
static unsigned hash_key(const void *address) {
    Value key = *(const Value *)address;
    if (key.kind == VALUE_WORD || key.kind == VALUE_STRING) {
        return (unsigned)(key.kind == VALUE_WORD ? Hash_mix((uint64_t)key.word)
                                                 : hash_text(String_text(key)));
    }

    Number_view view;
    Fraction_const_T x = Number_fraction(&view, key);
    return (unsigned)hash_digits(hash_digits(0, &x->numerator), &x->denominator);
}

static int compare_keys(const void *x, const void *y) {
    Value a = *(const Value *)x;
    Value b = *(const Value *)y;
    return (a.kind == VALUE_STRING) != (b.kind == VALUE_STRING) || Value_compare(a, b) != 0;
}

/* The result is borrowed from the value. */
static Value as_key(Value value) {
    value = Value_exact(value);
    if (value.kind > VALUE_FRACTION && value.kind != VALUE_STRING) {
        Value_refuse(value, "a key", "an exact number or a string");
    }
    return value;
}

Value Map_new(void) {
    Scope scope = Scope_open();
    Value *slot = Value_temp();
    Map *map = Heap_alloc(sizeof *map);
    *map = (Map){.header = {.object = {1}}};
    *slot = (Value){.kind = VALUE_MAP, .map = map};
    map->table = Table_new(0, compare_keys, hash_key);

    Value result = Value_take(slot);
    Scope_close(scope);
    return result;
}

const Value *Map_find(const Map *map, Value key) {
    key = as_key(key);
    const Pair *pair = Table_get(map->table, &key);
    return pair ? &pair->value : NULL;
}

static void free_slot(void *slot) {
    if (*(Pair **)slot) {
        Heap_free(*(Pair **)slot, sizeof(Pair));
    }
}

static Pair *add(Map *map, Value key, Value value) {
    Scope scope = Scope_open();
    Pair **held = Scope_object(sizeof(Pair *), free_slot);
    Pair *pair = *held = Heap_alloc(sizeof *pair);
    *pair = (Pair){key, value, map->last, NULL};
    Table_put(map->table, &pair->key, pair);
    *held = NULL;
    Scope_close(scope);

    Value_retain(key);
    Value_retain(value);
    *(map->last ? &map->last->next : &map->first) = pair;
    map->last = pair;
    return pair;
}

static Map *own(Value *slot) {
    if (slot->object->references > 1) {
        Scope scope = Scope_open();
        Value *copy = Value_temp();
        *copy = Map_new();
        for (const Pair *pair = slot->map->first; pair; pair = pair->next) {
            add(copy->map, pair->key, pair->value);
            Watch_tick();
        }
        Value_set(slot, Value_take(copy));
        Scope_close(scope);
    }
    return slot->map;
}

Value *Map_place(Value *slot, Value key) {
    key = as_key(key);
    Map *map = own(slot);
    Pair *pair = Table_get(map->table, &key);
    return &(pair ? pair : add(map, key, Value_word(0)))->value;
}

void Map_remove(Value *slot, Value key) {
    key = as_key(key);
    Map *map = own(slot);
    Pair *pair = Table_remove(map->table, &key);
    if (!pair) {
        Map_refuse_key(key);
    }

    *(pair->previous ? &pair->previous->next : &map->first) = pair->next;
    *(pair->next ? &pair->next->previous : &map->last) = pair->previous;
    Value_release(pair->key);
    Value_release(pair->value);
    Heap_free(pair, sizeof *pair);
}

void Map_refuse_key(Value key) {
    if (key.kind == VALUE_STRING) {
        Fault_raise(CALC_MATH, "the map has no key \"%.*s\": ask has(m, k) first",
                    (int)Size_min(key.extent, MOST_QUOTED), key.string->bytes);
    }
    if (key.kind == VALUE_WORD) {
        Fault_raise(CALC_MATH, "the map has no key %" PRId64 ": ask has(m, k) first", key.word);
    }
    Fault_raise(CALC_MATH, "the map has no such key: ask has(m, k) first");
}

void Map_destroy(Map *map, Value *dead) {
    for (Pair *pair = map->first, *next; pair; pair = next) {
        next = pair->next;
        Value_release(pair->key);
        Value_discard(pair->value, dead);
        Heap_free(pair, sizeof *pair);
    }
    if (map->table) {
        Table_free(&map->table);
    }
    Heap_free(map, sizeof *map);
}
