/* Running one script from another. */
#ifndef CALC_HOST_INCLUDE_H
#define CALC_HOST_INCLUDE_H

#include "calc/core/buffer.h"

/* Runs text in infix notation, in the middle of a statement that is outside any function. The
 * closure is the calculator. */
void Include_run(void *closure, const char *name, const Buffer *text);

#endif
