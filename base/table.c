/* Open addressing with linear probing, at most three quarters full. Each entry keeps its hash, so
 * growing and removing never call the client's functions. */
#include "base/table.h"

#include <limits.h>
#include <stdint.h>
#include <string.h>

#include "base/hash.h"
#include "base/heap.h"

enum { LEAST_CAPACITY = 8, MOST_HINTED_CAPACITY = 1 << 16, SMALL_CAPACITY = 1 << 12, PASSES = 17 };

typedef struct Entry {
    const void *key; /* null in an empty entry */
    void *value;
    size_t hash;
} Entry;

struct Table_T {
    int (*cmp)(const void *x, const void *y);
    unsigned (*hash)(const void *key);
    Entry *entries;  /* null until the first key comes */
    size_t capacity; /* a power of two */
    size_t length;
    size_t changes;
};

static size_t most_keys(size_t capacity) {
    return capacity - capacity / 4;
}

static size_t hash_of(Table_T table, const void *key) {
    return Hash_mix(table->hash ? table->hash(key) : (uintptr_t)key);
}

static bool same_key(Table_T table, const void *x, const void *y) {
    return table->cmp ? table->cmp(x, y) == 0 : x == y;
}

static Entry *find(Table_T table, const void *key, size_t hash) {
    if (table->length == 0) {
        return NULL;
    }

    size_t mask = table->capacity - 1;
    for (size_t i = hash & mask; table->entries[i].key; i = (i + 1) & mask) {
        Entry *entry = &table->entries[i];
        if (entry->hash == hash && same_key(table, key, entry->key)) {
            return entry;
        }
    }
    return NULL;
}

static void insert(Entry *entries, size_t capacity, Entry entry) {
    size_t i = entry.hash & (capacity - 1);
    while (entries[i].key) {
        i = (i + 1) & (capacity - 1);
    }
    entries[i] = entry;
}

static void set_capacity(Table_T table, size_t capacity) {
    size_t nbytes = Heap_size(capacity, sizeof(Entry));
    Entry *entries = memset(Heap_alloc(nbytes), 0, nbytes);

    for (size_t i = 0; table->entries && i < table->capacity; i++) {
        if (table->entries[i].key) {
            insert(entries, capacity, table->entries[i]);
        }
    }

    Heap_free(table->entries, table->capacity * sizeof(Entry));
    table->entries = entries;
    table->capacity = capacity;
}

/* Empties an entry. A later one of the same run moves back if its search passes the gap. */
static void close_gap(Table_T table, size_t gap) {
    Entry *entries = table->entries;
    size_t mask = table->capacity - 1;

    for (size_t i = (gap + 1) & mask; entries[i].key; i = (i + 1) & mask) {
        if (((i - entries[i].hash) & mask) >= ((i - gap) & mask)) {
            entries[gap] = entries[i];
            gap = i;
        }
    }
    entries[gap].key = NULL;
}

Table_T Table_new(int hint, int cmp(const void *x, const void *y), unsigned hash(const void *key)) {
    REQUIRE(hint >= 0);

    size_t capacity = LEAST_CAPACITY;
    while (most_keys(capacity) < (size_t)hint && capacity < MOST_HINTED_CAPACITY) {
        capacity *= 2;
    }

    Table_T table = Heap_alloc(sizeof *table);
    *table = (struct Table_T){.cmp = cmp, .hash = hash, .capacity = capacity};
    return table;
}

void Table_free(Table_T *table) {
    REQUIRE(table && *table);

    Heap_free((*table)->entries, (*table)->capacity * sizeof(Entry));
    Heap_free(*table, sizeof **table);
    *table = NULL;
}

int Table_length(Table_T table) {
    REQUIRE(table);
    return (int)table->length;
}

void *Table_put(Table_T table, const void *key, void *value) {
    REQUIRE(table && key);

    table->changes++;
    size_t hash = hash_of(table, key);
    Entry *entry = find(table, key, hash);
    if (entry) {
        void *old = entry->value;
        entry->value = value;
        return old;
    }

    if (table->length == INT_MAX) {
        RAISE(Mem_Failed);
    }
    if (!table->entries) {
        set_capacity(table, table->capacity);
    } else if (table->length == most_keys(table->capacity)) {
        set_capacity(table, 2 * table->capacity);
    }

    insert(table->entries, table->capacity, (Entry){key, value, hash});
    table->length++;
    return NULL;
}

void *Table_get(Table_T table, const void *key) {
    REQUIRE(table && key);

    const Entry *entry = find(table, key, hash_of(table, key));
    return entry ? entry->value : NULL;
}

void *Table_remove(Table_T table, const void *key) {
    REQUIRE(table && key);

    table->changes++;
    const Entry *entry = find(table, key, hash_of(table, key));
    if (!entry) {
        return NULL;
    }

    void *value = entry->value;
    close_gap(table, (size_t)(entry - table->entries));
    table->length--;
    return value;
}

/* Keys that came in the order of their hashes would pile up in one part of another table, and take
 * quadratic time to copy. So a large table is walked in several passes, each over all of it. */
void Table_map(Table_T table, void apply(const void *key, void **value, void *cl), void *cl) {
    REQUIRE(table && apply);

    size_t changes = table->changes;
    size_t passes = table->capacity > SMALL_CAPACITY ? PASSES : 1;
    for (size_t pass = 0; table->entries && pass < passes; pass++) {
        for (size_t i = pass; i < table->capacity; i += passes) {
            Entry *entry = &table->entries[i];
            if (entry->key) {
                apply(entry->key, &entry->value, cl);
                REQUIRE(table->changes == changes);
            }
        }
    }
}

static void append_pair(const void *key, void **value, void *cl) {
    void ***next = cl;
    *(*next)++ = (void *)key;
    *(*next)++ = *value;
}

void **Table_toArray(Table_T table, void *end) {
    REQUIRE(table);

    void **array = ALLOC((long)((2 * table->length + 1) * sizeof *array));
    void **next = array;
    Table_map(table, append_pair, &next);
    *next = end;
    return array;
}
