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

/* Whether the locale is one of UTF-8. */
bool Terminal_has_unicode(void);

/* Tells the calculator about standard output. Returns whether that is a terminal. */
bool Terminal_describe(Calc_T calc);

/* Tells it the size again, as it is now. A callback may do this. */
void Terminal_follow(Calc_T calc);

#endif
