/* `help`, at the prompt and on the command line. */
#ifndef CALC_COMMAND_HELP_H
#define CALC_COMMAND_HELP_H

#include <stdbool.h>

/* Prints help on the first word of the text, or on everything if it has none. Returns false, after
 * a message, if there is none on that word. */
bool Help_show(const char *text);

/* Whether `help` and then this text is a question, and could not be a program that runs. */
bool Help_is_topic(const char *text);

/* If an expression from the command line asks for help, returns the text for Help_show; else
 * null. */
const char *Help_asked(const char *expression);

#endif
