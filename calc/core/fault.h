/* The one way out of a failed statement: a raise, which becomes a status and a message. */
#ifndef CALC_CORE_FAULT_H
#define CALC_CORE_FAULT_H

#include <stdbool.h>

#include "base/except.h"
#include "calc/calc.h"

/* The format for a name from the user, which may be of any length. */
#define NAME "%.60s"

/* Messages are built in fixed space, since the cause may be a lack of memory. */
enum { CAUSE_SIZE = 400, MESSAGE_SIZE = 4096 };

typedef struct Fault {
    Calc_status status;
    char cause[CAUSE_SIZE];
    char message[MESSAGE_SIZE];
    char warning[MESSAGE_SIZE];
    unsigned muted; /* warnings are dropped unless this is 0 */
    Calc_listener *listen;
    void *closure;
} Fault;

/* Fails the statement. The place is the machine's instruction if it is running, and otherwise the
 * source's focus. Bytes that a terminal might obey are escaped later. */
XPCALC_NORETURN __attribute__((format(printf, 3, 4))) void
Fault_raise(Calc_T calc, Calc_status status, const char *format, ...);

/* Fails with CALC_IO: "cannot ACTION: " and the text for the errno value. */
XPCALC_NORETURN void Fault_raise_io(Calc_T calc, const char *action, int error);

/* Tells the host of something doubtful, at the same place, and goes on. It never raises. */
void Fault_warn(Calc_T calc, const char *cause);

/* The same, unless the instruction at work has warned before. */
void Fault_warn_once(Calc_T calc, const char *cause);
bool Fault_has_warned(Calc_T calc);

/* Drops warnings until the scope closes. */
void Fault_mute(Calc_T calc);

/* In a handler: whether the program is at fault, rather than a limit or the world outside. */
bool Fault_is_mistake(Calc_T calc, const Except_T *exception);

/* In a handler: turns any exception into the fault's status and message, and tells the listener. */
void Fault_report(Calc_T calc, const Except_T *exception);

#endif
