/* The code for literals. */
#include "calc/compile/compiler.h"
#include "calc/syntax/literal.h"
#include "calc/value/system.h"

static Value constant_of(Source *source, const Node *node) {
    source->focus = node->place;
    if (node->kind == NODE_SMALL || node->kind == NODE_WORD) {
        return Node_small(node);
    }
    return node->convert(source->text.bytes + node->place, source->text.bytes + node->end);
}

static void set_constant(Instruction *instruction, Value constant) {
    instruction->code = Value_has_object(constant) ? CODE_OBJECT : CODE_SMALL;
    instruction->kind = (uint8_t)constant.kind;
    instruction->extent = constant.extent;
    instruction->word = constant.word;
}

/* The instruction comes first, so that the constant has an owner as soon as it exists. A minus is
 * part of a literal, since -128 fits where 128 does not. */
void Compiler_constant(Compiler *compiler, const Node *node) {
    const Node *literal = node->kind == NODE_PREFIX ? node->right : node;
    Instruction *instruction = Compiler_emit(compiler, CODE_SMALL, node, 1);
    Value constant = constant_of(compiler->source, literal);
    set_constant(instruction, constant);
    if (literal != node) {
        set_constant(instruction, Exact_negate(constant));
        Value_release(constant);
    }

    if (node->kind == NODE_NUMERAL) {
        instruction->code = CODE_NUMERAL;
    } else if (node->is_count || !Node_is_literal(literal)) {
        instruction->role = ROLE_COUNT;
    } else if (literal->kind == NODE_NUMBER &&
               Literal_is_pattern(compiler->source->text.bytes + literal->place)) {
        instruction->role = ROLE_PATTERN;
    }
}
