/* The one way out of a failed statement: a raise, which becomes a status and a message.
 *
 * Like the handlers of exceptions, the place where faults go belongs to the thread. So any part can
 * fail or warn, and needs no handle on the calculator to do so. */
#ifndef CALC_CORE_FAULT_H
#define CALC_CORE_FAULT_H

#include <stdbool.h>

#include "base/except.h"
#include "calc/calc.h"

/* The format for a name from the user, which may be of any length. */
#define NAME "%.60s"
enum { MOST_NAME_QUOTED = 60 };

/* Causes are built in fixed space, since one may be a lack of memory. */
enum { CAUSE_SIZE = 400 };

extern const Except_T Fault_Failed;
extern const Except_T Fault_Quit;

typedef struct Fault {
    Calc_status status; /* of the last Fault_Failed */
    char cause[CAUSE_SIZE];
    int exit_status; /* of the last Fault_Quit */
    unsigned muted;  /* warnings are dropped unless this is 0 */

    void (*warn)(void *closure, const char *cause);
    bool *(*warned)(void *closure); /* the flag of the place at work, or null */
    void *closure;
} Fault;

/* Sends this thread's faults there, and returns where they went before. */
Fault *Fault_direct(Fault *fault);

/* Fails the statement. The place is the machine's instruction if it is running, and otherwise the
 * source's focus. Bytes that a terminal might obey are escaped later. */
XPCALC_NORETURN __attribute__((format(printf, 2, 3))) void Fault_raise(Calc_status status,
                                                                       const char *format, ...);

/* Fails with CALC_IO: "cannot ACTION: " and the text for the errno value. */
XPCALC_NORETURN void Fault_raise_io(const char *action, int error);

/* Ends the run, with this status for Calc_exit_status. */
XPCALC_NORETURN void Fault_quit(int status);

/* Tells the host of something doubtful, at the same place, and goes on. It never raises. */
void Fault_warn(const char *cause);

/* The same, unless the instruction at work has warned before. */
void Fault_warn_once(const char *cause);
bool Fault_has_warned(void);

/* Drops warnings until the scope closes. */
void Fault_mute(void);

/* The cause to show for an exception of the library that a program can be blamed for, or null. */
const char *Fault_explain(const Except_T *exception);

/* In a handler: whether the program is at fault, rather than a limit or the world outside. */
bool Fault_is_mistake(const Except_T *exception);

#endif
