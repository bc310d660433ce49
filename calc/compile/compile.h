/* Trees to code, with each name resolved to a slot or a symbol. */
#ifndef CALC_COMPILE_COMPILE_H
#define CALC_COMPILE_COMPILE_H

#include "calc/compile/code.h"
#include "calc/syntax/tree.h"

/* Returns the code for a statement. It is in the statement's arena, and its constants last until
 * the scope closes. */
Code Compile_statement(Calc_T calc, Node *tree);

/* Compiles a definition whose text ends at this offset. The caller owns the result. */
Function *Compile_definition(Calc_T calc, Node *tree, size_t end);

#endif
