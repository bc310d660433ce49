/* plot(expression, x, from, to), which runs its first argument once for each point. */
#ifndef CALC_BUILTIN_PLOT_H
#define CALC_BUILTIN_PLOT_H

#include "calc/compile/row.h"

Value Plot_draw(const Call *call);

#endif
