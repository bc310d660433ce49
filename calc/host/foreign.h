/* Calls of the host's functions. */
#ifndef CALC_HOST_FOREIGN_H
#define CALC_HOST_FOREIGN_H

#include "calc/syntax/symbols.h"

/* Borrows the arguments, which are as many as the symbol's function takes. */
Value Foreign_call(Calc_T calc, const Symbol *symbol, const Value *arguments);

#endif
