/* The code for loops over items, and for what gathers their results. */
#include "calc/compile/compiler.h"
#include "calc/compile/row.h"
#include "calc/value/items.h"

enum { TOUR_VALUES = sizeof(Tour) / sizeof(Value) };

static void compile_ends(Compiler *compiler, const Node *range) {
    Compiler_expression(compiler, range->left, USE_VALUE);
    Compiler_expression(compiler, range->right, USE_VALUE);
}

bool Compiler_is_stream(const Compiler *compiler, const Node *node) {
    if (node->kind != NODE_CALL || node->right) {
        return false;
    }
    const Builtin *builtin =
        Symbol_builtin(compiler->symbols, Symbols_get(compiler->symbols, node->name));
    return builtin && builtin->takes.next && !Symbols_get(compiler->symbols, node->name)->function;
}

/* Starts a tour of the items. The code that follows, at the index returned, finds the next one on
 * the stack. */
static size_t open_tour(Compiler *compiler, Node *items, Loop *loop) {
    if (items->kind == NODE_RANGE) {
        compile_ends(compiler, items);
        Compiler_emit(compiler, CODE_TOUR_RANGE, items, 0);
    } else {
        if (Compiler_is_stream(compiler, items)) {
            Compiler_emit(compiler, CODE_TOUR_STREAM, items, 0)->symbol =
                Symbols_get(compiler->symbols, items->name);
        }
        Compiler_expression(compiler, items, USE_VALUE);
        Compiler_emit(compiler, CODE_TOUR, items, 1);
    }
    Compiler_emit_jump(compiler, CODE_JUMP, items, 1, &loop->continues);
    return compiler->length;
}

static void close_tour(Compiler *compiler, const Node *items, const Loop *loop, size_t body) {
    Jumps repeat = 0;
    Compiler_patch(compiler, loop->continues, compiler->length);
    Compiler_emit_jump(compiler, CODE_NEXT, items, 0, &repeat);
    Compiler_patch(compiler, repeat, body);
    compiler->has_loop = true;

    Compiler_patch(compiler, loop->breaks, compiler->length);
    for (size_t i = 0; i < TOUR_VALUES; i++) {
        Compiler_emit(compiler, CODE_DROP, items, -1);
    }
}

/* In a function the variable of any such loop is local, for the rest of its block. */
void Compiler_each(Compiler *compiler, const Node *node) {
    Loop loop = {0};
    size_t body = open_tour(compiler, node->right, &loop);
    Symbol *variable = Symbols_get(compiler->symbols, node->left->name);
    if (node->keeps || (compiler->defining && !variable->local && !variable->setting)) {
        Compiler_bind(compiler, variable);
    }
    Compiler_store(compiler, node->left);

    Loop *outer = compiler->loop;
    compiler->loop = &loop;
    Compiler_statement(compiler, node->right->next);
    compiler->loop = outer;
    close_tour(compiler, node->right, &loop, body);
}

static void emit_gather(Compiler *compiler, const Node *node) {
    Instruction *gather = Compiler_emit(compiler, CODE_GATHER, node, -1);
    gather->count = (uint32_t)(compiler->height - compiler->gathering);
}

void Compiler_yield(Compiler *compiler, const Node *node) {
    Compiler_expression(compiler, node->right, USE_VALUE);
    emit_gather(compiler, node);
}

void Compiler_gather(Compiler *compiler, Node *node, Symbol *taker) {
    if (node->kind == NODE_RANGE && !taker) {
        compile_ends(compiler, node);
        Compiler_emit(compiler, CODE_RANGE, node, -1);
        return;
    }

    Scope names = Scope_open();
    ptrdiff_t outer = compiler->gathering;
    compiler->gathering = compiler->height;
    Compiler_emit(compiler, CODE_GATHERING, node, GATHERING_VALUES)->symbol = taker;
    if (node->kind == NODE_GATHER) {
        Compiler_statement(compiler, node->right);
    } else {
        Loop loop = {0};
        size_t body = open_tour(compiler, node, &loop);
        emit_gather(compiler, node);
        close_tour(compiler, node, &loop, body);
    }

    Compiler_emit(compiler, CODE_GATHERED, node, 1 - GATHERING_VALUES);
    compiler->gathering = outer;
    Scope_close(names);
}
