/* What Tab offers. */
#ifndef CALC_COMMAND_READLINE_COMPLETION_H
#define CALC_COMMAND_READLINE_COMPLETION_H

#include "calc/calc.h"

/* Has readline, which is loaded, complete the names of calc; or nothing, if that is null. */
void Completion_install(Calc_T calc);

#endif
