/* Work: how long computations are shared among threads, and how they are stopped.
 * The settings are the calling thread's; a calculator has its own. */
#ifndef XPCALC_WORK_H
#define XPCALC_WORK_H

#include "except.h"

XPCALC_BEGIN_DECLS

/* Raised when the function given to Work_set_poll asks to stop. */
extern const Except_T Work_Interrupted;

/* Lets large operations use count threads, the caller included, and returns the old count. It is 1
 * at first, and must be at least 1. Threads start when an operation is large enough to need them.
 */
int Work_set_threads(int count);

/* Has long operations call stop(cl) on this thread every few milliseconds or more often. When it
 * returns nonzero, the operation raises Work_Interrupted. stop must not raise or call the library.
 * A null stop turns polling off. */
void Work_set_poll(int stop(void *cl), void *cl);

/* Polls now: raises Work_Interrupted if the function given to Work_set_poll asks for it. */
void Work_poll(void);

XPCALC_END_DECLS

#endif
