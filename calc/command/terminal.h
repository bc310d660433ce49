/* What the terminal can show. */
#ifndef CALC_COMMAND_TERMINAL_H
#define CALC_COMMAND_TERMINAL_H

#include <stdbool.h>

#include "calc/calc.h"

typedef struct Terminal {
    int columns; /* 0 if the descriptor is no terminal */
    int lines;
    bool color;
} Terminal;

Terminal Terminal_of(int descriptor);

/* Tells the calculator about standard output, as it is now. */
void Terminal_describe(Calc_T calc);

#endif
