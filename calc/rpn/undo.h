/* The word `undo`, which takes the stack back a line at a time. It is only for a prompt, since to
 * keep each line's stack would slow a script down. */
#ifndef CALC_RPN_UNDO_H
#define CALC_RPN_UNDO_H

#include "calc/language/session.h"

/* Keeps the stack as it is now, unless that has been done for the line in hand. */
void Undo_note(Session *session);

/* Brings back the latest stack that was kept and is not the present one. */
void Undo_run(Session *session);

/* Frees all that were kept. */
void Undo_forget(Session *session);

#endif
