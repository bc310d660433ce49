/* The language of GNU's dc. */
#ifndef CALC_DC_LANGUAGE_H
#define CALC_DC_LANGUAGE_H

#include "calc/language/language.h"

extern const Language Dc_language;

#endif
