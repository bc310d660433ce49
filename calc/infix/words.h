/* The numbers, names and strings of infix notation. */
#ifndef CALC_INFIX_WORDS_H
#define CALC_INFIX_WORDS_H

#include "calc/syntax/lexer.h"

bool Infix_scan_word(Source *source, Symbols *symbols, Token *token);

/* The string that a token stands for. */
Value Infix_string(const char *start, const char *end);

#endif
