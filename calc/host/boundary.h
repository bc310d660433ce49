/* The boundary between a host and a calculator, for the files that define calc.h. */
#ifndef CALC_HOST_BOUNDARY_H
#define CALC_HOST_BOUNDARY_H

#include "calc/host/run.h"

/* Runs action in the calculator's context, and lets no exception out. Returns the status of the
 * last error. */
Calc_status Boundary_enter(Calc_T calc, Run_action *action, void *argument);

/* From inside: runs action in the host's context, and then raises here whatever it raised there. */
void Boundary_leave(Calc_T calc, void action(void *argument), void *argument);

/* Fails with CALC_USAGE if the host's argument is null. */
void Boundary_require(const void *argument, const char *what);

#endif
