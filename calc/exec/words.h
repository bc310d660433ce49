/* Running shortcuts, which compile/shortcut.h describes. */
#ifndef CALC_EXEC_WORDS_H
#define CALC_EXEC_WORDS_H

#include "calc/exec/machine.h"

/* Runs from that of the next instruction until one gives up, or the fuel is nearly used. It never
 * raises. A way in that keeps leading nowhere is closed. */
void Words_run(Machine *machine, Registers *registers);

#endif
