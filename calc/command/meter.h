/* The line on standard error that shows long work, and then disappears. */
#ifndef CALC_COMMAND_METER_H
#define CALC_COMMAND_METER_H

#include <stdbool.h>
#include <stddef.h>

#include "calc/calc.h"

/* Shows the calculator's work from now on, if standard error is a terminal. */
void Meter_attach(Calc_T calc);

/* Erases the line, and counts from now. For after a wait, and at the end of the work. */
void Meter_reset(void);

/* Erases the line, since these bytes are about to go to standard output. */
void Meter_yield(const char *bytes, size_t length);

/* Whether standard output has left a line on the terminal unfinished. */
bool Meter_is_mid_line(void);

/* Seconds on a clock that only goes forward. */
double Meter_now(void);

#endif
