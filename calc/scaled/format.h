/* Numbers as bc and dc print them. */
#ifndef CALC_SCALED_FORMAT_H
#define CALC_SCALED_FORMAT_H

#include "calc/print/output.h"

/* The two printers. bc wraps all that it prints, and dc each number by itself. */
void Bc_print(Output *output, Value value, bool newline);
void Dc_print(Output *output, Value value, bool newline);

#endif
