/* The boundary between a host and a calculator. Each call swaps in the calculator's context, and
 * lets no exception out. */
#include <string.h>

#include "base/heap.h"
#include "calc/calc.h"
#include "calc/host/boundary.h"
#include "calc/host/each.h"
#include "calc/host/languages.h"
#include "calc/host/options.h"
#include "calc/host/state.h"
#include "calc/value/operators.h"

static void destroy(Calc_T calc) {
    if (calc->language && calc->language->end) {
        calc->language->end(&calc->session);
    }
    Session_free(&calc->session);
    Buffer_free(&calc->each);
    Heap_free(calc, sizeof *calc);
}

static bool initialise(Calc_T calc) {
    memset(calc, 0, sizeof *calc);
    Report_install(calc);

    volatile bool done = false;
    TRY {
        Session_init(&calc->session);
        Languages_start(calc);
        Timer_install(calc);
        done = true;
    }
    ELSE {
        destroy(calc);
    }
    END_TRY;
    return done;
}

Calc_T Calc_new(void) {
    return Calc_new_with(NULL, NULL);
}

Calc_T Calc_new_with(Calc_allocator *allocate, void *cl) {
    Context context;
    Context_init(&context);
    context.allocate = allocate;
    context.allocate_closure = cl;
    Context_swap(&context);

    Calc_T calc = Heap_try(sizeof *calc);
    if (!calc || !initialise(calc)) {
        Context_end();
        Context_swap(&context);
        return NULL;
    }

    Context_swap(&context);
    calc->context = context;
    return calc;
}

void Calc_free(Calc_T *calc) {
    if (!calc || !*calc || (*calc)->running) {
        return;
    }

    Context context = (*calc)->context;
    Context_swap(&context);
    destroy(*calc);
    Context_end();
    Context_swap(&context);
    *calc = NULL;
}

Calc_status Boundary_enter(Calc_T calc, Run_action *action, void *argument) {
    if (!calc || calc->running) {
        return CALC_USAGE;
    }

    calc->running = true;
    calc->report.status = CALC_OK;
    calc->report.error[0] = '\0';
    calc->report.warning[0] = '\0';
    calc->session.output.error = 0;
    calc->timer.interrupted = false;

    Context_swap(&calc->context);
    if (!calc->in_program) {
        Timer_start(calc);
    }
    Fault *outer = Fault_direct(&calc->fault);
    Run_guarded(calc, action, argument);
    Fault_direct(outer);
    Context_swap(&calc->context);

    calc->running = false;
    return calc->report.status;
}

void Boundary_leave(Calc_T calc, void action(void *argument), void *argument) {
    const Except_T *volatile raised = NULL;
    Context_swap(&calc->context);
    TRY {
        action(argument);
    }
    ELSE {
        raised = Except_frame.exception;
    }
    END_TRY;

    Context_swap(&calc->context);
    if (raised) {
        RAISE(*raised);
    }
}

void Boundary_require(const void *argument, const char *what) {
    if (!argument) {
        Fault_raise(CALC_USAGE, "%s is null", what);
    }
}

static void set_option(Calc_T calc, void *argument) {
    const char **words = argument;
    Boundary_require(words[0], "the option's name");
    Options_set(calc, words[0], words[1] ? words[1] : "");
}

Calc_status Calc_option(Calc_T calc, const char *name, const char *value) {
    const char *words[] = {name, value};
    return Boundary_enter(calc, set_option, words);
}

typedef struct Part {
    const char *name;
    Calc_reader *read;
    void *closure;
} Part;

static void run_part(Calc_T calc, void *argument) {
    const Part *part = argument;
    Boundary_require(part->name, "the name of the text");

    if (!calc->in_program) {
        calc->has_run = calc->in_program = true;
        calc->program_failed = false;
        Output_restart(&calc->session.output);
        Timer_start(calc);
    }
    calc->fault.exit_status = -1;

    if (calc->each.length == 0 || Each_run(calc)) {
        Run_source(calc, part->name, part->read, part->closure);
    }
    if (calc->session.output.error == 0) {
        Output_flush(&calc->session.output);
    }
}

