/* Keeping relations, and pairing those that have the same large prime. */
#include "ap/prime/qs/qs.h"

/* A key is never 0. */
typedef struct Qs_entry {
    uint64_t key;
    size_t offset;
} Qs_entry;

static void clear_store(void *object) {
    Qs_store *store = object;
    Heap_free(store->digits, store->capacity * sizeof(XP_digit));
    Heap_free(store->by_large.entries, store->by_large.capacity * sizeof(Qs_entry));
    Heap_free(store->by_y.entries, store->by_y.capacity * sizeof(Qs_entry));
}

Qs_store *Qs_store_new(size_t wanted) {
    Qs_store *store = Scope_object(sizeof *store, clear_store);
    store->cycles = SCOPE_ARRAY(Qs_cycle, wanted);
    store->wanted = wanted;
    return store;
}

static Qs_entry *probe(const Qs_index *index, uint64_t key) {
    uint64_t state = key;
    size_t i = Qs_random(&state) % index->capacity;
    while (index->entries[i].key != 0 && index->entries[i].key != key) {
        i = (i + 1) % index->capacity;
    }
    return &index->entries[i];
}

static void grow(Qs_index *index) {
    enum { LEAST_CAPACITY = 1 << 10 };
    Qs_index old = *index;
    size_t capacity = Size_max(2 * old.capacity, LEAST_CAPACITY);
    size_t size = Heap_size(capacity, sizeof(Qs_entry));
    *index = (Qs_index){memset(Heap_alloc(size), 0, size), capacity, old.count};
    for (size_t i = 0; i < old.capacity; i++) {
        if (old.entries[i].key != 0) {
            *probe(index, old.entries[i].key) = old.entries[i];
        }
    }
    Heap_free(old.entries, old.capacity * sizeof(Qs_entry));
}

/* Returns the offset that the key has, which is this one if it is new. */
static size_t enter(Qs_index *index, uint64_t key, size_t offset) {
    if (4 * index->count >= 3 * index->capacity) {
        grow(index);
    }
    Qs_entry *entry = probe(index, key);
    if (entry->key == 0) {
        *entry = (Qs_entry){key, offset};
        index->count++;
    }
    return entry->offset;
}

static void append(Qs_store *store, const Qs_relation *relation) {
    enum { LEAST_CAPACITY = 1 << 12 };
    size_t size = Qs_relation_size(relation->count);
    if (store->used + size > store->capacity) {
        size_t capacity = store->capacity + store->capacity / 2 + LEAST_CAPACITY;
        store->digits = Heap_resize(store->digits, store->capacity * sizeof(XP_digit),
                                    Heap_size(capacity, sizeof(XP_digit)));
        store->capacity = capacity;
    }
    memcpy(store->digits + store->used, relation, size * sizeof(XP_digit));
    store->used += size;
}

/* Every Y is odd. */
static void add(Qs_store *store, const Qs_relation *relation) {
    size_t offset = store->used;
    size_t partner =
        relation->large == 1 ? offset : enter(&store->by_large, relation->large, offset);
    bool is_pair = partner != offset;
    bool makes_cycle = is_pair || relation->large == 1;
    if ((is_pair && store->digits[partner] == relation->y[0]) ||
        (makes_cycle && enter(&store->by_y, relation->y[0], offset) != offset)) {
        return;
    }

    append(store, relation);
    if (makes_cycle) {
        store->cycles[store->count++] = (Qs_cycle){1 + (size_t)is_pair, {offset, partner}};
        store->pairs += is_pair;
    }
}

void Qs_collect(Qs_store *store, const Qs_sifter *sifter) {
    for (size_t offset = 0; offset < sifter->used && store->count < store->wanted;) {
        const Qs_relation *relation = (const Qs_relation *)(sifter->found + offset);
        add(store, relation);
        offset += Qs_relation_size(relation->count);
    }
}
