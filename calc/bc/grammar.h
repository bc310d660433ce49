/* The language of bc: tokens to the trees that infix notation has too. Its newlines always count,
 * so it leaves the parser's brackets alone. An array is a variable whose name ends in []. */
#ifndef CALC_BC_GRAMMAR_H
#define CALC_BC_GRAMMAR_H

#include "calc/syntax/parser.h"

/* Parses a definition, or the statements up to the end of a line, which run as one. It leaves the
 * cursor after them. */
Node *Bc_parse_line(Parser *parser);

Node *Bc_expression(Parser *parser);

/* The same, where POSIX allows one comparison. */
Node *Bc_condition(Parser *parser);

/* Passes a token that must be there. */
void Bc_expect(Parser *parser, Token_kind kind, const char *spelling);

/* Whether the token is this name. */
bool Bc_at_word(const Parser *parser, const char *word);

/* Passes a name that is not reserved, and returns a node for it. */
Node *Bc_name(Parser *parser);

/* Makes a node's name that of the array. */
void Bc_name_array(Parser *parser, Node *node);

/* Refuses or warns of the token, if the options ask for POSIX's language. */
void Bc_extension(Parser *parser, const char *what);

#endif
