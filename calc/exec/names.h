/* Errors about names that mean nothing, with the nearest name that does. */
#ifndef CALC_EXEC_NAMES_H
#define CALC_EXEC_NAMES_H

#include "calc/compile/symbols.h"

XPCALC_NORETURN void Names_refuse_variable(Calc_T calc, Symbol *symbol);
XPCALC_NORETURN void Names_refuse_function(Calc_T calc, Symbol *symbol);

#endif
