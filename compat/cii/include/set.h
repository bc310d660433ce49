/* Set: collections of distinct members, which grow with their contents.
 *
 * A set holds pointers, and never frees what they point to. A null set, unless stated, and a null
 * member are checked errors. After Mem_Failed a set is as it was. */
#ifndef XPCALC_CII_SET_H
#define XPCALC_CII_SET_H

#include <xpcalc/api.h>

XPCALC_BEGIN_DECLS

typedef struct Set_T *Set_T;

/* Returns an empty set. hint, which must not be negative, is the expected number of members. cmp
 * returns 0 for equal members, whose hashes must be equal too. A null cmp or hash works on the
 * member's address, which suits atoms. */
Set_T Set_new(int hint, int cmp(const void *x, const void *y), unsigned hash(const void *x));

/* Frees the set and clears *set. */
void Set_free(Set_T *set);

/* The number of members. */
int Set_length(Set_T set);

/* Returns 1 if the set has a member equal to this one, and otherwise 0. */
int Set_member(Set_T set, const void *member);

/* Adds member, which takes the place of any that is equal to it. */
void Set_put(Set_T set, const void *member);

/* Removes and returns the member that is equal to this one, or returns null. */
void *Set_remove(Set_T set, const void *member);

/* Calls apply for each member, in no particular order. For apply to call Set_put or Set_remove on
 * this set is a checked error. */
void Set_map(Set_T set, void apply(const void *member, void *cl), void *cl);

/* Returns an array of the members, and last of all end. Free it with FREE. */
void **Set_toArray(Set_T set, void *end);

/* Return a new set of what is in either, in both, in s alone, or in just one. One of s and t may be
 * null, which stands for the empty set. Otherwise they must have the same cmp and hash. */
Set_T Set_union(Set_T s, Set_T t);
Set_T Set_inter(Set_T s, Set_T t);
Set_T Set_minus(Set_T s, Set_T t);
Set_T Set_diff(Set_T s, Set_T t);

XPCALC_END_DECLS

#endif
