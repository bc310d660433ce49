/* Calc: the calculator, inside another program.
 *
 * Nothing here raises, exits, prints or installs a signal handler, and a script reaches no file and
 * no standard input unless the host provides it. Calculators are independent of each other. Any one
 * thread at a time may use one. After an error it still works, and has all its variables. */
#ifndef XPCALC_CALC_H
#define XPCALC_CALC_H

#include <stddef.h>

#include "fraction.h"

XPCALC_BEGIN_DECLS

typedef XPCALC_OPAQUE(Calc_T) *Calc_T;

/* ball.h is not included here, since the exceptions that it brings define RETURN, as readline
 * does. */
XPCALC_OPAQUE(Ball_T);

typedef enum Calc_status {
    CALC_OK = 0,
    CALC_SYNTAX = 1,      /* the text is not a program, or the input is not a number */
    CALC_INCOMPLETE = 2,  /* the text ends inside a statement */
    CALC_MATH = 3,        /* a statement failed: division by zero, an unset name, a wrong type */
    CALC_MEMORY = 4,      /* memory ran out, or the work would pass "max-memory" */
    CALC_INTERRUPTED = 5, /* by Calc_interrupt */
    CALC_LIMIT = 6,       /* nesting, the depth of calls, or "timeout" */
    CALC_IO = 7,          /* reading or writing failed */
    CALC_USAGE = 8        /* the host's mistake: a wrong option, a null argument, a nested call */
} Calc_status;

/* Returns a new calculator, or null if there is no memory. */
Calc_T Calc_new(void);

/* Resizes a block from old bytes to nbytes, as realloc does. block is null if old is 0. If nbytes
 * is 0 it frees the block. Blocks must be aligned as malloc's are, and may touch each other. It is
 * called only by the thread that is using the calculator, and must not call the library. */
typedef void *Calc_allocator(void *block, size_t old, size_t nbytes, void *cl);

/* The same, for one that takes all its memory from allocate. */
Calc_T Calc_new_with(Calc_allocator *allocate, void *cl);

/* Frees a calculator, if *calc is not null, and clears *calc. */
void Calc_free(Calc_T *calc);

/* Sets an option. Variables and functions outlast any change. These take the command's values:
 *
 *     digits  scale  obase  bits  threads  max-memory  timeout
 *
 * At first there is one thread and no limit, and a "bits" of "0" ends the fixed width. bc and dc
 * take "ibase" too. These take "1" or null for on, and "0" for off:
 *
 *     rpn  int  unsigned  fraction  group  complex  keep-going    as for the command
 *     sci  eng                   likewise; turning one on turns the other off
 *     files                      lets save() and load() use any file that the process can
 *     interactive                no error ends a run, and "timeout" holds for each statement
 *     bc  dc                     for good, and only before anything has run
 *     mathlib  standard  warn    bc's options
 *     leading-zeroes             bc and dc print 0.5 rather than .5
 *     unicode  color             what the terminal can show
 *
 * These take a count, or "0" for none:
 *
 *     columns  lines    of the terminal; with "interactive", results are shown as at the prompt
 *     wrap              the bytes on a line of bc or dc before a backslash
 *     put-off-bits      the longest exact result that is worked out at once; "0" for the usual
 *
 * These are the command's options for data, which bc and dc do not have:
 *
 *     csv  tsv  header  decimal-comma  thousands  skip-empty    on or off
 *     separator  column  skip  from  set    with the command's values; "separator" is its -F
 *     argument    adds the value to the array `args`
 *     each        text to run for every row of the input, once, at the start of the next run
 *     test        prints no results; Calc_exit_status is then 0 if the last is true, and 1 if not
 */
Calc_status Calc_option(Calc_T calc, const char *name, const char *value);

/* Sets *value to what one of these options is now, which a program may have changed:
 *
 *     digits  scale  obase  bits                               the number; -1 if there is no scale
 *     rpn  int  unsigned  fraction  group  sci  eng  complex   1 for on, and 0 for off
 *
 * Any other name gives CALC_USAGE, and leaves *value as it was. */
Calc_status Calc_get_option(Calc_T calc, const char *name, long long *value);

/* Runs source as a whole program. Messages call it <eval>. */
Calc_status Calc_eval(Calc_T calc, const char *source);

/* What the last program printed, unless it went to a writer. Never null; valid until the next
 * run. */
const char *Calc_output(Calc_T calc);

/* Why the last call failed, or "": "NAME:LINE:COLUMN: error: cause", then the line and a caret. It
 * is UTF-8 with no control character but newlines, and valid until the next call. */
const char *Calc_error(Calc_T calc);

/* The last warning of the last call, or "", in the same form. A listener gets them all. */
const char *Calc_warning(Calc_T calc);

/* The status that the last run gave to exit(), 0 if it ran quit, or -1 if it did neither. */
int Calc_exit_status(Calc_T calc);

/* Stops the running program with CALC_INTERRUPTED. Safe in any thread and in a signal handler.
 * It does nothing to a calculator that is idle. */
void Calc_interrupt(Calc_T calc);

/* Sets "columns" and "lines" together. A callback may do this, so that a running program follows a
 * terminal that is resized. It does nothing unless both are positive. */
