/* Trees to code, with each name resolved to a slot or a symbol. */
#ifndef CALC_COMPILE_COMPILE_H
#define CALC_COMPILE_COMPILE_H

#include "calc/compile/code.h"
#include "calc/syntax/parser.h"
#include "calc/syntax/tree.h"

/* Each takes the parser that made the tree, for its source, names and arena. */

/* Returns the code for a statement. It is in the arena, and its constants last until the scope
 * closes. */
Code Compile_statement(const Parser *parser, Node *tree);

/* Compiles a definition that ends at the source's cursor. The caller owns the result. */
Function *Compile_definition(const Parser *parser, Node *tree, const Scoping *dynamic);

#endif
