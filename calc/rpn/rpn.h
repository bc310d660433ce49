/* Reverse Polish notation. It needs no tree: each token runs as it is scanned. */
#ifndef CALC_RPN_RPN_H
#define CALC_RPN_RPN_H

#include <stdbool.h>

#include "calc/calc.h"

/* Runs the token at the source's cursor. Returns false, having done nothing, at a definition or an
 * assignment in infix notation, which no RPN looks like. */
bool Rpn_step(Calc_T calc);

#endif
