/* plot(expression, x, from, to), which runs its first argument once for each point. */
#ifndef CALC_BUILTIN_PLOT_H
#define CALC_BUILTIN_PLOT_H

#include "calc/compile/code.h"

/* Does a CODE_PLOT, but leaves its two operands on the stack. */
void Plot_run(Calc_T calc, const Instruction *instruction);

#endif
