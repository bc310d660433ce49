/* The interactive prompt. */
#ifndef CALC_COMMAND_PROMPT_H
#define CALC_COMMAND_PROMPT_H

#include "calc/calc.h"

/* Runs what a person types, until quit, exit() or the end of the input. Returns the exit status. */
int Prompt_run(Calc_T calc);

#endif
