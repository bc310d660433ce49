/* The command's signals. */
#ifndef CALC_COMMAND_SIGNALS_H
#define CALC_COMMAND_SIGNALS_H

#include <stdbool.h>

#include "calc/calc.h"

/* From now on Ctrl-C interrupts the calculator, and no longer ends the process. */
void Signals_catch_interrupt(Calc_T calc);

/* Waits until standard input can be read. Returns false if Ctrl-C comes first. It calls attend at
 * the start, and after each signal. */
bool Signals_wait_for_key(void attend(void));

/* Whether Ctrl-C has come; and making these two ignore any so far. */
bool Signals_interrupted(void);
void Signals_forget_interrupt(void);

/* From a little after this many seconds on, makes a read that is waiting fail, so that the
 * calculator can see that its time is up. 0 cancels that. */
void Signals_wake_after(double seconds);

/* Whether that time has come. */
bool Signals_time_is_up(void);

#endif
