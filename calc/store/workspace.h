/* Workspaces: the settings, variables, RPN stack and functions of a calculator, as bytes. */
#ifndef CALC_STORE_WORKSPACE_H
#define CALC_STORE_WORKSPACE_H

#include "calc/core/buffer.h"
#include "calc/exec/machine.h"
#include "calc/value/array.h"

/* The stack of RPN, which lasts from one statement to the next. */
typedef struct Operands {
    Value items;   /* an array, or unset */
    size_t in_use; /* those of its values that the call in hand will pop */
} Operands;

static inline size_t Operands_height(const Operands *stack) {
    return stack->items.kind == VALUE_ARRAY ? stack->items.array->length : 0;
}

typedef struct Workspace {
    Machine *machine; /* which has the settings and the names */
    Operands *stack;

    /* Compiles the reader's text, and sets *symbol to the name that it defines. Returns null unless
     * it is one definition, and nothing else. */
    Function *(*compile)(void *closure, Reader *reader, Symbol **symbol);
    void *closure;
} Workspace;

/* Both work in the caller's scope. Loading changes nothing unless it succeeds. */
void Workspace_save(const Workspace *workspace, Buffer *out);
void Workspace_load(const Workspace *workspace, const Buffer *file);

#endif
