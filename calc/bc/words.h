/* The tokens in which bc differs from infix notation: numbers, names and strings. */
#ifndef CALC_BC_WORDS_H
#define CALC_BC_WORDS_H

#include "calc/syntax/lexer.h"

/* Scans one at the source's cursor. Returns false if something else is there. */
bool Bc_scan_word(Source *source, Symbols *symbols, Token *token);

/* What a token stands for: a string on its own, a string in `print`, and a numeral in base 10. */
Value Bc_verbatim(const char *start, const char *end);
Value Bc_escaped(const char *start, const char *end);
Value Bc_decimal(const char *start, const char *end);

#endif
