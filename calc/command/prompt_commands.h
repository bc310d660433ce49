/* The words that start a command at the prompt. They are no part of the language, and a user's name
 * hides them. */
#ifndef CALC_COMMAND_PROMPT_COMMANDS_H
#define CALC_COMMAND_PROMPT_COMMANDS_H

#include <stdbool.h>

#include "calc/command/prompt.h"

typedef struct Command {
    const char *name;
    const char *parameters;
    const char *help;
    void (*run)(Prompt *prompt, char *rest);
} Command;

/* The last has no name. */
extern const Command Commands[];

/* Runs the line if it is a command, and returns whether it was. It may change the line. */
bool Commands_run(Prompt *prompt, char *line);

#endif
