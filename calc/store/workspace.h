/* Workspaces: the settings, variables, RPN stack and functions of a calculator, as bytes. */
#ifndef CALC_STORE_WORKSPACE_H
#define CALC_STORE_WORKSPACE_H

#include "calc/calc.h"
#include "calc/core/buffer.h"

/* Both work in the caller's scope. Loading changes nothing unless it succeeds. */
void Workspace_save(Calc_T calc, Buffer *out);
void Workspace_load(Calc_T calc, const Buffer *file);

#endif
