/* Work on the stack, for RPN and dc.
 * An operation takes its operands off only once it has its result, so a failure changes nothing. */
#ifndef CALC_LANGUAGE_STACK_H
#define CALC_LANGUAGE_STACK_H

#include "calc/language/session.h"
#include "calc/value/operators.h"

size_t Rpn_height(Session *session);

/* Returns the top count values, deepest first, or fails in the name of `what`. It also makes room
 * for one more, so that the next Rpn_replace cannot raise. */
Value *Rpn_operands(Session *session, size_t count, const char *what);

/* After Rpn_operands: drops count values and pushes an owned result, unless that is unset. */
void Rpn_replace(Session *session, size_t count, Value result);

void Rpn_binary(Session *session, Operator op);
void Rpn_unary(Session *session, Operator op);

/* Runs the command of this name, such as "p" or "swap". Returns false if there is none. */
bool Rpn_command(Session *session, const char *name);

#endif
