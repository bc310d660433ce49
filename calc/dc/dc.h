/* dc's machine. Like RPN it needs no tree, and it shares RPN's stack. */
#ifndef CALC_DC_DC_H
#define CALC_DC_DC_H

#include <limits.h>

#include "base/table.h"
#include "calc/language/session.h"
#include "calc/value/value.h"

/* One entry of a register's stack. */
typedef struct Dc_level {
    Value value;   /* may be unset, if only the array has been used */
    Table_T array; /* from 1 + an index to a Value, or null */
    struct Dc_level *below;
} Dc_level;

typedef struct Dc_macro {
    Value text;
    size_t next;   /* an offset in it */
    size_t levels; /* 1, and 1 for each macro that it has replaced by a tail call */
} Dc_macro;

typedef struct Dc {
    Dc_level *registers[UCHAR_MAX + 1];
    Dc_macro *macros; /* those that are running, the newest last */
    size_t depth;
    size_t capacity;
} Dc;

enum { MOST_INPUT_BASE = 16 };

/* The machine of a session in which Dc_next has been called. */
static inline Dc *Dc_of(const Session *session) {
    return session->own;
}

/* Moves to the next command, in a macro or else in the source. Returns false at the end. */
bool Dc_next(Session *session);

/* Runs all the commands from there on. */
void Dc_run(Session *session);

/* Stops the macros that are running. */
void Dc_abandon(Dc *dc);

/* dc may be null. */
void Dc_free(Dc *dc);

/* Between the files of dc */

/* Takes the top of the stack into a slot of the scope, and returns it. */
Value Dc_pop(Session *session, const char *command);

void Dc_push(Session *session, Value owned);

/* Runs a command that has no operand in the text and starts no macro. Returns false if there is
 * none. */
bool Dc_calculate(Session *session, char command);

/* Runs one of s l S L : ; on a register. */
void Dc_use_register(Session *session, char command, unsigned char name);

/* A register's value, borrowed. */
Value Dc_register(const Dc *dc, unsigned char name);

void Dc_free_registers(Dc *dc);

/* A value as a count: -1 if it is negative, or is a string, or a fraction below 1. */
int64_t Dc_count(Value value);

#endif
