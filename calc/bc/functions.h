/* The functions of bc, and of its math library. Those give the true value, cut to the scale. */
#ifndef CALC_BC_FUNCTIONS_H
#define CALC_BC_FUNCTIONS_H

#include "calc/compile/row.h"

extern const Builtin_group *const Bc_builtins[];
extern const Builtin_group *const Bc_builtins_with_math[];

#endif
