/* Telling options from an expression that starts with a minus, such as -pi or -sqrt(2). */
#ifndef CALC_COMMAND_OPTION_WORD_H
#define CALC_COMMAND_OPTION_WORD_H

#include <stdbool.h>

/* The options of one letter. */
typedef struct Option_letters {
    const char *all;    /* as for getopt: a colon follows each that takes a value */
    const char *counts; /* those whose value is a count; any other value may be any text */
    const char *final;  /* those that end the command, as -h does */
} Option_letters;

/* Whether the word is a valid run of such options, or looks like a long option. follows_text says
 * whether an earlier option gave something to run. */
bool Option_word_is(const char *word, const Option_letters *letters, bool follows_text);

#endif
