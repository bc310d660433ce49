/* The code for expressions. Operands are evaluated from left to right. */
#include "calc/compile/compiler.h"
#include "calc/compile/formula.h"
#include "calc/compile/row.h"
#include "calc/core/fault.h"

static void compile_value(Compiler *compiler, Node *node) {
    Compiler_expression(compiler, node, USE_VALUE);
}

/* Marks the literals and the arithmetic that lead straight to a count. Operators on bits, calls and
 * assignments have their usual meaning inside one. */
static void mark_count(Node *node, int depth) {
    Watch_depth(depth < MOST_NESTING ? depth : MOST_NESTING);
    for (; node->kind == NODE_BINARY && node->op < OP_SHIFT_LEFT && !node->is_count;
         node = node->left) {
        node->is_count = true;
        mark_count(node->right, depth + 1);
    }
    if (node->kind == NODE_PREFIX && (node->op == OP_NEGATE || node->op == OP_PLUS) &&
        !node->is_count) {
        mark_count(node->right, depth + 1);
    }
    node->is_count |= !Node_is_chained(node) && !Node_assigns(node);
}

static void compile_count(Compiler *compiler, Node *node) {
    mark_count(node, compiler->depth);
    compile_value(compiler, node);
}

/* Compiles the right operand, and then the operator. */
static Instruction *compile_binary(Compiler *compiler, const Node *node, Operator op) {
    static const uint8_t quick[OP_COUNT] = {[OP_ADD] = CODE_ADD,
                                            [OP_SUBTRACT] = CODE_SUBTRACT,
                                            [OP_MULTIPLY] = CODE_MULTIPLY,
                                            [OP_DIVIDE] = CODE_DIVIDE,
                                            [OP_QUOTIENT] = CODE_QUOTIENT,
                                            [OP_MODULO] = CODE_MODULO,
                                            [OP_SHIFT_LEFT] = CODE_BITWISE,
                                            [OP_SHIFT_RIGHT] = CODE_BITWISE,
                                            [OP_AND] = CODE_BITWISE,
                                            [OP_XOR] = CODE_BITWISE,
                                            [OP_OR] = CODE_BITWISE};
    bool counts = op == OP_POWER || op == OP_SHIFT_LEFT || op == OP_SHIFT_RIGHT;
    (counts ? compile_count : compile_value)(compiler, node->right);

    Instruction *instruction =
        Compiler_emit(compiler, quick[op] ? quick[op] : CODE_BINARY, node, -1);
    instruction->op = (uint8_t)op;
    instruction->role = node->is_count ? ROLE_COUNT : ROLE_NUMBER;
    return instruction;
}

/* A variable, or an element of one whose indices are on the stack. */
typedef struct Target {
    const Node *name;
    Symbol *symbol;
    uint16_t indices;
} Target;

static Target compile_target(Compiler *compiler, Node *node, int depth) {
    if (node->kind == NODE_NAME) {
        return (Target){node, Symbols_get(compiler->symbols, node->name), 0};
    }

    if (node->kind == NODE_CELL) {
        compile_value(compiler, node->right);
        return (Target){node, Symbols_get(compiler->symbols, node->name), 1};
    }

    Watch_depth(depth);
    Target target = compile_target(compiler, node->left, depth + 1);
    compile_count(compiler, node->right);
    target.indices++;
    return target;
}

static Instruction *emit_access(Compiler *compiler, Opcode code, Target target, ptrdiff_t effect) {
    Instruction *instruction = Compiler_emit(compiler, code, target.name, effect);
    instruction->symbol = target.symbol;
    instruction->local = target.symbol->local;
    instruction->indices = target.indices;
    return instruction;
}

static void emit_load(Compiler *compiler, Target target, bool updates) {
    Opcode code = target.name->kind == NODE_CELL ? CODE_LOAD_CELL
                  : target.indices > 0           ? CODE_LOAD_ELEMENT
                  : target.symbol->local         ? CODE_LOAD_LOCAL
                                                 : CODE_LOAD_GLOBAL;
    emit_access(compiler, code, target, 1)->keeps = updates || code != CODE_LOAD_GLOBAL;
}

static void emit_store(Compiler *compiler, Target target, bool keeps) {
    Opcode code = target.name->kind == NODE_CELL ? CODE_STORE_CELL
                  : target.indices > 0           ? CODE_STORE_ELEMENT
                  : target.symbol->local         ? CODE_STORE_LOCAL
                  : target.symbol->setting       ? CODE_STORE_SETTING
                                                 : CODE_STORE_GLOBAL;
    emit_access(compiler, code, target, keeps - 1 - target.indices)->keeps = keeps;
}

void Compiler_store(Compiler *compiler, Node *name) {
    emit_store(compiler, compile_target(compiler, name, 1), false);
}

/* The value of x++ is the new x, less 1. If that overflows, so did the step, and one warning will
 * do. */
