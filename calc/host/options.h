/* Options, from their names and their text. */
#ifndef CALC_HOST_OPTIONS_H
#define CALC_HOST_OPTIONS_H

#include "calc/calc.h"

/* Does the work of Calc_option. */
void Options_set(Calc_T calc, const char *name, const char *text);

#endif
