/* The options that bring in data: the layout of rows, variables, and a script's arguments. */
#ifndef CALC_HOST_DATA_OPTIONS_H
#define CALC_HOST_DATA_OPTIONS_H

#include <stdbool.h>

#include "calc/calc.h"

/* Returns false if the name is not one of them. */
bool Data_option_set(Calc_T calc, const char *name, const char *text);

#endif
