/* What the compilers of expressions and of statements share. */
#ifndef CALC_COMPILE_COMPILER_H
#define CALC_COMPILE_COMPILER_H

#include "calc/compile/code.h"
#include "calc/syntax/parser.h"
#include "calc/syntax/tree.h"

/* Jumps whose target is not yet known, linked through their `jump` fields: 1 + the index of the
 * newest, or 0 for none. */
typedef size_t Jumps;

typedef struct Loop {
    Jumps breaks;
    Jumps continues;
} Loop;

/* Inside the code for one of the two cases, whether a name is that of a function. */
typedef struct Assumption {
    const Symbol *symbol;
    bool is_defined;
    const struct Assumption *outer;
} Assumption;

typedef struct Compiler {
    Source *source;
    Symbols *symbols;
    Arena_T arena;
    Instruction *instructions; /* the growing object of the statement's arena */
    size_t length;
    size_t text_start; /* what places are counted from */
    ptrdiff_t height;  /* of the stack at this point */
    ptrdiff_t most_height;
    uint32_t slots;
    int depth;
    Loop *loop;
    bool has_loop;
    ptrdiff_t gathering;    /* the height at which the innermost Gathering starts */
    const Symbol *defining; /* the function whose body this is, if any */
    const Assumption *assumptions;
} Compiler;

/* What becomes of an expression's value. */
typedef enum Use {
    USE_VALUE,
    USE_OPTIONAL, /* it is left on the stack, but may be nothing */
    USE_NONE
} Use;

/* Returns a compiler that releases its constants when the scope closes. */
Compiler *Compiler_new(const Parser *parser, size_t text_start);

/* Appends an instruction that changes the stack's height by effect. The address returned holds
 * until the next one is appended. */
Instruction *Compiler_emit(Compiler *compiler, Opcode code, const Node *node, ptrdiff_t effect);

/* The same for a jump, which is added to *jumps. */
Instruction *Compiler_emit_jump(Compiler *compiler, Opcode code, const Node *node, ptrdiff_t effect,
                                Jumps *jumps);

/* Points the jumps at the instruction with this index. */
void Compiler_patch(Compiler *compiler, Jumps jumps, size_t target);

/* Goes one level deeper if the C stack allows. The caller takes depth down again. */
void Compiler_descend(Compiler *compiler, const Node *node);

/* Compiles a literal, or the minus before one. */
void Compiler_constant(Compiler *compiler, const Node *node);

void Compiler_expression(Compiler *compiler, Node *node, Use use);

/* Compiles a condition, with a jump that is taken if its truth is `when`. */
void Compiler_branch(Compiler *compiler, Node *node, bool when, Jumps *jumps);

void Compiler_statement(Compiler *compiler, Node *node);

/* Makes a name local until the scope closes. */
void Compiler_bind(Compiler *compiler, Symbol *symbol);

/* Moves the top of the stack into the variable of a NODE_NAME. */
void Compiler_store(Compiler *compiler, Node *name);

/* Compiles a NODE_EACH, and a NODE_YIELD. */
void Compiler_each(Compiler *compiler, const Node *node);
void Compiler_yield(Compiler *compiler, const Node *node);

/* Whether it is a call such as readall(), whose items need not be stored. */
bool Compiler_is_stream(const Compiler *compiler, const Node *node);

/* Compiles a NODE_GATHER, a NODE_RANGE or a stream. If it is the lone argument of the function
 * `taker`, which may be null, that may fold the items as they come. */
void Compiler_gather(Compiler *compiler, Node *node, Symbol *taker);

#endif
