/* Pools of atoms that have one owner, and so need no lock and can be freed.
 * Equal strings have one address within a pool. Atom_length works on these atoms too. */
#ifndef BASE_ATOM_POOL_H
#define BASE_ATOM_POOL_H

#include <stdbool.h>
#include <stddef.h>

#include "base/atom.h"

/* All zeros is an empty pool. */
typedef struct Atom_pool {
    struct Atom **slots;
    size_t capacity; /* 0 or a power of two */
    size_t count;
    bool immortal; /* it is never freed, and its memory is charged to no context */
} * Atom_pool_T;

/* Returns an empty pool. Raises Mem_Failed. */
Atom_pool_T Atom_pool_new(void);

/* Frees the pool and its atoms, and clears *pool. */
void Atom_pool_free(Atom_pool_T *pool);

/* Returns the atom for these bytes, adding it if it is new. Raises Mem_Failed. */
const char *Atom_pool_intern(Atom_pool_T pool, const char *bytes, size_t length);

/* The same, but returns null if there is no memory, and never raises. */
const char *Atom_pool_try_intern(Atom_pool_T pool, const char *bytes, size_t length);

/* Returns the atom for these bytes, or null if there is none. */
const char *Atom_pool_find(Atom_pool_T pool, const char *bytes, size_t length);

/* Atom_length, without the cap of an int. */
size_t Atom_size(const char *atom);

#endif
