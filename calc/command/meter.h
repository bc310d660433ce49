/* The line on standard error that shows long work, and then disappears. */
#ifndef CALC_COMMAND_METER_H
#define CALC_COMMAND_METER_H

#include <stdbool.h>
#include <stddef.h>

/* Turns the meter on if standard error is a terminal, and returns whether it is. */
bool Meter_attach(void);

/* Shows that work is going on, with a fraction as a Calc_observer gets it. */
void Meter_show(double fraction, size_t precision);

/* Erases the line, and counts from now. For after a wait, and at the end of the work. */
void Meter_reset(void);

/* Erases the line, since these bytes are about to go to standard output. */
void Meter_yield(const char *bytes, size_t length);

/* Whether standard output has left a line on the terminal unfinished. */
bool Meter_is_mid_line(void);

/* Seconds on a clock that only goes forward. */
double Meter_now(void);

#endif
