/* The command line. */
#ifndef CALC_COMMAND_ARGUMENTS_H
#define CALC_COMMAND_ARGUMENTS_H

#include <stdbool.h>
#include <stddef.h>

#include "calc/calc.h"

enum { EXIT_USAGE = 2 };

/* Text to run: the argument of -e, or the name of a file. */
typedef struct Part {
    bool is_file;
    const char *text;
} Part;

typedef struct Arguments {
    Part *parts;
    size_t count;
    char *expression; /* the arguments that are not options, joined; also the last part */
    bool prompt;
    bool keep_going;
    bool bits_given;
    bool unsigned_given;
    bool threads_given;
    bool memory_given;
    double timeout;
} Arguments;

/* Gives the options to the calculator, and collects what is to be run. Returns -1 to go on, or the
 * exit status after --help, --version or a mistake. */
int Arguments_parse(Arguments *arguments, Calc_T calc, int argc, char **argv);

void Arguments_free(Arguments *arguments);

#endif
