/* Calls that hand a built-in an expression and its variable, as in plot(x^2, x, 0, 1).
 *
 * The code is a CODE_CALL_FORMULA after the other arguments, and a jump over the rest, which is:
 *
 *     the variable    a CODE_DECLARE that names it; or, if the call does not, a CODE_END whose
 *                     `count` is the number of local slots in use outside the expression
 *     for each part   a CODE_JUMP past the part; a CODE_OBJECT with its text, or a CODE_END if it
 *                     is the whole expression; and its code, with a CODE_END after that
 *
 * Only each part's code is ever run. Room for it on the stack is already there. */
#ifndef CALC_COMPILE_FORMULA_H
#define CALC_COMPILE_FORMULA_H

#include "calc/compile/compiler.h"
#include "calc/compile/row.h"

/* Distances from the call, and from the start of a part. */
enum { FORMULA_SKIP = 1, FORMULA_VARIABLE = 2, FORMULA_PARTS = 3, PART_TEXT = 1, PART_CODE = 2 };

/* Whether a call has a formula, and names its variable. A wrong one runs none of its arguments, so
 * that the built-in can say how it is called. */
typedef enum Formula_form {
    FORMULA_NONE,
    FORMULA_NAMED,
    FORMULA_UNNAMED,
    FORMULA_WRONG
} Formula_form;

/* For a call of a built-in whose row takes a formula. */
Formula_form Compiler_formula_form(Compiler *compiler, const Node *call, const Builtin *builtin,
                                   Use use);

void Compiler_formula(Compiler *compiler, const Node *call, const Builtin *builtin,
                      Formula_form form, Use use);

#endif
