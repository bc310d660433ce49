/* Reverse Polish notation at a fixed width. */
#ifndef CALC_RPN_MPCALC_H
#define CALC_RPN_MPCALC_H

#include "calc/language/session.h"

/* Runs the literal or the command at the source's cursor. */
void Mpcalc_step(Session *session);

#endif