static void compile_assignment(Compiler *compiler, Node *node, bool keeps) {
    Target target = compile_target(compiler, node->left, 1);
    node->is_count = target.symbol->setting && !target.symbol->local;
    if (node->is_count) {
        mark_count(node->right, compiler->depth);
    }

    if (node->kind == NODE_ASSIGN) {
        compile_value(compiler, node->right);
    } else {
        emit_load(compiler, target, true);
        compile_binary(compiler, node, node->op);
    }
    emit_store(compiler, target, keeps);

    if (node->kind == NODE_STEP && keeps) {
        compile_binary(compiler, node, node->op == OP_ADD ? OP_SUBTRACT : OP_ADD)->warned = true;
    }
}

static Instruction *compile_list(Compiler *compiler, const Node *node, Node *first, Opcode code) {
    size_t count = 0;
    for (Node *item = first; item; item = item->next) {
        compile_value(compiler, item);
        count++;
    }
    if (count > UINT32_MAX) {
        Fault_raise(CALC_LIMIT, "this list is too long");
    }

    Instruction *instruction = Compiler_emit(compiler, code, node, 1 - (ptrdiff_t)count);
    instruction->count = (uint32_t)count;
    return instruction;
}

/* Whether the one argument of a call can be handed over an item at a time. */
static bool has_stream(const Compiler *compiler, const Node *call) {
    const Node *argument = call->right;
    return argument && !argument->next &&
           (argument->kind == NODE_GATHER || argument->kind == NODE_RANGE ||
            Compiler_is_stream(compiler, argument));
}

static void compile_plain_call(Compiler *compiler, const Node *node, const Builtin *builtin,
                               Use use) {
    Symbol *symbol = Symbols_get(compiler->symbols, node->name);
    unsigned counts = builtin && symbol != compiler->defining ? builtin->takes.counts : 0;
    for (Node *argument = node->right; argument && counts > 0;
         argument = argument->next, counts /= 2) {
        if (counts % 2) {
            mark_count(argument, compiler->depth);
        }
    }

    Opcode code = node->op == CALL_BUILTIN ? CODE_CALL_BUILTIN : CODE_CALL;
    Instruction *call;
    if (builtin && builtin->takes.fold && has_stream(compiler, node)) {
        Compiler_gather(compiler, node->right, symbol);
        call = Compiler_emit(compiler, code, node, 0);
        call->count = 1;
    } else {
        call = compile_list(compiler, node, node->right, code);
    }
    call->symbol = symbol;
    call->may_be_void = use != USE_VALUE;
    call->void_is_zero = node->op == CALL_VALUED;
}

static const Assumption *find_assumption(const Compiler *compiler, const Symbol *symbol) {
    const Assumption *assumption = compiler->assumptions;
    while (assumption && assumption->symbol != symbol) {
        assumption = assumption->outer;
    }
    return assumption;
}

/* A call that may have a formula is compiled both ways, since its name may be given to a function
 * before it runs. Only a statement that names its variable is bound to its built-in for good. */
static void compile_call(Compiler *compiler, const Node *node, Use use) {
    Symbol *symbol = Symbols_get(compiler->symbols, node->name);
    const Builtin *builtin = symbol->function ? NULL : Symbol_builtin(compiler->symbols, symbol);
    const Assumption *known = find_assumption(compiler, symbol);
    Formula_form form = builtin && builtin->takes.formula && symbol != compiler->defining
                            ? Compiler_formula_form(compiler, node, builtin, use)
                            : FORMULA_NONE;
    if (form == FORMULA_NONE || (known && known->is_defined)) {
        compile_plain_call(compiler, node, builtin, use);
        return;
    }

    Jumps done = 0;
    Assumption assumption = {symbol, true, compiler->assumptions};
    compiler->assumptions = &assumption;
    if (!known && (form != FORMULA_NAMED || !builtin->takes.statement)) {
        Jumps undefined = 0;
        Compiler_emit(compiler, CODE_IS_DEFINED, node, 1)->symbol = symbol;
        Compiler_emit_jump(compiler, CODE_BRANCH, node, -1, &undefined)->when = false;
        compile_plain_call(compiler, node, NULL, use);
        Compiler_emit_jump(compiler, CODE_JUMP, node, -1, &done);
        Compiler_patch(compiler, undefined, compiler->length);
    }
    assumption.is_defined = false;
    Compiler_formula(compiler, node, builtin, form, use);
    Compiler_patch(compiler, done, compiler->length);
    compiler->assumptions = assumption.outer;
}

void Compiler_branch(Compiler *compiler, Node *node, bool when, Jumps *jumps) {
    if (node->kind != NODE_BINARY || !Operator_compares(node->op)) {
        compile_value(compiler, node);
        Compiler_emit_jump(compiler, CODE_BRANCH, node, -1, jumps)->when = when;
        return;
    }

    compile_value(compiler, node->left);
    compile_value(compiler, node->right);
    Instruction *branch = Compiler_emit_jump(compiler, CODE_BRANCH_COMPARE, node, -2, jumps);
    branch->op = node->op;
    branch->when = when;
    branch->outcomes = (uint8_t)(Operator_outcomes(node->op) ^ (when ? 0 : ALL_OUTCOMES));
}

