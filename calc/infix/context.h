/* Tokens that mean something special only in some places: `mod`, `to` and other words after an
 * operand, and a % that no operand follows. Everywhere else they are names, and the remainder. */
#ifndef CALC_INFIX_CONTEXT_H
#define CALC_INFIX_CONTEXT_H

#include "calc/syntax/parser.h"

/* Gives the token, which follows an operand, the kind that it has there. */
void Context_classify(Parser *parser);

/* Whether the token is a name that is spelled so. */
bool Context_at_word(const Parser *parser, const char *word);

/* Whether the user has a variable or a function of this name, or this statement has used one. */
bool Context_is_users(Parser *parser, const char *name);

/* Whether the `not` that has just been passed is the operator, whatever may follow the token. */
bool Context_negates(Parser *parser, const char *name);

#endif
