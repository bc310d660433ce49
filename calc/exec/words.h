/* Running shortcuts, which compile/shortcut.h describes. */
#ifndef CALC_EXEC_WORDS_H
#define CALC_EXEC_WORDS_H

#include "calc/exec/machine.h"

/* Runs from this one until one gives up, or the fuel is nearly used. It never raises. */
void Words_run(Machine *machine, Registers *registers, struct Shortcut *shortcut);

#endif
