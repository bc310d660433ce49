/* Errors about names that mean nothing, with the nearest name that does. */
#ifndef CALC_EXEC_UNKNOWN_NAME_H
#define CALC_EXEC_UNKNOWN_NAME_H

#include "calc/exec/machine.h"
#include "calc/syntax/symbols.h"

XPCALC_NORETURN void Unknown_name_variable(Machine *machine, Symbol *symbol);
XPCALC_NORETURN void Unknown_name_function(Machine *machine, Symbol *symbol);

#endif
