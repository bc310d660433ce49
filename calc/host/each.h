/* The option "each": a program that runs for every row of the standard input. */
#ifndef CALC_HOST_EACH_H
#define CALC_HOST_EACH_H

#include <stdbool.h>

#include "calc/calc.h"

/* Runs the text that the option has been given, and forgets it. Returns false if an error, or the
 * program itself, has ended the run. */
bool Each_run(Calc_T calc);

#endif
