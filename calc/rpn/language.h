/* Reverse Polish notation. It needs no tree: each token runs as it is scanned. It has the values,
 * the names and the built-ins of infix notation, so a calculator can switch between the two. */
#ifndef CALC_RPN_LANGUAGE_H
#define CALC_RPN_LANGUAGE_H

#include "calc/language/language.h"

extern const Language Rpn_language;

#endif
