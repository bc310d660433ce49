/* Percentages, sizes, degrees, and products with no sign. */
#ifndef CALC_INFIX_QUANTITIES_H
#define CALC_INFIX_QUANTITIES_H

#include "calc/syntax/parser.h"

/* Passes the %, the ° or the unit after an operand, and returns the whole. */
Node *Quantity_parse(Parser *parser, Node *operand);

/* The literal that the parser is at, which ends in i. */
Node *Quantity_imaginary(Parser *parser);

/* Makes a + b% and a += b% multiply by 1 + b%, and likewise for a minus. */
void Quantity_take_share(Parser *parser, Node *sum);

/* Whether the token, which follows an operand, starts a factor. */
bool Product_is_implied(const Parser *parser);

/* Notes that the operand just read belongs to an operator such as / or ^, at this place. */
void Product_note_binding(Parser *parser, size_t place);

/* Fails if the product that the token starts has two readings, or is more likely a mistake. */
void Product_check(Parser *parser);

#endif
