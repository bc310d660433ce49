/* Results as a person at a terminal sees them. */
#ifndef CALC_PRINT_DISPLAY_H
#define CALC_PRINT_DISPLAY_H

#include "calc/core/buffer.h"
#include "calc/core/settings.h"
#include "calc/value/value.h"

/* Appends a result, marked if it is rounded, shortened if it would not fit on the screen, and in
 * several forms where those help. There is no newline at its end. */
void Display_result(const Settings *settings, Buffer *out, Value value);

/* Appends the top few values of a stack, a numbered line for each. The top is the last item, and
 * comes last. */
void Display_stack(const Settings *settings, Buffer *out, size_t count, const Value *items);

/* Appends a value in at most about this many characters, with nothing that a terminal would
 * obey. */
void Display_briefly(const Settings *settings, Buffer *out, Value value, size_t room);

/* Appends text with a ? for each control character but newlines and tabs. */
void Display_text(Buffer *out, const char *bytes, size_t length);

#endif