Calc_status Calc_run(Calc_T calc, const char *name, Calc_reader *read, void *cl) {
    return Boundary_enter(calc, run_part, &(Part){name, read, cl});
}

static void judge(Calc_T calc) {
    const Operands *stack = &calc->session.stack;
    size_t height = calc->session.settings.rpn ? Operands_height(stack) : 0;
    Value last =
        height > 0 ? stack->items.array->items[height - 1] : calc->session.symbols.ans->value;
    if (!Value_is_number(last)) {
        Value_refuse(last, "the last value, which --test judges,", "a number");
    }
    calc->fault.exit_status = !Value_truth(last);
}

static void finish(Calc_T calc, void *unused) {
    (void)unused;
    bool silent = calc->in_program && !calc->session.output.used &&
                  (!calc->program_failed || calc->session.settings.interactive);
    bool is_judged = calc->in_program && calc->session.settings.test && !calc->program_failed &&
                     calc->fault.exit_status < 0;
    calc->in_program = false;

    const Language *notation = Languages_notation(calc);
    if (is_judged) {
        judge(calc);
    } else if (silent && notation->end_silently) {
        notation->end_silently(&calc->session);
        Output_flush(&calc->session.output);
    }
}

Calc_status Calc_finish(Calc_T calc) {
    return Boundary_enter(calc, finish, NULL);
}

static long read_string(char *buffer, size_t size, void *closure) {
    const char **rest = closure;
    size_t length = strnlen(*rest, size);
    memcpy(buffer, *rest, length);
    *rest += length;
    return (long)length;
}

static void run_string(Calc_T calc, void *argument) {
    Boundary_require(*(const char **)argument, "the source");

    calc->in_program = false;
    Run_guarded(calc, run_part, &(Part){"<eval>", read_string, argument});
    finish(calc, NULL);
}

Calc_status Calc_eval(Calc_T calc, const char *source) {
    return Boundary_enter(calc, run_string, &source);
}

const char *Calc_output(Calc_T calc) {
    return calc ? Output_text(&calc->session.output) : "";
}

const char *Calc_error(Calc_T calc) {
    return calc ? calc->report.error : "";
}

const char *Calc_warning(Calc_T calc) {
    return calc ? calc->report.warning : "";
}

int Calc_exit_status(Calc_T calc) {
    return calc ? calc->fault.exit_status : -1;
}

void Calc_interrupt(Calc_T calc) {
    if (calc) {
        calc->timer.interrupted = true;
    }
}

void Calc_resize(Calc_T calc, int columns, int lines) {
    if (calc && columns > 0 && lines > 0) {
        calc->session.settings.screen.columns = (size_t)columns;
        calc->session.settings.screen.lines = (size_t)lines;
    }
}

void Calc_set_output(Calc_T calc, Calc_writer *write, void *cl) {
    if (calc) {
        calc->session.output.pending.length = 0;
        calc->writer = (Host_writer){calc, write, cl};
        calc->session.output.write = write ? Host_write : NULL;
        calc->session.output.closure = &calc->writer;
    }
}

void Calc_set_input(Calc_T calc, Calc_reader *read, void *cl) {
    if (calc) {
        calc->reader = (Host_reader){calc, read, cl};
        Input_attach(&calc->session.input, read ? Host_read : NULL, &calc->reader);
        Rows_restart(&calc->session.rows);
    }
}

void Calc_set_listener(Calc_T calc, Calc_listener *listen, void *cl) {
    if (calc) {
        calc->report.listen = listen;
        calc->report.closure = cl;
    }
}

void Calc_set_observer(Calc_T calc, Calc_observer *observe, void *cl) {
    if (calc) {
        calc->timer.observe = observe;
        calc->timer.closure = cl;
    }
}

int Calc_pending(Calc_T calc) {
    return calc && calc->session.source && calc->session.source->text.length > 0;
}

/* A callback runs in the host's context, so the calculator's own is in its place here. */
size_t Calc_precision(Calc_T calc) {
    static const double DIGITS_PER_BIT = 0.30103;
    return calc ? (size_t)((double)calc->context.raised_bits * DIGITS_PER_BIT) : 0;
}
