/* A hash set with linear probing, kept at most half full. */
#include "base/atom_pool.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/hash.h"
#include "base/heap.h"

enum { FIRST_CAPACITY = 64 };

typedef struct Atom {
    uint64_t hash;
    uint64_t length;
    uintptr_t seal; /* the complement of the address of bytes */
    char bytes[];
} Atom;

/* That of malloc on every 64-bit system. On Apple silicon, max_align_t has less. */
enum { BLOCK_ALIGNMENT = 16 };

enum { BYTES_OFFSET = offsetof(Atom, bytes) % BLOCK_ALIGNMENT };
_Static_assert(BYTES_OFFSET >= sizeof(uintptr_t), "the seal is on the same page as the first byte");

static void *allocate(Atom_pool_T pool, size_t nbytes) {
    return pool->immortal ? malloc(nbytes) : Heap_try(nbytes);
}

static void free_slots(Atom_pool_T pool) {
    if (pool->immortal) {
        free(pool->slots);
    } else {
        Heap_free(pool->slots, pool->capacity * sizeof *pool->slots);
    }
}

static uint64_t hash_bytes(const char *bytes, size_t length) {
    uint64_t hash = Hash_mix(length);
    for (size_t i = 0; i < length; i += sizeof hash) {
        uint64_t word = 0;
        memcpy(&word, bytes + i, length - i < sizeof word ? length - i : sizeof word);
        hash = Hash_mix(hash ^ word);
    }
    return hash;
}

/* Returns the slot that holds these bytes, or the empty one where they would go. */
static Atom **probe(Atom_pool_T pool, const char *bytes, size_t length, uint64_t hash) {
    for (size_t i = hash;; i++) {
        Atom **slot = &pool->slots[i & (pool->capacity - 1)];
        const Atom *atom = *slot;
        if (!atom || (atom->hash == hash && atom->length == length &&
                      memcmp(atom->bytes, bytes, length) == 0)) {
            return slot;
        }
    }
}

static const char *find(Atom_pool_T pool, const char *bytes, size_t length, uint64_t hash) {
    const Atom *atom = pool->slots ? *probe(pool, bytes, length, hash) : NULL;
    return atom ? atom->bytes : NULL;
}

static bool grow(Atom_pool_T pool) {
    struct Atom_pool larger = *pool;
    larger.capacity = pool->capacity ? 2 * pool->capacity : FIRST_CAPACITY;
    larger.slots = allocate(pool, larger.capacity * sizeof *larger.slots);
    if (!larger.slots) {
        return false;
    }

    memset(larger.slots, 0, larger.capacity * sizeof *larger.slots);
    for (size_t i = 0; i < pool->capacity; i++) {
        Atom *atom = pool->slots[i];
        if (atom) {
            *probe(&larger, atom->bytes, atom->length, atom->hash) = atom;
        }
    }

    free_slots(pool);
    *pool = larger;
    return true;
}

Atom_pool_T Atom_pool_new(void) {
    Atom_pool_T pool = Heap_alloc(sizeof *pool);
    *pool = (struct Atom_pool){0};
    return pool;
}

void Atom_pool_free(Atom_pool_T *pool) {
    REQUIRE(pool && *pool);

    for (size_t i = 0; i < (*pool)->capacity; i++) {
        Atom *atom = (*pool)->slots[i];
        if (atom) {
            Heap_free(atom, sizeof *atom + atom->length + 1);
        }
    }
    free_slots(*pool);
    Heap_free(*pool, sizeof **pool);
    *pool = NULL;
}

const char *Atom_pool_try_intern(Atom_pool_T pool, const char *bytes, size_t length) {
    uint64_t hash = hash_bytes(bytes, length);
    const char *known = find(pool, bytes, length, hash);
    if (known) {
        return known;
    }

    if (pool->count >= pool->capacity / 2 && !grow(pool)) {
        return NULL;
    }
    Atom *atom = allocate(pool, sizeof *atom + length + 1);
    if (!atom) {
        return NULL;
    }

    atom->hash = hash;
    atom->length = length;
    atom->seal = ~(uintptr_t)atom->bytes;
    memcpy(atom->bytes, bytes, length);
    atom->bytes[length] = '\0';

    *probe(pool, bytes, length, hash) = atom;
    pool->count++;
    return atom->bytes;
}

const char *Atom_pool_intern(Atom_pool_T pool, const char *bytes, size_t length) {
    REQUIRE(pool && bytes);

    const char *atom = Atom_pool_try_intern(pool, bytes, length);
    if (!atom) {
        RAISE(Mem_Failed);
    }
    return atom;
}

const char *Atom_pool_find(Atom_pool_T pool, const char *bytes, size_t length) {
    REQUIRE(pool && bytes);
    return find(pool, bytes, length, hash_bytes(bytes, length));
}

/* If the pointer is aligned as an atom is, the word before it is on the same page. So to read the
 * seal cannot fault, even when the pointer is some other string. */
__attribute__((no_sanitize("address", "undefined"))) size_t Atom_size(const char *atom) {
    uintptr_t address = (uintptr_t)atom;
    REQUIRE(address % BLOCK_ALIGNMENT == BYTES_OFFSET);

    const Atom *header = (const Atom *)(address - offsetof(Atom, bytes));
    REQUIRE(header->seal == ~address);
    return header->length;
}
