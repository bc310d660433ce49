/* The language of GNU's bc. */
#ifndef CALC_BC_LANGUAGE_H
#define CALC_BC_LANGUAGE_H

#include "calc/language/language.h"

extern const Language Bc_language;

#endif
