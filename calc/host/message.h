/* The text of errors and warnings. */
#ifndef CALC_HOST_MESSAGE_H
#define CALC_HOST_MESSAGE_H

#include <stdbool.h>

#include "calc/calc.h"

enum { MESSAGE_SIZE = 4096 };

/* Writes "SEVERITY: CAUSE" into message, which has MESSAGE_SIZE bytes. If placed, and the
 * calculator is at some place, adds that, the built-in at work, the line, a caret and the calls
 * that led there. It never allocates or raises. */
void Message_compose(Calc_T calc, char *message, const char *severity, const char *cause,
                     bool placed);

#endif
