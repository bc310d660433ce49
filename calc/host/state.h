/* What a calculator is made of. Its parts pass the whole to each other, as `calc`. */
#ifndef CALC_HOST_STATE_H
#define CALC_HOST_STATE_H

#include <stdbool.h>

#include "base/arena.h"
#include "base/context.h"
#include "calc/calc.h"
#include "calc/core/fault.h"
#include "calc/core/settings.h"
#include "calc/exec/machine.h"
#include "calc/host/report.h"
#include "calc/host/timer.h"
#include "calc/print/output.h"
#include "calc/source/input.h"
#include "calc/source/source.h"
#include "calc/syntax/symbols.h"

struct Calc_T {
    Context context; /* its own while it is idle, and the host's while it runs */
    bool running;

    Settings settings;
    Symbols symbols;
    Machine machine;
    Value rpn_stack;     /* an array, or unset */
    size_t rpn_operands; /* those of its values that the call in hand will pop */
    struct Dc *dc;       /* once dc has run */
    AP_generator generator;
    bool seeded;

    Source *source;    /* the text that is running, if any */
    Arena_T statement; /* the tree and the code of the statement in hand */
    Input input;
    Output output;

    Timer timer;
    Report report;
    Fault fault;

    bool else_allowed; /* the last statement was an `if` with no `else` */
    bool has_run;
    bool in_program; /* between the first Calc_run and Calc_finish */
    bool program_failed;
};

#endif
