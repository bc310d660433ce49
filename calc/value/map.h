/* Maps from exact numbers and strings to values, in the order in which the keys came. As with
 * arrays, one that is shared is copied before it is changed. */
#ifndef CALC_VALUE_MAP_H
#define CALC_VALUE_MAP_H

#include "base/table.h"
#include "calc/value/value.h"

typedef struct Pair {
    Value key;
    Value value;
    struct Pair *previous;
    struct Pair *next;
} Pair;

typedef struct Map {
    Collection header;
    Table_T table; /* from a key's address to its pair */
    Pair *first;
    Pair *last;
} Map;

Value Map_new(void);

static inline size_t Map_length(const Map *map) {
    return (size_t)Table_length(map->table);
}

/* The address of the key's value, or null. It fails if key cannot be one. */
const Value *Map_find(const Map *map, Value key);

/* These two first make the map in *slot one that nothing else shares. After a raise the slot's
 * value is the same. Map_place adds a key that is missing, with the value 0. */
Value *Map_place(Value *slot, Value key);
void Map_remove(Value *slot, Value key);

/* Fails because a map does not have this key. */
XPCALC_NORETURN void Map_refuse_key(Value key);

/* Frees it, and gives up its keys and values as Value_discard does. */
void Map_destroy(Map *map, Value *dead);

#endif
