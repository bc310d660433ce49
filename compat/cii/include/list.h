/* List: singly linked lists of pointers. A null pointer is the empty list.
 *
 * Each node is a block from Mem. A list never frees what it points to. After Mem_Failed the lists
 * that were passed are as they were. */
#ifndef XPCALC_CII_LIST_H
#define XPCALC_CII_LIST_H

#include <xpcalc/api.h>

XPCALC_BEGIN_DECLS

typedef struct List_T *List_T;

struct List_T {
    List_T rest;
    void *first;
};

/* Returns a list of the arguments before the first null pointer. */
List_T List_list(void *x, ...);

/* Returns new nodes with the same values. */
List_T List_copy(List_T list);

/* Frees the nodes and clears *list. A null list, as against a null *list, is a checked error. */
void List_free(List_T *list);

/* The number of nodes. */
int List_length(List_T list);

/* Returns the list with a new node for x in front. */
List_T List_push(List_T list, void *x);

/* Frees the first node, having stored its value in *x unless x is null, and returns the rest.
 * It does nothing to an empty list. */
List_T List_pop(List_T list, void **x);

/* Links tail to the end of list, and returns the whole. */
List_T List_append(List_T list, List_T tail);

/* Turns the links round, and returns the new first node. */
List_T List_reverse(List_T list);

/* Calls apply with the address of each value, in order. A null apply is a checked error. */
void List_map(List_T list, void apply(void **x, void *cl), void *cl);

/* Returns an array of the values, and last of all end. Free it with FREE. */
void **List_toArray(List_T list, void *end);

XPCALC_END_DECLS

#endif
