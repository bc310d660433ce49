/* The interactive prompt. */
#ifndef CALC_COMMAND_PROMPT_H
#define CALC_COMMAND_PROMPT_H

#include "calc/command/arguments.h"
#include "calc/command/editor.h"

typedef struct Prompt {
    Calc_T calc;
    Editor *edit;
    bool bare;        /* for bc and dc, which show no prompt and have no commands */
    char *block;      /* what was typed or pasted, while some of it is still to run */
    char *rest;       /* of that */
    const char *lead; /* what the calculator has yet to read before that line */
    const char *line; /* what the calculator has yet to read of the line in hand, or null */
    bool cancelled;   /* Ctrl-C came while typing, which needs no message */
    bool gave_data;   /* the last line that was asked for was for read() */
    bool ended;
} Prompt;

/* Runs the start-up file, if there is one. The options on the command line win over it. */
void Prompt_start_up(Calc_T calc, const Arguments *arguments);

/* Runs what a person types, until quit, exit or the end of the input. Returns the exit status. */
int Prompt_run(Calc_T calc, bool bare);

/* Runs one line, and as many more as it takes to finish its statement. */
void Prompt_evaluate(Prompt *prompt, const char *line);

/* Whether the user has a variable or a function of this name. */
bool Prompt_has_name(const Prompt *prompt, const char *name);

#endif
