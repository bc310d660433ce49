/* Telling the host of errors and warnings. */
#ifndef CALC_HOST_REPORT_H
#define CALC_HOST_REPORT_H

#include "base/except.h"
#include "calc/host/message.h"

typedef struct Report {
    Calc_status status; /* of the last error */
    char error[MESSAGE_SIZE];
    char warning[MESSAGE_SIZE];
    Calc_listener *listen;
    void *closure;
} Report;

/* Makes the calculator's warnings come here. */
void Report_install(Calc_T calc);

/* In a handler: turns any exception into a status and a message, and tells the listener. */
void Report_error(Calc_T calc, const Except_T *exception);

/* Raised for an error that has been reported already. */
extern const Except_T Report_Given;

#endif