static void compile_choice(Compiler *compiler, const Node *node, Use use) {
    Jumps otherwise = 0;
    Jumps done = 0;

    Compiler_branch(compiler, node->left, false, &otherwise);
    Compiler_expression(compiler, node->right, use);
    Compiler_emit_jump(compiler, CODE_JUMP, node, -1, &done);
    Compiler_patch(compiler, otherwise, compiler->length);
    Compiler_expression(compiler, node->right->next, use);
    Compiler_patch(compiler, done, compiler->length);
}

static void compile_logic(Compiler *compiler, const Node *node) {
    Jumps done = 0;
    Instruction *shortcut = Compiler_emit_jump(compiler, CODE_SHORTCUT, node, -1, &done);
    shortcut->when = node->kind == NODE_OR;
    shortcut->keeps = node->keeps;

    compile_value(compiler, node->right);
    Compiler_emit(compiler, CODE_TRUTH, node, 0)->keeps = node->keeps;
    Compiler_patch(compiler, done, compiler->length);
}

static void compile_index(Compiler *compiler, const Node *node) {
    if (node->right->kind == NODE_RANGE) {
        compile_count(compiler, node->right->left);
        compile_count(compiler, node->right->right);
        Compiler_emit(compiler, CODE_SLICE, node, -2);
    } else {
        compile_count(compiler, node->right);
        Compiler_emit(compiler, CODE_INDEX, node, -1);
    }
}

/* One link of a chain, whose left operand is on the stack. */
static void compile_link(Compiler *compiler, const Node *node) {
    switch (node->kind) {
    case NODE_BINARY:
        compile_binary(compiler, node, node->op);
        break;
    case NODE_POSTFIX:
        Compiler_emit(compiler, CODE_UNARY, node, 0)->op = node->op;
        break;
    case NODE_INDEX:
        compile_index(compiler, node);
        break;
    default:
        compile_logic(compiler, node);
    }
}

/* A chain leans to the left, to any depth. Left operands are in no list, so on the way down each
 * one's `next` can record the way back up. */
static void compile_chain(Compiler *compiler, Node *top) {
    Node *node = top;
    for (; Node_is_chained(node); node = node->left) {
        node->left->next = node;
    }

    compile_value(compiler, node);
    while (node != top) {
        node = node->next;
        compile_link(compiler, node);
    }
}

static void compile_prefix(Compiler *compiler, const Node *node) {
    if (node->op == OP_NEGATE && Node_is_literal(node->right)) {
        Compiler_constant(compiler, node);
    } else {
        compile_value(compiler, node->right);
        Instruction *instruction = Compiler_emit(compiler, CODE_UNARY, node, 0);
        instruction->op = node->op;
        instruction->role = node->is_count && node->op == OP_NEGATE ? ROLE_COUNT : ROLE_NUMBER;
    }
}

static void compile_field(Compiler *compiler, const Node *node) {
    Instruction *field = Compiler_emit(compiler, CODE_FIELD, node, 1);
    field->leniency = node->op;
    if (node->keeps) {
        field->symbol = Symbols_get(compiler->symbols, node->name);
    } else {
        field->count = (uint32_t)node->word;
    }
}

static void compile_operation(Compiler *compiler, Node *node, Use use) {
    switch (node->kind) {
    case NODE_NUMBER:
    case NODE_SMALL:
    case NODE_WORD:
    case NODE_TEXT:
    case NODE_NUMERAL:
        Compiler_constant(compiler, node);
        break;
    case NODE_NAME:
        emit_load(compiler, compile_target(compiler, node, 1), false);
        break;
    case NODE_CELL:
        emit_access(compiler, CODE_LOAD_CELL, compile_target(compiler, node, 1), 0);
        break;
    case NODE_CELLS:
        Compiler_emit(compiler, CODE_LOAD_CELLS, node, 1)->symbol =
            Symbols_get(compiler->symbols, node->name);
        break;
    case NODE_CALL:
        compile_call(compiler, node, use);
        break;
    case NODE_ARRAY:
        compile_list(compiler, node, node->right, CODE_ARRAY);
        break;
    case NODE_FIELD:
        compile_field(compiler, node);
        break;
    case NODE_RANGE:
    case NODE_GATHER:
        Compiler_gather(compiler, node, NULL);
        break;
    case NODE_PREFIX:
        compile_prefix(compiler, node);
        break;
    case NODE_CHOICE:
        compile_choice(compiler, node, use == USE_VALUE ? USE_VALUE : USE_OPTIONAL);
        break;
    default:
        compile_chain(compiler, node);
    }
}

void Compiler_expression(Compiler *compiler, Node *node, Use use) {
    Compiler_descend(compiler, node);
    if (Node_assigns(node)) {
        compile_assignment(compiler, node, use != USE_NONE);
    } else {
        compile_operation(compiler, node, use);
        if (use == USE_NONE) {
            Compiler_emit(compiler, CODE_DROP, node, -1);
        }
    }
    compiler->depth--;
}
