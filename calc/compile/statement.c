/* The code for statements and functions. */
#include <stdalign.h>
#include <string.h>

#include "base/scope.h"
#include "calc/compile/compile.h"
#include "calc/compile/compiler.h"
#include "calc/compile/shortcut.h"
#include "calc/core/fault.h"

/* A name is local for as long as the scope in which it was declared is open. */
typedef struct Binding {
    Symbol *symbol;
    uint32_t hidden;
} Binding;

static void unbind(void *object) {
    const Binding *binding = object;
    binding->symbol->local = binding->hidden;
}

void Compiler_bind(Compiler *compiler, Symbol *symbol) {
    Binding *binding = Scope_object(sizeof *binding, unbind);
    *binding = (Binding){symbol, symbol->local};
    symbol->local = ++compiler->slots;
}

static void compile_auto(Compiler *compiler, const Node *node) {
    Symbol *symbol = Symbols_get(compiler->symbols, node->name);
    if (node->right) {
        Compiler_expression(compiler, node->right, USE_VALUE);
    }
    Compiler_bind(compiler, symbol);

    Instruction *instruction = node->right ? Compiler_emit(compiler, CODE_STORE_LOCAL, node, -1)
                                           : Compiler_emit(compiler, CODE_DECLARE, node, 0);
    instruction->symbol = symbol;
    instruction->local = symbol->local;
}

static void compile_block(Compiler *compiler, const Node *block) {
    Scope scope = Scope_open();
    for (Node *node = block->right; node; node = node->next) {
        Compiler_statement(compiler, node);
    }
    Scope_close(scope);
}

static void compile_if(Compiler *compiler, Node *node) {
    Jumps done = 0;
    for (; node && node->kind == NODE_IF; node = node->right->next) {
        Jumps otherwise = 0;
        Compiler_branch(compiler, node->left, false, &otherwise);
        Compiler_statement(compiler, node->right);
        if (node->right->next) {
            Compiler_emit_jump(compiler, CODE_JUMP, node, 0, &done);
        }
        Compiler_patch(compiler, otherwise, compiler->length);
    }

    if (node) {
        Compiler_statement(compiler, node);
    }
    Compiler_patch(compiler, done, compiler->length);
}

/* The test comes last, so that each turn takes one jump. */
static void compile_loop(Compiler *compiler, const Node *node) {
    Loop loop = {0};
    Loop *outer = compiler->loop;
    Jumps enter = 0;
    Jumps repeat = 0;

    Compiler_emit_jump(compiler, CODE_JUMP, node, 0, &enter);
    size_t body = compiler->length;
    compiler->loop = &loop;
    Compiler_statement(compiler, node->right);
    compiler->loop = outer;

    Compiler_patch(compiler, loop.continues, compiler->length);
    if (node->right->next) {
        Compiler_statement(compiler, node->right->next);
    }

    Compiler_patch(compiler, enter, compiler->length);
    if (node->left) {
        Compiler_branch(compiler, node->left, true, &repeat);
    } else {
        Compiler_emit_jump(compiler, CODE_JUMP, node, 0, &repeat);
    }
    Compiler_patch(compiler, repeat, body);
    compiler->has_loop = true;
    Compiler_patch(compiler, loop.breaks, compiler->length);
}

static void compile_return(Compiler *compiler, const Node *node, Node *result) {
    if (result) {
        Compiler_expression(compiler, result, node->keeps ? USE_VALUE : USE_OPTIONAL);
    } else {
        Compiler_emit(compiler, CODE_SMALL, node, 1)->role = ROLE_COUNT; /* and unset */
    }
    Compiler_emit(compiler, CODE_RETURN, node, -1);
}

static void compile_print(Compiler *compiler, const Node *node) {
    for (Node *item = node->right; item; item = item->next) {
        Compiler_expression(compiler, item, USE_VALUE);
        Compiler_emit(compiler, CODE_PRINT, item, -1)->keeps = node->keeps;
    }
}

static void compile_expression(Compiler *compiler, Node *node) {
    if (Node_assigns(node) && !node->parenthesised) {
        Compiler_expression(compiler, node, USE_NONE);
    } else {
        Compiler_expression(compiler, node, USE_OPTIONAL);
        Compiler_emit(compiler, CODE_SHOW, node, -1);
    }
}