void Calc_resize(Calc_T calc, int columns, int lines);

/* Streams. A callback runs on the calling thread, with the cl that was given along with it. It must
 * return normally, and on its own calculator may call only Calc_interrupt, Calc_resize,
 * Calc_precision and Calc_pending. */

/* Reads at most size bytes, and returns their number: 0 at the end, or -1 with errno set. It should
 * return what there is rather than wait for more. */
typedef long Calc_reader(char *buffer, size_t size, void *cl);

/* Writes all length bytes. Returns 0, or -1 with errno set. */
typedef int Calc_writer(const char *bytes, size_t length, void *cl);

/* Receives a message in the form of Calc_error. The status of a warning is CALC_OK. */
typedef void Calc_listener(Calc_status status, const char *message, void *cl);

/* Sends output to write in place of Calc_output; null undoes that. Output is buffered, and written
 * before each read or message, at the end of a run, and otherwise within about 50 ms. */
void Calc_set_output(Calc_T calc, Calc_writer *write, void *cl);

/* Gives scripts a standard input, for read(), eof() and readall(); null takes it away. */
void Calc_set_input(Calc_T calc, Calc_reader *read, void *cl);

/* Passes each message to listen as it arises, those that "keep-going" passes over too. */
void Calc_set_listener(Calc_T calc, Calc_listener *listen, void *cl);

/* Hears that work is going on: the part of it that is done, from 0 to 1, or -1 if that is not
 * known. */
typedef void Calc_observer(double fraction, void *cl);

/* Calls observe about ten times a second while a program computes; null undoes that. */
void Calc_set_observer(Calc_T calc, Calc_observer *observe, void *cl);

/* For an observer: the digits of precision that the work has had to rise to, because a value is
 * very near a boundary or a loop magnifies errors. It is 0 if that is not why the work goes on. */
size_t Calc_precision(Calc_T calc);

/* Runs one part of a program, each statement as soon as it has been read. Messages call it name.
 * If read is null the text is the standard input, which the script then shares with read().
 * Returns the status of the last error. After the last part, call Calc_finish. */
Calc_status Calc_run(Calc_T calc, const char *name, Calc_reader *read, void *cl);

/* Ends a program. An RPN program that has neither printed nor failed prints the top of its
 * stack. */
Calc_status Calc_finish(Calc_T calc);

/* For a reader that shows a prompt: whether the line that it is asked for continues a statement. */
int Calc_pending(Calc_T calc);

/* Variables. Values are copied, so the host's numbers stay its own. A name that a program could not
 * use gives CALC_USAGE, as any does in bc and dc. */

Calc_status Calc_set_integer(Calc_T calc, const char *name, AP_const_T value);
Calc_status Calc_set_fraction(Calc_T calc, const char *name, Fraction_const_T value);
Calc_status Calc_set_string(Calc_T calc, const char *name, const char *value);

/* These give CALC_MATH, and leave z as it was, unless the variable is an integer; an integer or a
 * fraction; or any number. "ans" is the last result. The ball is as from Real_ball_to. */
Calc_status Calc_get_integer(Calc_T calc, const char *name, AP_T z);
Calc_status Calc_get_fraction(Calc_T calc, const char *name, Fraction_T z);
Calc_status Calc_get_ball(Calc_T calc, const char *name, XPCALC_OPAQUE(Ball_T) *z, size_t bits);

/* A function written in C. It stores in result, which is 0 at first, and returns null; or it
 * returns why it has failed. It may use the library, under its thread's own limits, and what that
 * raises becomes the calculator's error. The arguments last for the call. A script must pass
 * integers or fractions. */
typedef const char *Calc_function(Fraction_T result, const Fraction_const_T *arguments, void *cl);

/* Defines one that takes arity arguments, at most 255, in place of any function of that name. */
Calc_status Calc_define(Calc_T calc, const char *name, size_t arity, Calc_function *function,
                        void *cl);

/* Removes the variable and the function of this name. CALC_MATH if there is neither. */
Calc_status Calc_forget(Calc_T calc, const char *name);

typedef enum Calc_kind { CALC_VARIABLES = 0, CALC_FUNCTIONS = 1 } Calc_kind;

/* Both strings last for the call. The description is null unless it was asked for. */
typedef void Calc_visitor(const char *name, const char *description, void *cl);

/* Visits the user's variables or functions in the order of their names. A description is "x = 2",
 * cut to one line, or the text of a definition, and holds nothing that a terminal would obey. */
Calc_status Calc_list(Calc_T calc, Calc_kind kind, int described, Calc_visitor *visit, void *cl);

/* The built-in functions and constants. Later versions may add fields at the end. */
typedef struct Calc_builtin {
    const char *name;
    const char *parameters; /* "(x[, places])"; "" for a constant */
    const char *help;       /* one sentence */
    const char *example;    /* a program */
    const char *result;     /* what it prints, less the last newline */
} Calc_builtin;

/* Returns the built-in with this index, counting from 0, or null past the last. Unless group is
 * null, sets *group to the name of its group. */
const Calc_builtin *Calc_builtin_at(size_t index, const char **group);

XPCALC_END_DECLS

#endif
