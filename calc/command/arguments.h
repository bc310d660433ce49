/* The command line. */
#ifndef CALC_COMMAND_ARGUMENTS_H
#define CALC_COMMAND_ARGUMENTS_H

#include <getopt.h>
#include <stdbool.h>
#include <stddef.h>

#include "calc/calc.h"

enum { EXIT_USAGE = 2, GO_ON = -1 };

/* Text to run: the argument of -e, or the name of a file. */
typedef struct Part {
    bool is_file;
    const char *text;
} Part;

typedef struct Option {
    const char *name;
    const char *value;
} Option;

typedef struct Arguments {
    Option *options; /* those given to the calculator, unless it is bc or dc */
    size_t option_count;
    Option *data; /* "set", "argument" and "each", which wait for the other options */
    size_t data_count;
    Part *parts;
    size_t count;
    size_t expression_part; /* the index of the part that follows --each */
    char *expression;       /* the arguments that are not options, joined; also the last part */
    char dialect;           /* 'b' for bc, 'd' for dc, or 0 */
    bool prompt;
    bool keep_going;
    bool test;
    bool column_given;
    bool each_given;
    bool bits_given;
    bool unsigned_given;
    bool threads_given;
    bool memory_given;
    double timeout;
} Arguments;

/* Gives the options to the calculator, and collects what is to be run. Returns GO_ON, or the
 * exit status after --help, --version or a mistake. */
int Arguments_parse(Arguments *arguments, Calc_T calc, int argc, char **argv);

/* The parts of that which bc and dc share. Arguments_set passes on the option with this code, which
 * was in this word, and returns the same. Arguments_show prints a text, and returns the exit
 * status. */
int Arguments_set(Arguments *arguments, Calc_T calc, const struct option *table, int code,
                  const char *word);
int Arguments_show(const char *text);

/* Passes on the data options of this name. Returns false after a message. */
bool Arguments_give(const Arguments *arguments, Calc_T calc, const char *name);

/* Makes standard input the last thing to run: as a prompt, if it is a terminal. */
void Arguments_end_with_input(Arguments *arguments);

void Arguments_free(Arguments *arguments);

#endif
