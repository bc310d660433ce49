/* What the text around a variable that is not set shows of the user's intent. */
#ifndef CALC_EXEC_SURROUNDINGS_H
#define CALC_EXEC_SURROUNDINGS_H

#include "calc/exec/machine.h"

/* A clause of advice on the name that the machine is reading, or null. */
const char *Surroundings_advice(Machine *machine, const char *name, bool is_function);

#endif
