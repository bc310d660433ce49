/* Infix notation: tokens to trees. */
#ifndef CALC_INFIX_GRAMMAR_H
#define CALC_INFIX_GRAMMAR_H

#include "calc/syntax/parser.h"
#include "calc/syntax/tree.h"

typedef struct Statement {
    Node *tree;
    bool is_else; /* it is the `else` of the statement before */
} Statement;

/* Parses the statement at the source's cursor, and leaves the cursor at its end. It waits for no
 * line that the statement does not need. */
Statement Infix_statement(Parser *parser, bool else_allowed);

Node *Infix_expression(Parser *parser);

#endif
