/* The languages that a calculator can speak. */
#ifndef CALC_HOST_LANGUAGES_H
#define CALC_HOST_LANGUAGES_H

#include "calc/language/language.h"

/* Plugs in the one that a calculator starts in. */
void Languages_start(Calc_T calc);

/* Whether it still has that one, whose names a host can reach. */
bool Languages_is_first(Calc_T calc);

/* The one that an option of this name turns to for good, or null. */
const Language *Languages_named(const char *name);
void Languages_adopt(Calc_T calc, const Language *language);

/* The one that reads its text now. */
const Language *Languages_notation(Calc_T calc);

#endif
