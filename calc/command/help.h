/* The prompt's `help`. */
#ifndef CALC_COMMAND_HELP_H
#define CALC_COMMAND_HELP_H

/* Prints help on a built-in or a command, or on everything if the topic is "". */
void Help_show(const char *topic);

#endif
