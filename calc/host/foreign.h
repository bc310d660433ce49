/* Calls of the host's functions. */
#ifndef CALC_HOST_FOREIGN_H
#define CALC_HOST_FOREIGN_H

#include "calc/compile/code.h"

/* Returns a function for Symbol_define. */
Function *Foreign_new(Calc_T calc, size_t arity, Calc_function *function, void *closure);

#endif
