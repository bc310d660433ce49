/* The tokens in which bc differs from infix notation: numbers, names and strings. */
#ifndef CALC_BC_WORDS_H
#define CALC_BC_WORDS_H

#include "calc/syntax/lexer.h"

/* Scans one at the source's cursor. Returns false if something else is there. */
bool Bc_scan_word(Calc_T calc, Token *token);

/* Returns the string whose token runs from start to end. Only in `print` do backslashes escape. */
Value Bc_string(Calc_T calc, size_t start, size_t end, bool escapes);

#endif
