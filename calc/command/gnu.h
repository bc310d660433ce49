/* The command as GNU's bc or dc, with their options and their environment. */
#ifndef CALC_COMMAND_GNU_H
#define CALC_COMMAND_GNU_H

#include "calc/command/arguments.h"

/* "bc" or "dc" if the command's name or an option asks for that, and otherwise null. */
const char *Gnu_dialect(int argc, char **argv);

/* Does what Arguments_parse does, for that dialect. */
int Gnu_parse(Arguments *arguments, Calc_T calc, const char *dialect, int argc, char **argv);

#endif
