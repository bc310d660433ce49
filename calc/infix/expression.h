/* What the files that parse expressions share. */
#ifndef CALC_INFIX_EXPRESSION_H
#define CALC_INFIX_EXPRESSION_H

#include "calc/syntax/parser.h"

typedef enum Priority {
    PRIORITY_NONE,
    PRIORITY_ASSIGN,
    PRIORITY_CHOICE,
    PRIORITY_EITHER,
    PRIORITY_BOTH,
    PRIORITY_COMPARE,
    PRIORITY_RANGE,
    PRIORITY_OR,
    PRIORITY_XOR,
    PRIORITY_AND,
    PRIORITY_SHIFT,
    PRIORITY_SUM,
    PRIORITY_PRODUCT,
    PRIORITY_PREFIX,
    PRIORITY_POWER,
    PRIORITY_POSTFIX
} Priority;

/* Parses, one level deeper, an expression whose operators have at least this priority. */
Node *Expression_nested(Parser *parser, Priority least);

/* left op right, worked out at once if both are short literals. */
Node *Expression_operation(Parser *parser, Operator op, size_t place, Node *left, Node *right);

Node *Expression_small(Parser *parser, Value small, size_t place);

#endif
