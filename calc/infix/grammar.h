/* Infix notation: tokens to trees. */
#ifndef CALC_INFIX_GRAMMAR_H
#define CALC_INFIX_GRAMMAR_H

#include "calc/compile/row.h"
#include "calc/syntax/parser.h"
#include "calc/syntax/tree.h"

typedef struct Statement {
    Node *tree;
    bool is_else; /* it is the `else` of the statement before */
} Statement;

/* Parses the statement at the source's cursor, and leaves the cursor at its end. It waits for no
 * line that the statement does not need. */
Statement Infix_statement(Parser *parser, bool else_allowed);

/* Parses all the source, as the inside of a block, and returns the list of its statements. */
Node *Infix_program(Parser *parser);

Node *Infix_expression(Parser *parser);

/* Whether the statement in hand could run in version 0.1, where a % at the end of a line went on to
 * the next. It reads ahead, and leaves the parser as it was. */
bool Infix_reads_as_remainder(const Parser *parser);

/* The built-in of this name, if an = after it at the end of a line asks for its value; else null.
 */
const Builtin *Infix_reserved(const Parser *parser, const char *name);

#endif