void Compiler_statement(Compiler *compiler, Node *node) {
    Compiler_descend(compiler, node);
    switch (node->kind) {
    case NODE_BLOCK:
        compile_block(compiler, node);
        break;
    case NODE_IF:
        compile_if(compiler, node);
        break;
    case NODE_ELSE_DUE:
        Compiler_emit(compiler, CODE_ELSE_DUE, node, 0);
        break;
    case NODE_LOOP:
        compile_loop(compiler, node);
        break;
    case NODE_EACH:
        Compiler_each(compiler, node);
        break;
    case NODE_YIELD:
        Compiler_yield(compiler, node);
        break;
    case NODE_CONVERT:
        Compiler_expression(compiler, node->right, USE_VALUE);
        Compiler_emit(compiler, CODE_SHOW, node, -1)->form = node->name;
        break;
    case NODE_QUIET:
        Compiler_expression(compiler, node->right, USE_NONE);
        break;
    case NODE_BREAK:
        Compiler_emit_jump(compiler, CODE_JUMP, node, 0, &compiler->loop->breaks);
        break;
    case NODE_CONTINUE:
        Compiler_emit_jump(compiler, CODE_JUMP, node, 0, &compiler->loop->continues);
        break;
    case NODE_RETURN:
        compile_return(compiler, node, node->right);
        break;
    case NODE_PRINT:
        compile_print(compiler, node);
        break;
    case NODE_AUTO:
        compile_auto(compiler, node);
        break;
    case NODE_QUIT:
        Compiler_emit(compiler, CODE_QUIT, node, 0);
        break;
    default:
        compile_expression(compiler, node);
    }
    compiler->depth--;
}

/* One more place on the stack is for the shortcuts' own use. */
static Code finish(Compiler *compiler) {
    Arena_finish(compiler->arena);
    for (size_t i = 0; compiler->slots > 0 && i < compiler->length; i++) {
        compiler->instructions[i].height += compiler->slots;
    }
    return (Code){compiler->instructions, compiler->length,
                  compiler->slots + (size_t)compiler->most_height + 1, compiler->slots};
}

Code Compile_statement(const Parser *parser, Node *tree) {
    Compiler *compiler = Compiler_new(parser, 0);
    Compiler_statement(compiler, tree);
    Compiler_emit(compiler, CODE_END, tree, 0);
    Code code = finish(compiler);

    if (compiler->has_loop) {
        size_t count = Shortcuts_make(compiler->instructions, code.length, NULL);
        Shortcuts_make(compiler->instructions, code.length,
                       Arena_alloc_aligned(compiler->arena, Heap_size(count, sizeof(Shortcut)),
                                           alignof(Shortcut)));
    }
    return code;
}

/* Returns how many of them a call must give. */
static uint32_t bind_parameters(Compiler *compiler, const Node *heading) {
    uint32_t arity = 0;
    for (const Node *parameter = heading->right; parameter; parameter = parameter->next) {
        Symbol *symbol = Symbols_get(compiler->symbols, parameter->name);
        if (symbol->local) {
            compiler->source->focus = parameter->place;
            Fault_raise(CALC_SYNTAX, "two parameters are named '" NAME "'", symbol->name);
        }
        Compiler_bind(compiler, symbol);
        arity += parameter->op != PASSING_NOTHING;
    }
    return arity;
}

/* Moves the code out of the arena, and its constants out of the compiler's care. */
static Function *make_function(Compiler *compiler, const Node *heading, Function shape) {
    Code code = finish(compiler);
    size_t code_bytes = code.length * sizeof(Instruction);
    size_t count = shape.dynamic ? compiler->slots : shape.arity;
    size_t shortcut_count = Shortcuts_make(compiler->instructions, code.length, NULL);
    shape.nbytes = sizeof(Function) + code_bytes + shortcut_count * sizeof(Shortcut) +
                   count * sizeof(Parameter) + shape.excerpt.length;
    Function *function = Heap_alloc(shape.nbytes);

    Instruction *instructions = memcpy(function + 1, code.instructions, code_bytes);
    code.instructions = instructions;
    compiler->length = 0;

    Shortcut *shortcuts = (Shortcut *)(instructions + code.length);
    Shortcuts_make(instructions, code.length, shortcuts);

    Parameter *next = shape.parameters = (Parameter *)(shortcuts + shortcut_count);
    for (const Node *parameter = heading->right; parameter; parameter = parameter->next) {
        *next++ = (Parameter){Symbols_get(compiler->symbols, parameter->name), parameter->op};
    }

    shape.excerpt.text = memcpy(next, shape.excerpt.text, shape.excerpt.length);
    shape.code = code;
    *function = shape;
    return function;
}

/* With dynamic scope, names are bound only to be counted and checked: the body sees globals. */
Function *Compile_definition(const Parser *parser, Node *tree, const Scoping *dynamic) {
    Scope scope = Scope_open();
    Compiler *compiler = Compiler_new(parser, tree->place);
    compiler->defining = Symbols_get(compiler->symbols, tree->left->name);
    Function shape = {.dynamic = dynamic};

    Scope names = Scope_open();
    shape.arity = bind_parameters(compiler, tree->left);
    if (shape.dynamic) {
        Scope_close(names);
    }
    Compiler_statement(compiler, tree->right);
    compile_return(compiler, tree, NULL);

    shape.excerpt = Source_part(compiler->source, tree->place, compiler->source->cursor);
    Function *function = make_function(compiler, tree->left, shape);
    Scope_close(scope);
    return function;
}
