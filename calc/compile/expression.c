/* The code for expressions. Operands are evaluated from left to right. */
#include "calc/compile/compiler.h"
#include "calc/scan/lexer.h"
#include "calc/scan/literal.h"
#include "calc/state.h"

static void compile_value(Compiler *compiler, Node *node) {
    Compiler_expression(compiler, node, USE_VALUE);
}

static Value constant_of(Calc_T calc, const Node *node) {
    const char *text = calc->source->text.bytes;
    calc->source->focus = node->place;

    switch (node->kind) {
    case NODE_NUMBER:
        return Value_admit(calc, Literal_value(text + node->place, text + node->end));
    case NODE_SMALL:
        return Value_admit(calc, Node_small(node));
    case NODE_STRING:
        return Lexer_string(calc, node->place);
    default:
        return Value_word(node->word);
    }
}

/* The instruction comes first, so that the constant has an owner as soon as it exists. */
static void compile_constant(Compiler *compiler, const Node *node) {
    Instruction *instruction = Compiler_emit(compiler, CODE_SMALL, node, 1);
    Value constant = constant_of(compiler->calc, node);

    instruction->code = Value_has_object(constant) ? CODE_OBJECT : CODE_SMALL;
    instruction->kind = (uint8_t)constant.kind;
    instruction->extent = constant.extent;
    instruction->word = constant.word;
}

static void emit_binary(Compiler *compiler, const Node *node, Operator op) {
    static const uint8_t quick[OP_COUNT] = {[OP_ADD] = CODE_ADD,
                                            [OP_SUBTRACT] = CODE_SUBTRACT,
                                            [OP_MULTIPLY] = CODE_MULTIPLY,
                                            [OP_QUOTIENT] = CODE_QUOTIENT,
                                            [OP_MODULO] = CODE_MODULO};
    Compiler_emit(compiler, quick[op] ? quick[op] : CODE_BINARY, node, -1)->op = (uint8_t)op;
}

/* A variable, or an element of one whose indices are on the stack. */
typedef struct Target {
    const Node *name;
    Symbol *symbol;
    uint16_t indices;
} Target;

static Target compile_target(Compiler *compiler, Node *node, int depth) {
    if (node->kind == NODE_NAME) {
        return (Target){node, Symbols_get(compiler->calc, node->name), 0};
    }

    Watch_depth(compiler->calc, depth);
    Target target = compile_target(compiler, node->left, depth + 1);
    compile_value(compiler, node->right);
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

static void emit_load(Compiler *compiler, Target target) {
    Opcode code = target.indices > 0     ? CODE_LOAD_ELEMENT
                  : target.symbol->local ? CODE_LOAD_LOCAL
                                         : CODE_LOAD_GLOBAL;
    emit_access(compiler, code, target, 1);
}

static void emit_store(Compiler *compiler, Target target, bool keeps) {
    Opcode code = target.indices > 0       ? CODE_STORE_ELEMENT
                  : target.symbol->local   ? CODE_STORE_LOCAL
                  : target.symbol->setting ? CODE_STORE_SETTING
                                           : CODE_STORE_GLOBAL;
    emit_access(compiler, code, target, keeps - 1 - target.indices)->keeps = keeps;
}

/* The value of x++ is the new x, less 1. */
static void compile_assignment(Compiler *compiler, Node *node, bool keeps) {
    Target target = compile_target(compiler, node->left, 1);
    if (node->kind == NODE_ASSIGN) {
        compile_value(compiler, node->right);
    } else {
        emit_load(compiler, target);
        compile_value(compiler, node->right);
        emit_binary(compiler, node, node->op);
    }
    emit_store(compiler, target, keeps);

    if (node->kind == NODE_STEP && keeps) {
        compile_value(compiler, node->right);
        emit_binary(compiler, node, node->op == OP_ADD ? OP_SUBTRACT : OP_ADD);
    }
}

static Instruction *compile_list(Compiler *compiler, const Node *node, Opcode code) {
    size_t count = 0;
    for (Node *item = node->right; item; item = item->next) {
        compile_value(compiler, item);
        count++;
    }
    if (count > UINT32_MAX) {
        Fault_raise(compiler->calc, CALC_LIMIT, "this list is too long");
    }

    Instruction *instruction = Compiler_emit(compiler, code, node, 1 - (ptrdiff_t)count);
    instruction->count = (uint32_t)count;
    return instruction;
}

static void compile_call(Compiler *compiler, const Node *node, Use use) {
    Symbol *symbol = Symbols_get(compiler->calc, node->name);
    Instruction *call = compile_list(compiler, node, CODE_CALL);
    call->symbol = symbol;
    call->may_be_void = use != USE_VALUE;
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

/* One link of a chain, whose left operand is on the stack. */
static void compile_link(Compiler *compiler, const Node *node) {
    Jumps done = 0;
    switch (node->kind) {
    case NODE_BINARY:
        compile_value(compiler, node->right);
        emit_binary(compiler, node, node->op);
        break;
    case NODE_POSTFIX:
        Compiler_emit(compiler, CODE_UNARY, node, 0)->op = node->op;
        break;
    case NODE_INDEX:
        compile_value(compiler, node->right);
        Compiler_emit(compiler, CODE_INDEX, node, -1);
        break;
    default:
        Compiler_emit_jump(compiler, CODE_SHORTCUT, node, -1, &done)->when = node->kind == NODE_OR;
        compile_value(compiler, node->right);
        Compiler_emit(compiler, CODE_TRUTH, node, 0);
        Compiler_patch(compiler, done, compiler->length);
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

static void compile_operation(Compiler *compiler, Node *node, Use use) {
    switch (node->kind) {
    case NODE_NUMBER:
    case NODE_SMALL:
    case NODE_WORD:
    case NODE_STRING:
        compile_constant(compiler, node);
        break;
    case NODE_NAME:
        emit_load(compiler, compile_target(compiler, node, 1));
        break;
    case NODE_CALL:
        compile_call(compiler, node, use);
        break;
    case NODE_ARRAY:
        compile_list(compiler, node, CODE_ARRAY);
        break;
    case NODE_PREFIX:
        compile_value(compiler, node->right);
        Compiler_emit(compiler, CODE_UNARY, node, 0)->op = node->op;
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
