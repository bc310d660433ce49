/* Infix notation, the language that a calculator starts in. */
#ifndef CALC_INFIX_LANGUAGE_H
#define CALC_INFIX_LANGUAGE_H

#include "calc/language/language.h"

extern const Language Infix_language;

/* Runs the statement at the source's cursor. */
void Infix_run(Session *session);

/* Does the work of Workspace.compile, for the session. */
Function *Infix_definition(void *session, Reader *reader, Symbol **symbol);

#endif
