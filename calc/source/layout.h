/* How the rows of the standard input are laid out, and how their numbers are written. */
#ifndef CALC_SOURCE_LAYOUT_H
#define CALC_SOURCE_LAYOUT_H

#include <stdbool.h>
#include <stddef.h>

enum { SEPARATOR_SIZE = 16 };

typedef enum Suffixes { SUFFIXES_NONE, SUFFIXES_IEC, SUFFIXES_SI } Suffixes;

typedef struct Writing {
    bool decimal_comma;
    bool thousands;
    Suffixes suffixes; /* what the K of 4.0K means */
} Writing;

typedef struct Layout {
    char separator[SEPARATOR_SIZE]; /* "" for white space, or for one that is still to be found */
    bool finds_separator;
    size_t column;           /* from 1; or 0 for all of them, or for one that is named */
    const char *column_name; /* or null */
    bool header;
    size_t skip;
    bool skip_empty;
    Writing writing;
} Layout;

#endif
