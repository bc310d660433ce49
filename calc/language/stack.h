/* The stack of RPN, which lasts from one statement to the next.
 * An operation takes its operands off only once it has its result, so a failure changes nothing. */
#ifndef CALC_LANGUAGE_STACK_H
#define CALC_LANGUAGE_STACK_H

#include "calc/value/operators.h"

size_t Rpn_height(Calc_T calc);

/* Returns the top count values, deepest first, or fails in the name of `what`. It also makes room
 * for one more, so that the next Rpn_replace cannot raise. */
Value *Rpn_operands(Calc_T calc, size_t count, const char *what);

/* After Rpn_operands: drops count values and pushes an owned result, unless that is unset. */
void Rpn_replace(Calc_T calc, size_t count, Value result);

void Rpn_binary(Calc_T calc, Operator op);
void Rpn_unary(Calc_T calc, Operator op);

/* Runs the command of this name, such as "p" or "swap". Returns false if there is none. */
bool Rpn_command(Calc_T calc, const char *name);

/* Prints the top of the stack, if there is one. */
void Rpn_show_top(Calc_T calc);

#endif
