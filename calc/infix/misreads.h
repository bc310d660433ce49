/* Warnings for infix text that has one meaning here, and another where people may have learnt it.
 * Each names the other reading and a way to write this one, and changes nothing in the tree. */
#ifndef CALC_INFIX_MISREADS_H
#define CALC_INFIX_MISREADS_H

#include "calc/syntax/parser.h"

/* 200+10%-5, at a binary operator's token. is_term says that left comes just after a + or a -. */
void Misread_percentage(Parser *parser, const Node *left, bool is_term);

/* 1/2 GiB, just after a binary operation that ends in a unit. `before` is the token before its
 * operator. */
void Misread_fraction_of_unit(Parser *parser, const Node *operation, Span before);

/* 7!!, at the token of a factorial. */
void Misread_double_factorial(Parser *parser, const Node *left);

/* 0x0F ^ 0x03, just after a binary operation or an assignment. */
void Misread_xor(Parser *parser, const Node *operation);

/* sum(k=1,100,k^2), just after a call. */
void Misread_series(Parser *parser, const Node *call);

#endif
