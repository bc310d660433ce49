/* Table: a map from keys to values, which grows with its contents.
 *
 * A table holds pointers, and never frees what they point to. A null table or key is a checked
 * error. After Mem_Failed a table is as it was. Threads may share one that none of them changes. */
#ifndef XPCALC_TABLE_H
#define XPCALC_TABLE_H

#include "api.h"

XPCALC_BEGIN_DECLS

typedef XPCALC_OPAQUE(Table_T) *Table_T;

/* Returns an empty table. hint, which must not be negative, is the expected number of keys. cmp
 * returns 0 for equal keys, whose hashes must be equal too. A null cmp or hash works on the key's
 * address, which suits atoms. */
Table_T Table_new(int hint, int cmp(const void *x, const void *y), unsigned hash(const void *key));

/* Frees the table and clears *table. */
void Table_free(Table_T *table);

/* The number of keys. */
int Table_length(Table_T table);

/* Gives key a value, and returns its old one or null. A key that is already there is kept. */
void *Table_put(Table_T table, const void *key, void *value);

/* Returns the value of key, or null. */
void *Table_get(Table_T table, const void *key);

/* Removes key, and returns its value or null. */
void *Table_remove(Table_T table, const void *key);

/* Calls apply for each key, in no particular order. apply may change *value, but for it to call
 * Table_put or Table_remove on this table is a checked error. */
void Table_map(Table_T table, void apply(const void *key, void **value, void *cl), void *cl);

/* Returns an array of each key followed by its value, and last of all end. Free it with FREE. */
void **Table_toArray(Table_T table, void *end);

XPCALC_END_DECLS

#endif
