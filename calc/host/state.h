/* What a calculator is made of. Only this folder sees it. */
#ifndef CALC_HOST_STATE_H
#define CALC_HOST_STATE_H

#include <stdbool.h>

#include "base/context.h"
#include "calc/core/fault.h"
#include "calc/host/report.h"
#include "calc/host/streams.h"
#include "calc/host/timer.h"
#include "calc/language/language.h"

struct Calc_T {
    Context context; /* its own while it is idle, and the host's while it runs */
    bool running;

    const Language *language; /* RPN is a notation for the first one, and takes turns with it */
    Session session;

    Host_reader reader; /* of the standard input */
    Host_writer writer;
    Timer timer;
    Fault fault;
    Report report;
    Buffer each; /* the text of that option, until it runs */

    bool has_run;
    int includes;    /* scripts that wait for one that they include */
    bool in_program; /* between the first Calc_run and Calc_finish */
    bool program_failed;
};

#endif
