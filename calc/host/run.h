/* Running a text statement by statement, and recovering from errors. */
#ifndef CALC_HOST_RUN_H
#define CALC_HOST_RUN_H

#include <stdbool.h>

#include "calc/calc.h"

typedef void Run_action(Calc_T calc, void *argument);

/* Calls action. If it fails, reports the fault, drops the statement in hand and returns false. */
bool Run_guarded(Calc_T calc, Run_action *action, void *argument);

/* Runs all the text from read, or from the standard input if that is null. */
void Run_source(Calc_T calc, const char *name, Calc_reader *read, void *closure);

/* After an error: whether the settings let the run go on. */
bool Run_may_go_on(Calc_T calc);

#endif
