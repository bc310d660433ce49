/* How a program that runs for each row sees it: as $1, $price and x. */
#ifndef CALC_EXEC_FIELDS_H
#define CALC_EXEC_FIELDS_H

#include "calc/exec/machine.h"

/* The value of a CODE_FIELD. */
Value Field_value(Machine *machine, const Instruction *instruction);

/* The value that the variable x stands for. */
Value Field_chosen(Machine *machine);

/* Whether the code takes numbers from cells, and all those cells are empty in this row. */
bool Fields_are_empty(Machine *machine, const Code *code, size_t count);

#endif
