/* The code for literals. */
#include "calc/bc/words.h"
#include "calc/compile/compiler.h"
#include "calc/host/state.h"
#include "calc/scaled/numeral.h"
#include "calc/syntax/literal.h"
#include "calc/value/system.h"

enum { DECIMAL = 10 };

static Value constant_of(Calc_T calc, const Node *node) {
    const char *text = calc->source->text.bytes;
    calc->source->focus = node->place;

    switch (node->kind) {
    case NODE_NUMBER:
        return Literal_value(text + node->place, text + node->end);
    case NODE_SMALL:
        return Node_small(node);
    case NODE_NUMERAL:
        return Numeral_value(calc, text + node->place, text + node->end, DECIMAL);
    case NODE_VERBATIM:
    case NODE_ESCAPED:
        return Bc_string(calc, node->place, node->end, node->kind == NODE_ESCAPED);
    case NODE_STRING:
        return Lexer_string(calc, node->place);
    default:
        return Value_word(node->word);
    }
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
    Calc_T calc = compiler->calc;
    const Node *literal = node->kind == NODE_PREFIX ? node->right : node;
    Instruction *instruction = Compiler_emit(compiler, CODE_SMALL, node, 1);
    Value constant = constant_of(calc, literal);
    set_constant(instruction, constant);
    if (literal != node) {
        set_constant(instruction, System_exact.unary(calc, OP_NEGATE, constant));
        Value_release(constant);
    }

    /* A single digit of bc is the same in every base. */
    if (node->kind == NODE_NUMERAL && node->end - node->place > 1) {
        instruction->code = CODE_NUMERAL;
    } else if (node->is_count || !Node_is_literal(literal)) {
        instruction->role = ROLE_COUNT;
    } else if (literal->kind == NODE_NUMBER &&
               Literal_is_pattern(calc->source->text.bytes + literal->place)) {
        instruction->role = ROLE_PATTERN;
    }
}
