/* `x in items`, as a loop has it, and the clauses of a comprehension. */
#ifndef CALC_INFIX_COMPREHENSION_H
#define CALC_INFIX_COMPREHENSION_H

#include "calc/syntax/parser.h"

/* Whether the token is a name with `in` after it. */
bool Comprehension_at_items(const Parser *parser);

/* Parses those two and the items into a NODE_EACH, which lacks only its body. */
void Comprehension_items(Parser *parser, Node *loop);

/* Parses the `for` and `if` clauses after an expression, and returns a NODE_GATHER. */
Node *Comprehension_parse(Parser *parser, Node *item);

#endif
