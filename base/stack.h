/* Stack: pointers, last in and first out.
 * A null stack, and popping an empty one, are checked errors. */
#ifndef XPCALC_STACK_H
#define XPCALC_STACK_H

#include "api.h"

XPCALC_BEGIN_DECLS

typedef XPCALC_OPAQUE(Stack_T) *Stack_T;

/* Returns an empty stack. */
Stack_T Stack_new(void);

/* Returns 1 if the stack is empty, and otherwise 0. */
int Stack_empty(Stack_T stk);

/* Puts x on top. After Mem_Failed the stack is as it was. */
void Stack_push(Stack_T stk, void *x);

/* Removes and returns the top pointer. */
void *Stack_pop(Stack_T stk);

/* Frees the stack, but not what it points to, and clears *stk. */
void Stack_free(Stack_T *stk);

XPCALC_END_DECLS

#endif
