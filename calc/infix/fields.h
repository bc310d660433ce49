/* $1 and $price, the cells of a row. */
#ifndef CALC_INFIX_FIELDS_H
#define CALC_INFIX_FIELDS_H

#include "calc/syntax/parser.h"

Node *Field_parse(Parser *parser);

/* Notes that an expression may as well be text. If it is a cell, then 3M and 1,2 are no errors. */
void Field_allow_text(Node *node);

/* The same for the operands of a binary operation, or the arguments of a call, where that holds. */
void Field_note_operation(Node *operation);
void Field_note_call(Node *call);

#endif
